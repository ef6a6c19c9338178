// Drives the window round the editor: the keyboard, quick picks, menus and notifications.

import assert from "node:assert/strict";
import * as path from "node:path";
import { eventually, root, squeeze } from "../common.mjs";

export class Workbench {
  /** Whether a step has failed. */
  failed = false;

  constructor(page) {
    this.page = page;
  }

  async screenshot(name) {
    await this.page.screenshot({ path: path.join(root, ".cache/screenshots", `${name.replace(/\W+/g, "-")}.png`) });
  }

  /** Runs one step of a test, and takes a picture. The steps share a window, so none runs after one has failed. */
  async step(t, title, action) {
    await t.test(title, { skip: this.failed }, async () => {
      try {
        await action();
      } catch (error) {
        this.failed = true;
        throw error;
      } finally {
        await this.screenshot(title);
      }
    });
  }

  async press(key) {
    await this.page.keyboard.press(key);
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
      const texts = await this.page.locator(selector).allInnerTexts();
      assert.match(squeeze(texts.join(" ")), pattern);
    });
  }

  /**
   * Types in the quick pick that is opening, and takes the entry once it is listed.
   * It uses no mouse: a pointer left over the editor would close the next hover.
   */
  async pick(text, entry = text) {
    await this.page.locator(".quick-input-widget input:focus").fill(text);
    const label = new RegExp(`(^|: |to )${entry.replace(/[()]/g, "\\$&")}`);
    const row = this.page.locator(".quick-input-list .monaco-list-row", {
      has: this.page.locator(".label-name", { hasText: label }),
    });
    const rowsAbove = Number(await row.first().getAttribute("data-index"));
    for (let i = 0; i < rowsAbove; i++) {
      await this.press("ArrowDown");
    }
    await this.expectText(".quick-input-list .monaco-list-row.focused .label-name", label);
    await this.press("Enter");
  }

  /** Waits for a quick pick to have the focus, and for its title and entries to match a pattern. */
  async expectList(pattern) {
    await this.expectText(".quick-input-widget:has(input:focus)", pattern);
  }

  /** Runs a command from the palette. */
  async command(title) {
    await this.press("F1");
    await this.pick(`>${title}`, title);
  }

  /** Waits for Lectern's items in the status bar to match a pattern. */
  async expectStatus(pattern) {
    await this.expectText('.statusbar-item[id^="lectern.lectern."]', pattern);
  }

  async expectNoSession() {
    await this.page.locator(".debug-toolbar").waitFor({ state: "hidden" });
  }

  /** Finds a button above the editor. Lectern's show once the extension is active. */
  titleButton(label) {
    return this.page.locator(".editor-actions").getByRole("button", { name: label });
  }

  /** Chooses from an element's context menu. It presses Enter, since a new menu ignores clicks for a moment. */
  async chooseFromMenu(element, label) {
    await element.click({ button: "right" });
    const item = this.page.getByRole("menuitem", { name: label });
    await item.hover();
    await this.page.locator(".monaco-menu .action-item.focused", { hasText: label }).waitFor();
    await this.press("Enter");
    await item.waitFor({ state: "detached" });
  }

  /** Folds or unfolds a view of the side bar. A list holds only the rows that fit, so a test may need the room. */
  async toggleView(title) {
    const header = this.page.locator(".pane-header", { hasText: title });
    const wasOpen = (await header.getAttribute("aria-expanded")) === "true";
    await header.press("Enter");
    await header.and(this.page.locator(`[aria-expanded="${!wasOpen}"]`)).waitFor();
  }

  /** Closes the panel under the editor, which must be open. */
  async closePanel() {
    const panel = this.page.locator(".part.panel");
    await panel.getByRole("button", { name: "Hide Panel" }).click();
    await panel.waitFor({ state: "hidden" });
  }

  /** Looks in the list of notifications, since a pop-up goes away by itself. */
  async expectNotification(pattern) {
    await this.page.locator("#status\\.notifications").click();
    await this.expectText(".notification-list-item-message", pattern);
  }
}
