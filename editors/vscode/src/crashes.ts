import * as vscode from "vscode";

const maxCrashes = 3;
const periodMs = 3 * 60_000;

/** Tells a server that crashed once from one that keeps crashing. */
export class CrashCounter {
  private times: number[] = [];

  /** Counts a crash, and tells whether another start is worth trying. */
  shouldRestart(): boolean {
    const now = Date.now();
    this.times = [...this.times.filter((time) => now - time < periodMs), now];
    return this.times.length < maxCrashes;
  }
}

export async function explainCrashes(log: vscode.OutputChannel): Promise<void> {
  const choice = await vscode.window.showErrorMessage(
    "Lectern's language server keeps stopping, so mistakes are no longer underlined. " +
      "This is a fault in Lectern, not in your program.",
    "Restart",
    "Show Log",
  );
  if (choice === "Restart") {
    await vscode.commands.executeCommand("lectern.restartServer");
  } else if (choice === "Show Log") {
    log.show();
  }
}
