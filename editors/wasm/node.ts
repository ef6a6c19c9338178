import { Worker } from "node:worker_threads";
import { Servers } from "./servers";

/** Is Servers.inBrowser for Node. */
export function serversInNode(workerSource: string, wasm: Uint8Array): Servers {
  return new Servers(wasm, (receive, fail) => {
    const worker = new Worker(workerSource, { eval: true });
    worker.on("message", receive);
    worker.on("error", fail);
    return worker;
  });
}
