// Drives VS Code's debugger: breakpoints, the toolbar, the Variables view and the Debug Console.

import assert from "node:assert/strict";
import { eventually } from "../common.mjs";

const variableRows = ".debug-variables .monaco-list-row";

export class Debugger {
  #workbench;
  #editor;
  #page;

  constructor(workbench, editor) {
    this.#workbench = workbench;
    this.#editor = editor;
    this.#page = workbench.page;
  }

  /** Sets a breakpoint on the line with a text or, without one, on the cursor's line. */
  async setBreakpoint(text) {
    if (text) {
      await this.#editor.moveTo(text);
    }
    const glyphs = this.#editor.locator(".codicon-debug-breakpoint");
    const count = await glyphs.count();
    await this.#workbench.press("F9");
    await glyphs.nth(count).waitFor({ state: "attached" });
  }

  async clickToolbar(label) {
    await this.#page.locator(".debug-toolbar").getByLabel(label).click();
  }

  /** Waits for the editor to mark a line as the current one. The side bar's views follow later. */
  async expectStoppedOn(text) {
    await this.#expectMark(text, ".debug-top-stack-frame-line");
  }

  async #expectMark(text, selector) {
    const line = String(this.#editor.lineOf(text));
    await eventually(async () => {
      const marked = await this.#editor.locator(".overflow-guard").first().evaluate(markedLine, selector);
      assert.equal(marked, line, `the line with ${text} is not marked`);
    });
  }

  /** Waits for the message of a stop, which opens under its line, to match a pattern and to be wholly in sight. */
  async expectException(pattern) {
    await this.#workbench.expectText(".exception-widget", pattern);
    await eventually(async () => {
      const message = await this.#page.locator(".exception-widget .description").boundingBox();
      const editor = await this.#editor.locator(".overflow-guard").first().boundingBox();
      assert.ok(message.y >= editor.y, "the message is above the editor");
      assert.ok(message.y + message.height <= editor.y + editor.height, "the message is below the editor");
    });
  }

  /** Waits for the visible rows of the Variables view to match a pattern. */
  async expectVariables(pattern) {
    await this.#workbench.expectText(variableRows, pattern);
  }

  /** Finds a row of the Variables view. */
  variable(text) {
    return this.#page.locator(variableRows, { hasText: text });
  }

  /**
   * Opens a row of the Variables view. After a step the view shows the last stop for a while, and forgets what
   * was opened meanwhile. So after a step, first expect a value that only the new stop has.
   */
  async openVariable(text) {
    const row = this.variable(text);
    // VS Code may open the first scope itself, at any moment. The click would then close it; the key only opens.
    await row.click();
    await this.#workbench.press("ArrowRight");
    await row.and(this.#page.locator('[aria-expanded="true"]')).waitFor();
  }

  /** Finds a frame of the Call Stack view, counting from 0 at the top. */
  frame(index) {
    return this.#page.locator(".debug-call-stack .stack-frame").nth(index);
  }

  /** Waits for the Debug Console, which must be showing, to match a pattern. */
  async expectConsole(pattern) {
    await this.#workbench.expectText(".repl .monaco-list-row:visible", pattern);
  }

  /** Waits for the prompt for input to have the focus, and to match a pattern. */
  async expectPrompt(pattern) {
    await this.#workbench.expectText(".quick-input-widget:has(input:focus)", pattern);
  }

  /** Waits for the editor to mark the line with a text as the one that waits for input. */
  async expectWaitingOn(text) {
    await this.#expectMark(text, ".view-overlays [class*=TextEditorDecorationType]");
  }

  async expectConsoleFocus() {
    await this.#page.locator(".repl-input-wrapper .monaco-editor.focused").waitFor();
  }

  /** Waits until there is no session. First expect something that shows that there has been one. */
  async expectEnded() {
    await this.#workbench.expectNoSession();
  }

  async stop() {
    await this.#workbench.press("Shift+F5");
    await this.expectEnded();
  }

  async typeInConsole(text) {
    const input = this.#page.locator(".repl-input-wrapper");
    await input.click();
    await input.locator(".monaco-editor.focused").waitFor();
    await this.#workbench.type(`${text}\n`);
  }
}

/** Runs in the page, so that it sees one layout. Returns the line number beside a mark. */
function markedLine(editor, selector) {
  const top = (element) => element?.getBoundingClientRect().top;
  const mark = editor.querySelector(selector);
  const numbers = [...editor.querySelectorAll(".line-numbers")];
  return numbers.find((number) => top(number) === top(mark))?.textContent;
}
