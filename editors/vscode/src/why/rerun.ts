import * as vscode from "vscode";
import { launch } from "../debug/commands";
import { programOfSession } from "../debug/configuration";
import { unpack } from "../debug/verbatim";
import { currentBreakpoints } from "../run/breakpoints";
import type { AdapterEvent, AdapterResponse } from "../run/protocol";
import { Transcript } from "./transcript";

interface Stop {
  reason: string;
  preserveFocusHint?: boolean;
}

/** Launches a session's program once more, in a session that stays open at the halt. */
export async function launchAgain(session: vscode.DebugSession): Promise<void> {
  const attributes = { ...session.configuration, ...unpack(session.configuration) };
  const toTheEnd = { noDebug: false, stopOnEntry: false, stopAtStep: undefined, speed: 0, stopOnHalt: true };
  await launch(programOfSession(session), { noDebug: false }, { ...attributes, ...toTheEnd, verbatim: undefined });
}

/** Takes a repeated run to its end: it types what was typed before, and passes every stop on the way. */
export class Rerun extends Transcript {
  /** Settles when the editor shows the end, with the session, or when the session is over, with nothing. */
  readonly arrival: Promise<vscode.DebugSession | undefined>;
  private arrive: (session?: vscode.DebugSession) => void = () => undefined;
  private travelling = true;

  constructor(
    session: vscode.DebugSession,
    private readonly untyped: string[],
  ) {
    super(session);
    this.arrival = new Promise((resolve) => {
      this.arrive = resolve;
    });
  }

  /** Gives the program the next line of the earlier run, and tells whether there was one. */
  supplyInput(): boolean {
    const text = this.travelling ? this.untyped.shift() : undefined;
    if (text !== undefined) {
      this.request("lectern/input", { text });
    }
    return text !== undefined;
  }

  override onDidSendMessage(message: AdapterEvent | AdapterResponse): void {
    super.onDidSendMessage(message);
    if (!this.travelling || message.type !== "event") {
      return;
    }
    if (message.event === "output") {
      this.hush(message);
    } else if (message.event === "stopped") {
      this.meet(message.body as Stop);
    }
  }

  override onWillStopSession(): void {
    super.onWillStopSession();
    this.travelling = false;
    this.arrive();
  }

  /** Keeps the debugger's remarks out of the console while there is input to retype, since they ask the user for it. */
  private hush(output: AdapterEvent): void {
    const isRemark = (output.body as { category?: string }).category === "console";
    if (isRemark && this.untyped.length > 0) {
      output.event = "lectern/hushed"; // VS Code reads an event after its trackers do
    }
  }

  private meet(stop: Stop): void {
    if (this.finished || stop.reason === "halt" || stop.reason === "pause") {
      this.stay();
    } else {
      this.pass(stop);
    }
  }

  /** Lifts the breakpoints as well, since one in a loop would stop each round. */
  private pass(stop: Stop): void {
    stop.preserveFocusHint = true;
    this.request("setBreakpoints", { ...currentBreakpoints(programOfSession(this.session)), breakpoints: [] });
    this.request("continue", { threadId: 1 });
  }

  /** The editor takes the focus to show a stop, and so would close a list that opened any sooner. */
  private stay(): void {
    this.travelling = false;
    this.request("setBreakpoints", currentBreakpoints(programOfSession(this.session)));
    const subscription = vscode.debug.onDidChangeActiveStackItem((item) => {
      if (item instanceof vscode.DebugStackFrame) {
        subscription.dispose();
        this.arrive(this.session);
      }
    });
  }

  /** A refusal means that the session is ending. */
  private request(command: string, args: object): void {
    Promise.resolve(this.session.customRequest(command, args)).catch(() => undefined);
  }
}
