import * as vscode from "vscode";
import { defaultConfiguration } from "./configuration";
import { saveProgram } from "./save";

/** Runs or debugs a file. The title buttons name the file; from the palette it is the active one. */
export async function launch(uri: vscode.Uri | undefined, options: { noDebug: boolean }): Promise<void> {
  const document = uri ? await vscode.workspace.openTextDocument(uri) : vscode.window.activeTextEditor?.document;
  if (!document) {
    return;
  }
  const saved = await saveProgram(document);
  if (saved) {
    const configuration = defaultConfiguration(saved, document.languageId);
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(saved), configuration, options);
  }
}
