// What passes between servers.ts and worker.ts. An id numbers a connection.

export type Kind = "lsp" | "dap";

export type ToWorker =
  | { type: "start"; wasm: Uint8Array }
  | { type: "open"; id: number; kind: Kind; language: string }
  | { type: "message"; id: number; json: string }
  | { type: "close"; id: number };

export type FromWorker =
  | { type: "ready" }
  | { type: "failed"; cause: string }
  | { type: "message"; id: number; json: string };
