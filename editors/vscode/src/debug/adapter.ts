import type * as vscode from "vscode";
import type { LanguageServer } from "../server";
import { programOfSession } from "./configuration";

/** Starts a debug adapter for each session, in the way that the language server was started. */
export class AdapterFactory implements vscode.DebugAdapterDescriptorFactory {
  constructor(
    private readonly server: LanguageServer,
    private readonly languages: readonly string[],
  ) {}

  // VS Code shows a rejection's message to the user.
  async createDebugAdapterDescriptor(session: vscode.DebugSession): Promise<vscode.DebugAdapterDescriptor> {
    const language = this.languages.find((id) => id === session.configuration.language);
    const backend = await this.server.backend();
    return backend.startDebugAdapter(programOfSession(session), language);
  }
}
