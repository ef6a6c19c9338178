// Guides a new user: the greeting of `make try`, and the end of the walkthrough.

import * as vscode from "vscode";

const greeting = "Welcome to Lectern. Press F9 on a line to set a breakpoint, and F5 to run this example.";

/** Greets the user of `make try`, which sets LECTERN_WELCOME and opens an example. */
export async function welcome(): Promise<void> {
  const wantsTour = await vscode.window.showInformationMessage(greeting, "Take the Tour");
  if (wantsTour) {
    await vscode.commands.executeCommand("workbench.action.openWalkthrough", "lectern.lectern#start");
  }
}

/**
 * Shows the machine beside the program. The view opens beside the active editor, and the program is already
 * beside the walkthrough. So the program first takes the walkthrough's place, which stays as a tab behind it.
 */
export async function endTour(languages: readonly string[]): Promise<void> {
  const program = openProgram(languages);
  if (!program) {
    await vscode.commands.executeCommand("lectern.openExample");
  }
  await vscode.commands.executeCommand("workbench.action.joinAllGroups");
  if (program) {
    await vscode.window.showTextDocument(program, vscode.ViewColumn.One);
  }
  await vscode.commands.executeCommand("lectern.showMachine");
}

/** Returns a program that is in sight, if there is one. */
function openProgram(languages: readonly string[]): vscode.TextDocument | undefined {
  const documents = vscode.window.visibleTextEditors.map((editor) => editor.document);
  return documents.find((document) => languages.includes(document.languageId));
}
