import type * as vscode from "vscode";

/** The part of package.json that the code reads. */
interface Manifest {
  contributes: { languages: { id: string; extensions: string[] }[] };
}

/** Returns the ids of the languages that the extension contributes. */
export function languageIds(extension: vscode.Extension<unknown>): string[] {
  return (extension.packageJSON as Manifest).contributes.languages.map((language) => language.id);
}

/** Returns their file extensions, with the dots. */
export function languageExtensions(extension: vscode.Extension<unknown>): string[] {
  return (extension.packageJSON as Manifest).contributes.languages.flatMap((language) => language.extensions);
}
