import type * as vscode from "vscode";
import { CloseAction, ErrorAction, LanguageClient } from "vscode-languageclient/node";
import { assemblyScheme } from "./documents";
import { section, settings } from "./settings";

interface Options {
  binary: string;
  languages: readonly string[];
  log: vscode.LogOutputChannel;
  /** Called when the server ends without being asked to. */
  onCrash: () => void;
}

/** The connection to one `lectern lsp` process. It never restarts by itself. */
export class Client extends LanguageClient {
  constructor({ binary, languages, log, onCrash }: Options) {
    super(
      section,
      "Lectern",
      { command: binary, args: ["lsp"] },
      {
        documentSelector: languages.flatMap((language) => [
          { language, scheme: "file" },
          { language, scheme: "untitled" },
          { language, scheme: assemblyScheme },
        ]),
        initializationOptions: settings,
        initializationFailedHandler: () => false,
        outputChannel: log,
        errorHandler: {
          error: () => ({ action: ErrorAction.Continue }),
          closed: () => {
            onCrash();
            return { action: CloseAction.DoNotRestart };
          },
        },
      },
    );
  }

  /** Only logs: the library's pop-ups about streams and connections mean nothing to a student. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}
