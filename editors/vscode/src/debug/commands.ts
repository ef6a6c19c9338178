import * as vscode from "vscode";
import { programOf, type Target } from "../documents";
import { defaultConfiguration } from "./configuration";
import { saveProgram } from "./save";

export interface Attributes {
  input?: string;
  stopOnEntry?: boolean;
}

/**
 * Runs or debugs a file. A title button or a code lens names the file; from the palette it is the active one.
 * A test's lens adds launch attributes.
 */
export async function launch(target: Target, options: vscode.DebugSessionOptions, attributes?: Attributes): Promise<void> {
  const document = await programOf(target);
  if (!document) {
    return;
  }
  const saved = await saveProgram(document);
  if (saved) {
    const configuration = { ...defaultConfiguration(saved, document.languageId), input: attributes?.input, stopOnEntry: attributes?.stopOnEntry };
    await vscode.debug.startDebugging(vscode.workspace.getWorkspaceFolder(saved), configuration, options);
  }
}
