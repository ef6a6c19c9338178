// The extension's entry in a browser, where the servers are WebAssembly.

import type * as vscode from "vscode";
import "vscode-languageclient/browser"; // which fits the library to this host
import { Servers } from "../../../wasm/servers";
import { start } from "../extension";
import { WasmBackend } from "./wasm";

export { deactivate } from "../extension";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const wasm = new WasmBackend(context.extensionUri, (workerSource, bytes) => Servers.inBrowser(workerSource, bytes));
  context.subscriptions.push(wasm);
  await start(context, () => Promise.resolve(wasm));
}
