import type * as vscode from "vscode";
import type { AdapterEvent, AdapterResponse, Status } from "../run/protocol";

interface Request {
  seq: number;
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
  /** The console's lines that may prove to be input, by the number of their request. */
  private readonly unanswered = new Map<number, string>();

  constructor(readonly session: vscode.DebugSession) {}

  onWillReceiveMessage({ seq, command = "", arguments: given = {} }: Request): void {
    // While the program is stopped, the console takes expressions instead.
    if (command === "evaluate" && given.context === "repl" && !this.stopped) {
      this.unanswered.set(seq, given.expression ?? "");
    }
    if (command === "lectern/input") {
      this.typed.push(given.text ?? "");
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
      this.onResponse(message);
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

  /** The adapter has nothing to say to input, and answers a question. */
  private onResponse({ request_seq: request, body }: AdapterResponse): void {
    const line = this.unanswered.get(request);
    this.unanswered.delete(request);
    if (line !== undefined && body?.result === "") {
      this.typed.push(line);
    }
  }

  onWillStopSession(): void {
    this.open = false;
  }
}
