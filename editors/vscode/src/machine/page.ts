import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** Opens the machine view's panel beside the code. It may load the extension's own two folders, and nothing else. */
export async function openPage(extension: vscode.Uri): Promise<vscode.WebviewPanel> {
  const template = new TextDecoder().decode(await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "view/index.html")));
  const panel = vscode.window.createWebviewPanel(
    "lectern.machine",
    "Machine",
    { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
    {
      enableScripts: true,
      enableForms: false,
      retainContextWhenHidden: true,
      localResourceRoots: ["view", "dist"].map((folder) => vscode.Uri.joinPath(extension, folder)),
    },
  );
  panel.webview.html = template
    .replaceAll("{{source}}", panel.webview.cspSource)
    .replaceAll("{{nonce}}", randomUUID())
    .replaceAll("{{root}}", panel.webview.asWebviewUri(extension).toString());
  return panel;
}
