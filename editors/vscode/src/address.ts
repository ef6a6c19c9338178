// Names for files that need not be on a disk. A browser has no module for paths.

import * as vscode from "vscode";

/** A scheme has two letters or more, since one is a drive. */
const wholeUri = /^[a-z][a-z\d+.-]+:\//i;
const absolutePath = /^([a-z]:)?[/\\]/i;

/** Returns what the debug adapter calls a file, which is also what VS Code calls it in a breakpoint. */
export function addressOf(file: vscode.Uri): string {
  return file.scheme === "file" ? file.fsPath : file.toString();
}

/** Finds the file at an address, or at a path in the same place as a folder. */
export function fileAt(address: string, folder?: vscode.Uri): vscode.Uri {
  if (wholeUri.test(address)) {
    return vscode.Uri.parse(address);
  }
  if (folder && !absolutePath.test(address)) {
    return vscode.Uri.joinPath(folder, address);
  }
  const isOnDisk = !folder || folder.scheme === "file";
  const file = isOnDisk ? vscode.Uri.file(address) : folder.with({ path: address });
  return vscode.Uri.joinPath(file, "."); // which takes out each ".."
}

export function pathOf(file: vscode.Uri): string {
  return file.scheme === "file" ? file.fsPath : file.path;
}

export function fileName(file: vscode.Uri): string {
  return partsOf(file).at(-1) ?? "";
}

/** Returns the end of a file's name, from its last dot. */
export function fileExtension(file: vscode.Uri): string {
  return /(?<=.)\.[^.]*$/.exec(fileName(file))?.[0] ?? "";
}

export function folderOf(file: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(file, "..");
}

export function relativePath(folder: vscode.Uri, file: vscode.Uri): string {
  const from = partsOf(folder);
  const to = partsOf(file);
  while (from.length > 0 && from[0] === to[0]) {
    from.shift();
    to.shift();
  }
  return [...from.map(() => ".."), ...to].join("/") || ".";
}

function partsOf(file: vscode.Uri): string[] {
  const path = file.path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase()); // VS Code spells a drive both ways
  return path.split("/").filter((part) => part !== "");
}

/** Lists the schemes of the user's own files. The others are of such things as a file's old versions. */
export function ownSchemes(): string[] {
  const ofFolders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.scheme);
  return [...new Set(["file", "untitled", "vscode-remote", "vscode-vfs", ...ofFolders])];
}
