import * as vscode from "vscode";
import type { FromView, Picture, ToView } from "../../view/protocol";
import { launch } from "../debug/commands";
import { debugType } from "../debug/configuration";
import { askForProgram, type OpenPrograms } from "../debug/programs";
import { question, type Waiting } from "../run/protocol";
import { Follower } from "./follower";
import { openPage } from "./page";

const editorCommands: Partial<Record<string, string>> = {
  back: "workbench.action.debug.stepBack",
  step: "workbench.action.debug.stepInto",
  continue: "workbench.action.debug.continue",
  pause: "workbench.action.debug.pause",
};

/** The fastest run in which a reader can follow the current line. */
const readableSpeed = 20;

/** How long after a stop the editor may take the focus, in milliseconds. */
const focusTheft = 5000;

/** Connects the machine view's page to the newest debug session. */
export class MachineView implements vscode.Disposable, vscode.DebugConfigurationProvider {
  private panel: vscode.WebviewPanel | undefined;
  private session: vscode.DebugSession | undefined;
  private picture: Picture | undefined;
  private speed = 0;
  private dragging = false;
  /** The seek to send once the adapter has answered the one under way. */
  private seek: object | undefined;
  private seeking = false;
  private keepFocusUntil = 0;
  private lastMessage: FromView["kind"] | undefined;
  private readonly follower = new Follower();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly programs: OpenPrograms,
  ) {
    this.subscriptions = vscode.Disposable.from(
      this.follower,
      vscode.commands.registerCommand("lectern.showMachine", () => this.open()),
      vscode.debug.registerDebugConfigurationProvider(debugType, this),
      vscode.debug.onDidStartDebugSession((session) => this.started(session)),
      vscode.debug.onDidReceiveDebugSessionCustomEvent(({ session, event, body }) => {
        if (session.type === debugType && event === "lectern/picture") {
          this.show(body as Picture);
        }
      }),
      // The editor has just shown the stopped line, and taken the focus to do so.
      vscode.debug.onDidChangeActiveStackItem((item) => {
        if (item instanceof vscode.DebugStackFrame && Date.now() < this.keepFocusUntil) {
          this.keepFocusUntil = 0;
          this.panel?.reveal();
          this.post({ kind: "focus" });
        }
      }),
      vscode.debug.onDidTerminateDebugSession((session) => {
        if (session === this.session) {
          this.session = undefined;
          this.show(this.picture && { ...this.picture, state: "ended" });
        }
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.panel?.dispose();
  }

  /** Asks for pictures at the launch, since a short program ends before any later request. */
  resolveDebugConfigurationWithSubstitutedVariables(_folder: unknown, configuration: vscode.DebugConfiguration): vscode.DebugConfiguration {
    return this.panel ? { speed: this.speed, ...configuration, machineView: true } : configuration;
  }

  /** Asks for input in the view's own box, if the user is working in the view. */
  takeInput(waiting: Waiting): boolean {
    const inUse = this.panel?.active === true || Date.now() < this.keepFocusUntil;
    if (!this.panel || !this.picture || !inUse) {
      return false;
    }
    // Revealing moves the focus out of the page for a moment, and a key pressed just then would be lost.
    const isTyping = this.panel.active && this.lastMessage === "input";
    if (!isTyping) {
      this.panel.reveal();
    }
    this.post({ kind: "ask", question: question(waiting), problem: waiting.problem ?? "" });
    return true;
  }

  private async started(session: vscode.DebugSession): Promise<void> {
    if (session.type !== debugType) {
      return;
    }
    this.session = session;
    if (session.configuration.machineView === true) {
      this.speed = Number(session.configuration.speed ?? 0);
      await (this.panel ? this.subscribe() : this.open());
    }
  }

  private async open(): Promise<void> {
    if (this.panel) {
      this.panel.reveal(undefined, true);
      return;
    }
    const panel = (this.panel = await openPage(this.extension));
    panel.webview.onDidReceiveMessage(async (message: FromView) => {
      await this.receive(message).catch((error: unknown) => {
        this.post({ kind: "problem", text: error instanceof Error ? error.message : String(error) });
      });
    });
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.speed = 0;
      this.show(undefined);
      void this.subscribe();
    });
  }

  private post(message: ToView): void {
    void this.panel?.webview.postMessage(message);
  }

  private show(picture: Picture | undefined): void {
    if (picture?.state === "stopped" && this.picture?.state !== "stopped" && this.panel?.active) {
      this.keepFocusUntil = Date.now() + focusTheft;
    }
    this.picture = picture;
    this.post(picture ? { kind: "picture", picture } : { kind: "empty", text: "The machine appears here while a MARIE or JoshJava program runs." });
    const slow = picture?.state === "running" && this.speed > 0 && this.speed <= readableSpeed;
    this.follower.follow(slow || this.dragging ? picture : undefined);
  }

  private async subscribe(): Promise<void> {
    this.post({ kind: "speed", speed: this.speed });
    const request: Thenable<{ pictured: boolean }> | undefined = this.session?.customRequest("lectern/view", {
      open: this.panel !== undefined,
      speed: this.speed,
    });
    // A session that is ending refuses, and has nothing more to show.
    const reply = await Promise.resolve(request).catch(() => undefined);
    if (reply?.pictured === false) {
      this.show(undefined);
    }
  }

  private async receive(message: FromView): Promise<void> {
    this.lastMessage = message.kind;
    if (message.kind === "press" || message.kind === "seek") {
      this.keepFocusUntil = Date.now() + focusTheft; // panel.active may not know yet that the page has the focus
    }
    switch (message.kind) {
      case "ready":
        this.show(this.picture);
        return this.subscribe();
      case "speed":
        this.speed = message.speed;
        return this.subscribe();
      case "press":
        return this.press(message.button);
      case "seek":
        this.dragging = message.dragging;
        return this.seekTo(message);
      case "input":
        return this.request("lectern/input", { text: message.text });
      case "why":
        await vscode.commands.executeCommand("lectern.whyOutput", { linesBelow: message.linesBelow });
        return;
      case "set":
        return this.request("setExpression", { expression: message.expression, value: message.value });
    }
  }

  private async request(command: string, args: object): Promise<void> {
    if (!this.session) {
      throw new Error("The program has ended.");
    }
    await this.session.customRequest(command, args);
  }

  private async press(button: string): Promise<void> {
    const command = editorCommands[button];
    if (command) {
      await vscode.commands.executeCommand(command);
    } else if (button === "start") {
      const program = await this.programs.current();
      if (!program) {
        askForProgram();
        return;
      }
      await launch(program.uri, {}, { stopOnEntry: true });
    } else {
      await this.request("lectern/micro", { back: button === "microBack" });
    }
  }

  /** Skips the moments that the slider has already left. */
  private async seekTo(target: object): Promise<void> {
    this.seek = target;
    if (this.seeking) {
      return;
    }
    this.seeking = true;
    try {
      for (let next: object | undefined = target; next; next = this.seek) {
        this.seek = undefined;
        await this.request("lectern/seek", next);
      }
    } finally {
      this.seeking = false;
    }
  }
}
