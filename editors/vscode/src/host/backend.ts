// The one thing that differs between a desktop and a browser is how the servers are reached.

import type * as vscode from "vscode";
import type { MessageTransports } from "vscode-languageclient";

/** A way of starting the servers. */
export interface Backend {
  startLanguageServer(log: vscode.LogOutputChannel): Promise<MessageTransports>;
  /** The adapter offers its exception filters before it hears of the program, so it is told the language here. */
  startDebugAdapter(program: vscode.Uri, language: string | undefined): Promise<vscode.DebugAdapterDescriptor>;
}

/** Chooses the backend under the present settings, or throws an error that tells the user what to do. */
export type FindBackend = (log: vscode.LogOutputChannel) => Promise<Backend>;
