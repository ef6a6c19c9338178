import * as vscode from "vscode";

/** Registers New MARIE File and its kin, which package.json lists. */
export function registerNewFileCommands(extension: vscode.Uri, languages: readonly string[]): vscode.Disposable {
  const commands = languages.map((language) =>
    vscode.commands.registerCommand(`lectern.newFile.${language}`, () => newFile(extension, language)),
  );
  return vscode.Disposable.from(...commands);
}

/** Opens an untitled copy of a language's starter program. */
async function newFile(extension: vscode.Uri, language: string): Promise<void> {
  const starter = vscode.Uri.joinPath(extension, "languages", language, "starter.txt");
  const content = new TextDecoder().decode(await vscode.workspace.fs.readFile(starter));
  const document = await vscode.workspace.openTextDocument({ language, content });
  await vscode.window.showTextDocument(document);
}
