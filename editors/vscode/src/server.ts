import * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, RevealOutputChannelOn } from "vscode-languageclient/node";
import { explainMissingBinary, findBinary } from "./binary";
import { crashHandler } from "./crashes";
import { configuredPath, section, settings } from "./settings";

/** Runs `lectern lsp` and keeps it in step with the settings. */
export class LanguageServer {
  private readonly log = vscode.window.createOutputChannel("Lectern", { log: true });
  private client: LanguageClient | undefined;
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
    const command = await findBinary(this.context).catch((error: unknown) => {
      void explainMissingBinary(error);
      throw error;
    });
    this.client = new LanguageClient(
      section,
      "Lectern",
      { command, args: ["lsp"] },
      {
        documentSelector: this.languages.flatMap((language) => [
          { language, scheme: "file" },
          { language, scheme: "untitled" },
        ]),
        initializationOptions: settings,
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        errorHandler: crashHandler(this.log),
      },
    );
    await this.client.start();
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
