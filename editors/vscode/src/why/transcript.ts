import type * as vscode from "vscode";
import type { AdapterEvent, AdapterResponse, Status } from "../run/protocol";

interface Request {
  command?: string;
  arguments?: { text?: string; expression?: string; context?: string };
}

/** The requests that set a stopped program going. */
const movingRequests = ["continue", "next", "stepIn", "stepOut", "restart", "lectern/restart"];

/** Records what it takes to repeat a run, from the adapter's messages. */
export class Transcript implements vscode.DebugAdapterTracker {
  /** Each line that was given to the program, in order. */
  typed: string[] = [];
  /** Whether the run has come to a halt or a fault. */
  finished = false;
  /** Whether the session is still open. */
  open = true;
  private stopped = false;

  constructor(readonly session: vscode.DebugSession) {}

  onWillReceiveMessage({ command = "", arguments: given = {} }: Request): void {
    // While the program is stopped, the console takes expressions instead.
    const isConsoleInput = command === "evaluate" && given.context === "repl" && !this.stopped;
    if (command === "lectern/input" || isConsoleInput) {
      this.typed.push(given.text ?? given.expression ?? "");
    }
    if (command === "restart") {
      this.typed = [];
    }
    if (command === "restart" || command === "lectern/restart") {
      this.finished = false;
    }
    if (movingRequests.includes(command)) {
      this.stopped = false;
    }
  }

  onDidSendMessage(message: AdapterEvent | AdapterResponse): void {
    if (message.type !== "event") {
      return;
    }
    switch (message.event) {
      case "stopped":
        this.stopped = true;
        break;
      case "continued":
        this.stopped = false;
        break;
      case "lectern/status":
        this.finished ||= (message.body as Status).state !== "running";
        break;
      case "exited":
        this.finished = true;
        break;
      case "terminated":
        this.open = false;
    }
  }

  onWillStopSession(): void {
    this.open = false;
  }
}
