import { spawn } from "node:child_process";
import { once } from "node:events";
import * as vscode from "vscode";
import { type MessageTransports, StreamMessageReader, StreamMessageWriter } from "vscode-languageclient/node";
import type { Backend } from "./backend";

/** Runs `lectern lsp` and `lectern dap`. Each ends when its input is closed. */
export class NativeBackend implements Backend {
  /** `offDisk` debugs the programs that this one could not read. */
  constructor(
    private readonly binary: string,
    private readonly offDisk: Backend,
  ) {}

  async startLanguageServer(log: vscode.LogOutputChannel): Promise<MessageTransports> {
    const server = spawn(this.binary, ["lsp"], { windowsHide: true });
    await once(server, "spawn");
    server.stderr.setEncoding("utf8").on("data", (text: string) => {
      log.error(text.trimEnd());
    });
    return { reader: new StreamMessageReader(server.stdout), writer: new StreamMessageWriter(server.stdin) };
  }

  async startDebugAdapter(program: vscode.Uri, language: string | undefined): Promise<vscode.DebugAdapterDescriptor> {
    if (program.scheme !== "file") {
      return this.offDisk.startDebugAdapter(program, language);
    }
    return new vscode.DebugAdapterExecutable(this.binary, language ? ["dap", "--lang", language] : ["dap"]);
  }
}
