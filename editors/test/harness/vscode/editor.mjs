// Drives the first text editor: its cursor, squiggles, pop-ups and code lenses.

import assert from "node:assert/strict";
import { eventually, squeeze } from "../common.mjs";

const cursorStatus = "#status\\.editor\\.selection";

export class Editor {
  #workbench;
  #workspace;
  #element;

  /** `file` names the file in which texts are looked up; see Workspace.find. */
  constructor(workbench, workspace, file) {
    this.file = file;
    this.#workbench = workbench;
    this.#workspace = workspace;
    this.#element = workbench.page.locator(".editor-instance .monaco-editor").first();
  }

  /** Finds elements inside the editor. */
  locator(selector) {
    return this.#element.locator(selector);
  }

  /** Returns the number of the line that holds a text. */
  lineOf(text) {
    return this.#workspace.find(this.file, text).line;
  }

  /** Waits for a file to finish opening. Its editor takes the focus last, and so closes any quick pick. */
  async expectFocus(name) {
    const [ending] = /[\w.-]*$/.exec(name); // an address escapes other characters
    const focused = `.editor-instance .monaco-editor.focused[data-uri$="${ending}"]`;
    await this.#workbench.page.locator(`${focused} .view-line`).first().waitFor();
  }

  /** Opens a file of the workspace, and looks up texts in it from now on. */
  async open(name) {
    await this.#workbench.openFile(this.#workspace.path(name));
    await this.expectFocus(name);
    this.file = name;
  }

  /** Puts the cursor on a text. */
  async moveTo(text) {
    const { line, column } = this.#workspace.find(this.file, text);
    await this.#element.getByRole("textbox").first().focus();
    await this.expectFocus(this.file);
    await this.#workbench.press("Control+g");
    await this.#workbench.pick(`:${line}:${column}`, `line ${line}`);
    await this.#workbench.expectText(cursorStatus, new RegExp(`^Ln ${line}, Col ${column}$`));
    await this.expectFocus(this.file);
  }

  async expectCursorOn(text) {
    await this.#workbench.expectText(cursorStatus, new RegExp(`^Ln ${this.lineOf(text)},`));
  }

  /** Waits for the lines, which the page holds in any order, to match a pattern. */
  async expectCode(pattern) {
    await eventually(async () => {
      const lines = await this.locator(".view-line").evaluateAll((rows) =>
        rows.sort((a, b) => a.offsetTop - b.offsetTop).map((row) => row.textContent),
      );
      assert.match(squeeze(lines.join(" ")), pattern);
    });
  }

  /** Waits for the counts beside the lines in sight, from the top down, to match a pattern. */
  async expectCounts(pattern) {
    await eventually(async () => {
      const labels = await this.locator(".view-line").evaluateAll(textsBefore);
      assert.match((labels.join(" ").match(/[\d,]+×/g) ?? []).join(" "), pattern);
    });
  }

  /** Waits for this many squiggles of a severity. */
  async expectSquiggles(count, severity = "error") {
    await eventually(async () => assert.equal(await this.locator(`.squiggly-${severity}`).count(), count));
  }

  /** Waits for a code lens. The first one to arrive moves every line below it. */
  async expectLens(title) {
    await this.#lens(title).waitFor();
  }

  async clickLens(title) {
    await this.#lens(title).click();
  }

  /** Finds a lens that has its command, and so is a link. Until then it is drawn as plain text. */
  #lens(title) {
    return this.locator(".codelens-decoration a[id]").filter({ hasText: title }).first();
  }

  /** Shows the hover on a text. A hover is not redrawn, so wait first for any squiggle that it is to explain. */
  async expectHover(text, pattern) {
    await this.moveTo(text);
    await this.#workbench.press("Control+k");
    await this.#workbench.press("Control+i");
    await this.#workbench.expectText(".monaco-hover:visible", pattern);
  }

  /**
   * Opens the quick fixes of a text, and waits for the first one's title. After the cursor moves VS Code asks
   * for fixes itself, which cancels a request by key. The light bulb shows that its own request is over.
   * So that it is no older bulb, the cursor first goes to the empty last line, which has none.
   */
  async showQuickFix(text, title) {
    const bulb = this.locator("[class*=lightbulb i]:visible").first();
    await this.#element.getByRole("textbox").first().focus();
    await this.#workbench.press("Control+End");
    await bulb.waitFor({ state: "hidden" });
    await this.moveTo(text);
    await bulb.waitFor();
    await this.#workbench.press("Control+.");
    await this.#workbench.expectText(".action-widget .focused", title);
  }

  /** Asks for suggestions at the cursor, and takes the first once it is the expected one. */
  async complete(suggestion) {
    await this.#workbench.press("Control+Space");
    await this.#workbench.expectText(".suggest-widget.visible .focused", suggestion);
    await this.#workbench.press("Tab");
  }

  /** Renames the symbol at the cursor. */
  async rename(name) {
    await this.#workbench.press("F2");
    // VS Code focuses the box on a timer, which on a slow machine fires before the box is drawn.
    const box = this.#workbench.page.locator(".rename-box input:visible");
    await box.fill(name);
    await box.press("Enter");
  }
}

/** Runs in the page. A decoration's text is in the style sheet, and not in its element. */
function textsBefore(rows) {
  rows.sort((a, b) => a.offsetTop - b.offsetTop);
  const spans = rows.flatMap((row) => [...row.querySelectorAll("span")]);
  return spans.map((span) => span.ownerDocument.defaultView.getComputedStyle(span, "::before").content);
}
