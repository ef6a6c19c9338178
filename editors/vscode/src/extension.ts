// The extension holds no knowledge of any language. It starts `lectern lsp` and
// `lectern dap`, and package.json says which files they are for.

import * as vscode from "vscode";
import { AssemblyViews } from "./assembly";
import { AdapterFactory } from "./debug/adapter";
import { type Attributes, launch } from "./debug/commands";
import { ConfigurationProvider, debugType } from "./debug/configuration";
import { openExample, type Target } from "./documents";
import { MachineView } from "./machine/view";
import { languageExtensions, languageIds } from "./manifest";
import { registerNewFileCommands } from "./newFile";
import { LanguageServer } from "./server";
import { Tests } from "./tests";
import { endTour, welcome } from "./welcome";

let server: LanguageServer | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const languages = languageIds(context.extension);
  server = new LanguageServer(context, languages);
  const started = server.restart(); // first, so that every request waits for it

  context.subscriptions.push(
    vscode.debug.registerDebugConfigurationProvider(debugType, new ConfigurationProvider(languages)),
    vscode.debug.registerDebugAdapterDescriptorFactory(debugType, new AdapterFactory(context)),
    vscode.commands.registerCommand("lectern.run", (target: Target) => launch(target, { noDebug: true })),
    vscode.commands.registerCommand("lectern.debug", (target: Target, attributes?: Attributes) =>
      launch(target, { noDebug: false }, attributes),
    ),
    new AssemblyViews(server),
    new Tests(server, languages, languageExtensions(context.extension)),
    new MachineView(context.extensionUri, languages),
    vscode.commands.registerCommand("lectern.openExample", () => openExample(context.extensionUri)),
    vscode.commands.registerCommand("lectern.endTour", () => endTour(languages)),
    registerNewFileCommands(context.extensionUri, languages),
    vscode.commands.registerCommand("lectern.restartServer", () => server?.restart()),
  );

  // The `when` clauses in package.json test this key rather than list the languages.
  await vscode.commands.executeCommand("setContext", "lectern.languages", languages);
  void welcome();
  await started;
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
