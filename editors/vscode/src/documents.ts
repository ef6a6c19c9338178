import * as vscode from "vscode";

/** The scheme of a compiled program. Its query is the address of the source. */
export const assemblyScheme = "lectern-assembly";

/** A file as a button, a code lens or the palette names it. */
export type Target = vscode.Uri | string | undefined;

/** Returns the program that a command is for. Compiled assembly stands for its source. */
export async function programOf(target: Target): Promise<vscode.TextDocument | undefined> {
  const uri = typeof target === "string" ? vscode.Uri.parse(target) : (target ?? vscode.window.activeTextEditor?.document.uri);
  if (!uri) {
    return undefined;
  }
  const source = uri.scheme === assemblyScheme ? vscode.Uri.parse(uri.query) : uri;
  return findDocument(source) ?? vscode.workspace.openTextDocument(source);
}

export function findDocument(uri: vscode.Uri): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
}
