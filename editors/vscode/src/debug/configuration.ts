import * as path from "node:path";
import * as vscode from "vscode";
import { programOf } from "../documents";
import { settings } from "../settings";
import { saveProgram } from "./save";

export const debugType = "lectern";

/** The launch attributes that the extension reads. The others pass through to the adapter. */
interface Configuration extends vscode.DebugConfiguration {
  program?: string;
  language?: string;
}

/** Returns the configuration for a file that has no launch.json entry. */
export function defaultConfiguration(file: vscode.Uri, language: string): Configuration {
  return { type: debugType, request: "launch", name: path.basename(file.fsPath), program: file.fsPath, language };
}

/** Completes every launch, whether it comes from F5, a button or launch.json. Undefined cancels a launch. */
export class ConfigurationProvider implements vscode.DebugConfigurationProvider {
  constructor(private readonly languages: readonly string[]) {}

  /** Chooses the program. F5 without a launch.json arrives here with no attributes. */
  async resolveDebugConfiguration(
    _folder: vscode.WorkspaceFolder | undefined,
    configuration: Configuration,
  ): Promise<Configuration | undefined> {
    const document = await programOf(undefined);
    if (configuration.program && configuration.program !== "${file}") {
      return configuration;
    }
    if (document && this.languages.includes(document.languageId)) {
      const saved = await saveProgram(document);
      return saved && { ...defaultConfiguration(saved, document.languageId), ...configuration, program: saved.fsPath };
    }
    if (configuration.program) {
      return configuration; // such as a .txt file, which the adapter knows by its content
    }
    void vscode.window.showInformationMessage("Open the program that you want to run, then try again.");
    return undefined;
  }

  /** Saves the program, and adds what only the editor knows. */
  async resolveDebugConfigurationWithSubstitutedVariables(
    folder: vscode.WorkspaceFolder | undefined,
    configuration: Configuration,
  ): Promise<Configuration | undefined> {
    const program = vscode.Uri.file(path.resolve(folder?.uri.fsPath ?? "", configuration.program ?? ""));
    const document = vscode.workspace.textDocuments.find(({ uri }) => uri.toString() === program.toString());
    if (document && !(await saveProgram(document))) {
      return undefined;
    }
    return {
      internalConsoleOptions: "openOnSessionStart", // the program's output and input are there
      language: this.languages.find((id) => id === document?.languageId),
      ...configuration,
      program: program.fsPath,
      settings: settings(),
    };
  }
}
