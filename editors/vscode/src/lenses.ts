import * as vscode from "vscode";

/** A command that takes no arguments, and runs a lens's own command with its arguments. */
interface Alias {
  id: string;
  registration: vscode.Disposable;
}

/**
 * Keeps the arguments of code lenses for as long as their document is open. VS Code would drop them when newer lenses
 * arrive, though a lens that was out of sight then comes back with its old link, and a click gets "command not found".
 */
export class LensArguments implements vscode.Disposable {
  /** Each document's aliases, by the JSON of the command and its arguments. */
  private readonly aliases = new Map<vscode.TextDocument, Map<string, Alias>>();
  private lastNumber = 0;
  private readonly subscription = vscode.workspace.onDidCloseTextDocument((document) => {
    this.release(document);
  });

  dispose(): void {
    this.subscription.dispose();
    for (const document of this.aliases.keys()) {
      this.release(document);
    }
  }

  /** Returns a lens that does the same, and leaves VS Code no arguments to drop. */
  keep(document: vscode.TextDocument, lens: vscode.CodeLens): vscode.CodeLens {
    if (!lens.command || document.isClosed) {
      return lens;
    }
    const { id } = this.aliasOf(document, lens.command);
    return new vscode.CodeLens(lens.range, { title: lens.command.title, command: id });
  }

  private aliasOf(document: vscode.TextDocument, command: vscode.Command): Alias {
    const known = this.aliases.get(document) ?? new Map<string, Alias>();
    this.aliases.set(document, known);
    const key = JSON.stringify([command.command, command.arguments]);
    const alias = known.get(key) ?? this.register(command);
    known.set(key, alias);
    return alias;
  }

  private register(command: vscode.Command): Alias {
    this.lastNumber++;
    // The underscore keeps it out of the lists of commands that users see.
    const id = `_lectern.lens.${String(this.lastNumber)}`;
    const given: unknown[] = command.arguments ?? [];
    const run = (): Thenable<unknown> => vscode.commands.executeCommand(command.command, ...given);
    return { id, registration: vscode.commands.registerCommand(id, run) };
  }

  private release(document: vscode.TextDocument): void {
    for (const { registration } of this.aliases.get(document)?.values() ?? []) {
      registration.dispose();
    }
    this.aliases.delete(document);
  }
}
