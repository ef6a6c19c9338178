// Drives real VS Code, as code-server in Chromium, by keyboard and mouse.
// A test file shares one server and one browser; each test has its own window and folder.

import assert from "node:assert/strict";
import * as path from "node:path";
import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { startCodeServer } from "./code-server.mjs";
import { eventually, root, squeeze, timeout, tool, Workspace } from "./common.mjs";

let server, browser;

before(async () => {
  server = await startCodeServer();
  browser = await chromium.launch({
    executablePath: tool("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

/**
 * Opens a window on a fixture, with the given workspace settings. A picture of
 * the window at the end of the test goes to .cache/screenshots.
 */
export async function startVSCode(t, file, { settings = {}, files, width = 1280 } = {}) {
  const workspace = new Workspace({ ".vscode/settings.json": JSON.stringify({ "window.title": "${activeEditorShort}", ...settings }), ...files });
  const page = await browser.newPage({ viewport: { width, height: 900 }, reducedMotion: "reduce" });
  page.setDefaultTimeout(timeout);
  const code = new VSCode(page, workspace, file);
  t.after(async () => {
    await code.screenshot(t.name);
    await page.close();
  });

  const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(server.url).host}${workspace.path(file)}`]]);
  await page.goto(`${server.url}?${new URLSearchParams({ folder: workspace.folder, payload })}`);
  await code.editor.locator(".view-line").first().waitFor();
  return code;
}

class VSCode {
  constructor(page, workspace, file) {
    this.page = page;
    this.workspace = workspace;
    this.file = file;
    this.editor = page.locator(".editor-instance .monaco-editor").first();
  }

  async screenshot(name) {
    await this.page.screenshot({ path: path.join(root, ".cache/screenshots", `${name.replace(/\W+/g, "-")}.png`) });
  }

  async press(key) {
    await this.page.keyboard.press(key);
  }

  /** Presses keys until their pop-up shows: the editor drops a request that one of its own overtakes. */
  async popUp(keys, selector, hasText) {
    const popUp = this.page.locator(selector, { hasText }).first();
    await eventually(async () => {
      for (const key of ["Escape", ...keys]) {
        await this.press(key);
      }
      await popUp.waitFor({ timeout: 5000 });
    });
    return popUp;
  }

  async type(text) {
    for (const [index, line] of text.split("\n").entries()) {
      if (index > 0) {
        await this.press("Enter");
      }
      await this.page.keyboard.insertText(line);
    }
  }

  /** Waits until the text of the elements that a selector finds matches a pattern. */
  async expectText(selector, pattern) {
    await eventually(async () => {
      assert.match(squeeze((await this.page.locator(selector).allInnerTexts()).join(" ")), pattern);
    });
  }

  /** Waits for the editor's lines, which the page holds in any order, to match a pattern. */
  async expectCode(pattern) {
    await eventually(async () => {
      const lines = await this.editor
        .locator(".view-line")
        .evaluateAll((rows) => rows.sort((a, b) => a.offsetTop - b.offsetTop).map((row) => row.textContent));
      assert.match(squeeze(lines.join(" ")), pattern);
    });
  }

  /** Clicks a code lens until it has its effect: one that is being redrawn ignores a click. */
  async clickLens(title, effect) {
    await eventually(async () => {
      if (!(await effect.count())) {
        await this.page.locator(".codelens-decoration").getByText(title).first().click();
      }
      await effect.waitFor({ state: "attached", timeout: 8000 });
    });
  }

  /** Types in the open quick pick, and takes the expected entry. */
  async pick(text, entry = text, options = {}) {
    await this.page.locator(".quick-input-widget input").fill(text, options);
    const start = new RegExp(`(^|: |to )${entry.replace(/[()]/g, "\\$&")}`);
    await this.page.locator(".quick-input-list .label-name", { hasText: start }).first().click(options);
  }

  /** Opens a quick pick with a key and picks from it, again if an editor that is still opening takes the focus. */
  async #openAndPick(key, text, entry) {
    await eventually(async () => {
      await this.press(key);
      await this.pick(text, entry, { timeout: 5000 });
    });
  }

  /** Runs a command from the palette. */
  async command(title) {
    await this.#openAndPick("F1", `>${title}`, title);
  }

  /** Waits for the extension to be active, which its title buttons show. */
  async activated() {
    await this.#titleButton("Debug Program").waitFor();
  }

  async clickTitleButton(label) {
    await this.#titleButton(label).click();
  }

  #titleButton(label) {
    return this.page.locator(".editor-actions").getByRole("button", { name: label });
  }

  /** Puts the cursor on a text; see Workspace.find. */
  async moveTo(text) {
    const { line, column } = this.workspace.find(this.file, text);
    await this.editor.getByRole("textbox").first().focus();
    await this.#openAndPick("Control+g", `:${line}:${column}`, `line ${line}`);
    await this.expectText("#status\\.editor\\.selection", new RegExp(`^Ln ${line}, Col ${column}$`));
  }

  async expectCursorOn(text) {
    const { line } = this.workspace.find(this.file, text);
    await this.expectText("#status\\.editor\\.selection", new RegExp(`^Ln ${line},`));
  }

  /** Waits until the editor has this many error squiggles. */
  async expectSquiggles(count) {
    await eventually(async () => assert.equal(await this.editor.locator(".squiggly-error").count(), count));
  }

  /** Shows the hover on a text, and waits for it to match a pattern. */
  async expectHover(text, pattern) {
    await this.moveTo(text);
    await this.popUp(["Control+k", "Control+i"], ".monaco-hover:visible", pattern);
  }

  async setBreakpoint(text) {
    const glyphs = this.editor.locator(".codicon-debug-breakpoint");
    const count = await glyphs.count();
    await this.moveTo(text);
    await this.press("F9");
    await glyphs.nth(count).waitFor({ state: "attached" });
  }

  async expectStoppedOn(text) {
    const { line } = this.workspace.find(this.file, text);
    await eventually(async () => {
      const arrow = await this.editor.locator(".debug-top-stack-frame-line").boundingBox();
      const number = await this.editor.locator(".line-numbers").getByText(String(line), { exact: true }).boundingBox({ timeout: 1000 });
      assert.equal(arrow?.y, number.y, `the program has not stopped on ${text}`);
    });
  }

  /** Opens a scope in the Variables view, and waits for a variable's row to match a pattern. */
  async expectVariable(scope, pattern) {
    const rows = ".debug-variables .monaco-list-row";
    await this.page.locator(rows).filter({ has: this.page.locator(".scope", { hasText: scope }) }).click();
    await this.press("ArrowRight");
    await this.expectText(rows, pattern);
  }

  /** Waits for the Debug Console, which must be showing, to match a pattern. */
  async expectConsole(pattern) {
    await this.expectText(".repl .monaco-list-row:visible", pattern);
  }

  async typeInConsole(text) {
    await this.page.locator(".repl-input-wrapper").click();
    await this.type(text);
    await this.press("Enter");
  }

  /** Chooses from the open context menu, which ignores a click that comes too soon. */
  async clickMenu(label) {
    const item = this.page.getByRole("menuitem", { name: label });
    await item.hover();
    await this.press("Enter");
    await item.waitFor({ state: "detached" });
  }

  /** Opens the machine view, and returns its page. */
  async showMachine() {
    await this.clickTitleButton("Show Machine");
    const view = this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
    await view.locator("#why:not(:empty), .cell").first().waitFor({ state: "attached" });
    return view;
  }

  /** Looks in the list of notifications, since a pop-up goes away by itself. */
  async expectNotification(pattern) {
    await this.page.locator("#status\\.notifications").click();
    await this.expectText(".notification-list-item-message", pattern);
  }
}
