import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Connection } from "../../../wasm/servers";

interface Pending {
  resolve: (body: unknown) => void;
  reject: (error: Error) => void;
}

const ended = "The run has ended.";

/** One conversation with the debug adapter. */
export class Session {
  private lastNumber = 0;
  private isClosed = false;
  private readonly pending = new Map<number, Pending>();

  constructor(
    private readonly connection: Connection,
    private readonly onEvent: (event: string, body: unknown) => void,
  ) {
    connection.onMessage = (message) => {
      this.receive(message as DebugProtocol.ProtocolMessage);
    };
  }

  /** Gives the body of the response, or fails with the adapter's reason. */
  request<Body>(command: string, args: object = {}): Promise<Body> {
    if (this.isClosed) {
      return Promise.reject(new Error(ended));
    }
    const seq = ++this.lastNumber;
    this.connection.send({ type: "request", seq, command, arguments: args });
    return new Promise<unknown>((resolve, reject) => this.pending.set(seq, { resolve, reject })) as Promise<Body>;
  }

  close(): void {
    this.isClosed = true;
    this.connection.close();
    for (const { reject } of this.pending.values()) {
      reject(new Error(ended));
    }
    this.pending.clear();
  }

  private receive(message: DebugProtocol.ProtocolMessage): void {
    if (this.isClosed) {
      return;
    }
    if (message.type === "event") {
      const event = message as DebugProtocol.Event;
      this.onEvent(event.event, event.body);
      return;
    }
    const response = message as DebugProtocol.Response;
    const pending = this.pending.get(response.request_seq);
    this.pending.delete(response.request_seq);
    if (response.success) {
      pending?.resolve(response.body);
    } else {
      pending?.reject(new Error(response.message));
    }
  }
}
