import * as vscode from "vscode";

/**
 * Opens the Run and Debug view ahead of a stop at a breakpoint or a given step. VS Code opens it at the stop itself,
 * but a Variables view that is first drawn then leaves every scope closed.
 */
export async function openDebugView(stopsAtStep: boolean): Promise<void> {
  const opensAtStop = vscode.workspace.getConfiguration("debug").get("openDebug") === "openOnDebugBreak";
  const mayStop = stopsAtStep || vscode.debug.breakpoints.some(({ enabled }) => enabled);
  if (opensAtStop && mayStop) {
    await vscode.commands.executeCommand("workbench.view.debug");
    await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
  }
}
