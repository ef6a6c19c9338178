import * as vscode from "vscode";
import { CloseAction, ErrorAction, type ErrorHandler } from "vscode-languageclient/node";

const maxCrashes = 3;
const periodMs = 3 * 60_000;

/** Restarts a crashed server quietly, and tells the user once it keeps crashing. */
export function crashHandler(log: vscode.OutputChannel): ErrorHandler {
  let crashes: number[] = [];
  return {
    error: () => ({ action: ErrorAction.Continue, handled: true }),
    closed: () => {
      const now = Date.now();
      crashes = [...crashes.filter((time) => now - time < periodMs), now];
      if (crashes.length < maxCrashes) {
        return { action: CloseAction.Restart, handled: true };
      }
      void explainCrash(log);
      return { action: CloseAction.DoNotRestart, handled: true };
    },
  };
}

async function explainCrash(log: vscode.OutputChannel): Promise<void> {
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
