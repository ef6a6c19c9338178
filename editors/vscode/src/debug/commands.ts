import * as vscode from "vscode";
import { programOf, type Target } from "../documents";
import { defaultConfiguration } from "./configuration";
import { saveProgram } from "./save";
import { type Attributes, pack } from "./verbatim";

/** Runs or debugs a file. A test adds launch attributes, which reach the adapter as they are. */
export async function launch(target: Target, options: vscode.DebugSessionOptions, attributes: Attributes = {}): Promise<void> {
  const document = await programOf(target);
  if (!document) {
    return;
  }
  const saved = await saveProgram(document);
  if (saved) {
    const configuration = { ...defaultConfiguration(saved, document.languageId), verbatim: pack(attributes) };
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(saved), configuration, options);
  }
}
