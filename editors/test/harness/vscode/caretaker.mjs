// Talks to the extension in caretaker/, which calls from each new window.

import assert from "node:assert/strict";
import { once } from "node:events";
import * as net from "node:net";
import * as path from "node:path";
import * as readline from "node:readline";
import { inTime, temporaryFolder } from "../common.mjs";

export class Caretaker {
  address = path.join(temporaryFolder(), "socket");
  #server = net.createServer().listen(this.address).unref();
  #call;

  /** Comes before a window opens. */
  expectWindow() {
    this.#call = once(this.#server, "connection").then(([socket]) => {
      const answers = readline.createInterface(socket.unref());
      answers.on("error", () => answers.close()); // the window has gone
      return { socket, answers };
    });
  }

  async ask(chore, details) {
    const { socket, answers } = await inTime(this.#call, "the caretaker has not started");
    socket.write(`${JSON.stringify({ chore, details })}\n`);
    const [problem] = await inTime(once(answers, "line"), `the caretaker's chore "${chore}" has not ended`);
    assert.equal(JSON.parse(problem), "");
  }
}
