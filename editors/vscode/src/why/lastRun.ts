import * as vscode from "vscode";
import { debugType } from "../debug/configuration";
import type { InputTaker } from "../run/run";
import { launchAgain, Rerun } from "./rerun";
import { Transcript } from "./transcript";

/**
 * Keeps the latest run within reach of a question. A halt ends the session, and the history with it. But the machines
 * are deterministic, so the same launch with the same input brings the history back.
 */
export class LastRun implements vscode.DebugAdapterTrackerFactory, vscode.Disposable, InputTaker {
  private latest: Transcript | undefined;
  /** The run to repeat in the session that is starting. */
  private repeating: Transcript | undefined;
  private readonly subscription = vscode.debug.registerDebugAdapterTrackerFactory(debugType, this);

  dispose(): void {
    this.subscription.dispose();
  }

  createDebugAdapterTracker(session: vscode.DebugSession): Transcript {
    this.latest = this.repeating ? new Rerun(session, [...this.repeating.typed]) : new Transcript(session);
    void vscode.commands.executeCommand("setContext", "lectern.hasRun", true);
    return this.latest;
  }

  takeInput(): boolean {
    return this.latest instanceof Rerun && this.latest.supplyInput();
  }

  /** Returns the open session, or else repeats the last run. Without a session, the user has been told why. */
  async session(): Promise<vscode.DebugSession | undefined> {
    const earlier = this.latest;
    if (earlier?.open) {
      const active = vscode.debug.activeDebugSession;
      return active?.type === debugType ? active : earlier.session;
    }
    if (!earlier?.finished) {
      void vscode.window.showInformationMessage("Run the program to its end, or to a breakpoint, and then ask why.");
      return undefined;
    }
    this.repeating = earlier;
    try {
      await launchAgain(earlier.session);
    } finally {
      this.repeating = undefined;
    }
    const started = this.latest !== earlier;
    return started && this.latest instanceof Rerun ? this.latest.arrival : undefined;
  }
}
