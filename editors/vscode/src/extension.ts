// The extension holds no knowledge of any language. It starts `lectern lsp` and
// `lectern dap`, and package.json says which files they are for.

import * as vscode from "vscode";
import { AdapterFactory } from "./debug/adapter";
import { launch } from "./debug/commands";
import { ConfigurationProvider, debugType } from "./debug/configuration";
import { languageIds } from "./manifest";
import { LanguageServer } from "./server";

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const languages = languageIds(context.extension);
  server = new LanguageServer(context, languages);

  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(debugType, new ConfigurationProvider(languages)),
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, new AdapterFactory(context)),
    vscode.commands.registerCommand("lectern.run", (uri?: vscode.Uri) => launch(uri, { noDebug: true })),
    vscode.commands.registerCommand("lectern.debug", (uri?: vscode.Uri) => launch(uri, { noDebug: false })),
    vscode.commands.registerCommand("lectern.restartServer", () => server?.restart()),
  );

  // The `when` clauses in package.json test this key rather than list the languages.
  await vscode.commands.executeCommand("setContext", "lectern.languages", languages);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
