import * as vscode from "vscode";
import { findBinary } from "../binary";

/** Starts one `lectern dap` for each debug session. */
export class AdapterFactory implements vscode.DebugAdapterDescriptorFactory {
  constructor(private readonly context: vscode.ExtensionContext) {}

  // VS Code shows a rejection's message to the user.
  async createDebugAdapterDescriptor(): Promise<vscode.DebugAdapterDescriptor> {
    return new vscode.DebugAdapterExecutable(await findBinary(this.context), ["dap"]);
  }
}
