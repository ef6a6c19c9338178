import * as vscode from "vscode";
import { findBinary } from "../binary";

/** Starts one `lectern dap` for each debug session. */
export class AdapterFactory implements vscode.DebugAdapterDescriptorFactory {
  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly languages: readonly string[],
  ) {}

  // VS Code shows a rejection's message to the user.
  async createDebugAdapterDescriptor(session: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    // The adapter offers its exception filters before it hears of the program, so it is told the language here.
    const language = this.languages.find((id) => id === session.configuration.language);
    const args = language ? ["dap", "--lang", language] : ["dap"];
    return new vscode.DebugAdapterExecutable(await findBinary(this.context), args);
  }
}
