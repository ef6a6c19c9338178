import * as vscode from "vscode";
import { fileName } from "../address";
import { inert } from "../text";
import type { Status } from "./protocol";

/** What follows the file's name when the adapter refuses a program for an error in it. */
const errorInProgram = /^:(?<line>\d+):(?<column>\d+): error on line \d+: (?<problem>.*)/s;

/** Tells the user why a program was not started, at its first error if it has one. Returns the same in a few words. */
export function explainRefusal(program: vscode.Uri, message: string): Status {
  const name = fileName(program);
  const error = message.startsWith(name) ? errorInProgram.exec(message.slice(name.length))?.groups : undefined;
  if (!error) {
    void vscode.window.showErrorMessage(inert(message));
    return { state: "fault", text: `Not run: ${message}` };
  }
  const { line = "1", column = "1", problem = "" } = error;
  void goToError(program, Number(line) - 1, Number(column) - 1);
  return { state: "fault", text: `Not run: line ${line}: ${problem}` };
}

/** Line and column count from 0, and the column counts characters. */
async function goToError(program: vscode.Uri, line: number, column: number): Promise<void> {
  const document = await vscode.workspace.openTextDocument(program);
  const text = document.lineAt(Math.min(line, document.lineCount - 1)).text;
  const place = new vscode.Position(line, Array.from(text).slice(0, column).join("").length);
  const shown = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  await vscode.window.showTextDocument(document, { viewColumn: shown?.viewColumn, selection: new vscode.Range(place, place) });
  await vscode.commands.executeCommand("editor.action.showHover", { focus: "noAutoFocus" });
}
