import * as vscode from "vscode";
import { DidChangeConfigurationNotification } from "vscode-languageclient/node";
import { explainMissingBinary, findBinary } from "./binary";
import { Client } from "./client";
import { CrashCounter, explainCrashes } from "./crashes";
import { configuredPath, section, settings } from "./settings";

/** Runs `lectern lsp` and keeps it in step with the settings. */
export class LanguageServer {
  private readonly log = vscode.window.createOutputChannel("Lectern", { log: true });
  private readonly crashes = new CrashCounter();
  private client: Client | undefined;
  /** The value of `lectern.path` at the last start. */
  private path = "";
  /** The last start or stop. Each waits for the one before, so there is never a second server. */
  private pending = Promise.resolve();

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly languages: readonly string[],
  ) {
    context.subscriptions.push(
      this.log,
      vscode.workspace.onDidChangeConfiguration(async (event) => {
        if (event.affectsConfiguration(section)) {
          await this.settingsChanged();
        }
      }),
    );
  }

  /** Starts the server, stopping the running one first. */
  restart(): Promise<void> {
    void this.stop();
    return this.enqueue(() => this.start());
  }

  /** Sends one of Lectern's own requests, once any start is over. */
  async request<Result>(method: string, document: vscode.TextDocument, params: object = {}): Promise<Result> {
    await this.pending;
    if (!this.client) {
      throw new Error("Lectern's language server is not running.");
    }
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return this.client.sendRequest<Result>(method, { textDocument, ...params });
  }

  stop(): Promise<void> {
    return this.enqueue(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose();
    });
  }

  private enqueue(step: () => Promise<void>): Promise<void> {
    this.pending = this.pending.then(step).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.pending;
  }

  private async start(): Promise<void> {
    this.path = configuredPath();
    const binary = await findBinary(this.context).catch((error: unknown) => {
      void explainMissingBinary(error);
      throw error;
    });
    this.client = new Client({ binary, languages: this.languages, log: this.log, onCrash: () => void this.crashed() });
    await this.client.start();
  }

  private crashed(): Promise<void> {
    return this.crashes.shouldRestart() ? this.restart() : explainCrashes(this.log);
  }

  private async settingsChanged(): Promise<void> {
    if (configuredPath() !== this.path) {
      await this.restart();
      return;
    }
    await this.enqueue(async () => {
      if (this.client?.isRunning()) {
        await this.client.sendNotification(DidChangeConfigurationNotification.type, {
          settings: { [section]: settings() },
        });
      }
    });
  }
}
