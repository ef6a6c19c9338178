import * as vscode from "vscode";
import { fileName } from "../address";
import { findDocument } from "../documents";
import { isPageInSight } from "../machine/page";
import { inert } from "../text";

export const restartCommand = "lectern.restartWithInput";

/** Warns while the text in the editor is not the program that runs. */
export class OutdatedWarning implements vscode.Disposable {
  /** The text that runs, if its file has been open since it was loaded. */
  private loaded: string | undefined;
  private announced = false;
  private readonly item = vscode.window.createStatusBarItem("outdated", vscode.StatusBarAlignment.Left, 1);
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly program: vscode.Uri,
    private readonly restart: () => Promise<void>,
  ) {
    this.item.name = "Lectern: Old Program";
    this.item.text = "$(debug-restart) The old program is running: restart";
    this.item.tooltip = "Restart with the same input";
    this.item.command = restartCommand;
    this.item.backgroundColor = new vscode.ThemeColor("statusBarItem.warningBackground");
    this.subscriptions = vscode.Disposable.from(
      this.item,
      vscode.workspace.onDidOpenTextDocument(() => {
        this.loaded ??= findDocument(program)?.getText();
      }),
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (document.uri.toString() === program.toString()) {
          this.show(document.getText() !== this.loaded);
        }
      }),
    );
    this.reset();
  }

  dispose(): void {
    this.show(false);
    this.subscriptions.dispose();
  }

  /** Notes that the adapter has just read the file. */
  reset(): void {
    this.loaded = findDocument(this.program)?.getText();
    this.announced = false;
    this.show(false);
  }

  private show(outdated: boolean): void {
    if (!outdated) {
      this.item.hide();
      return;
    }
    this.item.show();
    // The machine view says so itself, and a notification would cover its input box.
    if (!this.announced && !isPageInSight()) {
      this.announced = true;
      void this.announce();
    }
  }

  private async announce(): Promise<void> {
    const name = inert(fileName(this.program));
    const message = `You changed ${name}, but the old program is still running, so the arrow may be on the wrong line.`;
    const accepted = await vscode.window.showWarningMessage(message, "Restart with the Same Input");
    if (accepted) {
      await this.restart();
    }
  }
}
