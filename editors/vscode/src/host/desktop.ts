// The extension's entry under Node. It prefers the `lectern` program, and has the WebAssembly to fall back on.

import type * as vscode from "vscode";
import { serversInNode } from "../../../wasm/node";
import { start } from "../extension";
import { welcome } from "../welcome";
import type { Backend } from "./backend";
import { bundledBinary, configuredBinary, diagnose } from "./binary";
import { NativeBackend } from "./native";
import { WasmBackend } from "./wasm";

export { deactivate } from "../extension";

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const wasm = new WasmBackend(context.extensionUri, serversInNode);
  context.subscriptions.push(wasm);

  async function findBackend(log: vscode.LogOutputChannel): Promise<Backend> {
    const configured = await configuredBinary();
    if (configured) {
      return new NativeBackend(configured, wasm);
    }
    const bundled = await bundledBinary(context);
    const problem = await diagnose(bundled);
    if (problem) {
      log.info(`Lectern runs as WebAssembly, since ${bundled} ${problem}.`);
      return wasm;
    }
    return new NativeBackend(bundled, wasm);
  }

  if (process.env.LECTERN_WELCOME) {
    void welcome();
  }
  await start(context, findBackend);
}
