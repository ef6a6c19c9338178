import * as vscode from "vscode";

export const section = "lectern";

/** Returns the whole settings section as plain data, in the form that the server and the adapter read. */
export function settings(): object {
  // VS Code hands out a proxy, which a round trip through JSON flattens.
  return JSON.parse(JSON.stringify(vscode.workspace.getConfiguration().get(section, {}))) as object;
}

/**
 * Returns `lectern.path`. The manifest marks it as restricted, so VS Code
 * leaves out the value of an untrusted workspace.
 */
export function configuredPath(): string {
  const value = vscode.workspace.getConfiguration(section).get("path");
  return typeof value === "string" ? value.trim() : "";
}
