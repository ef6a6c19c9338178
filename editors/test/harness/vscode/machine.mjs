// Drives Lectern's machine view, which is a page of its own inside the window.

import assert from "node:assert/strict";
import { eventually } from "../common.mjs";

export class MachineView {
  #workbench;
  #debug;
  #frame;

  constructor(workbench, debug) {
    this.#workbench = workbench;
    this.#debug = debug;
    this.#frame = workbench.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  /** Finds elements inside the view. */
  locator(selector, options) {
    return this.#frame.locator(selector, options);
  }

  /**
   * Opens the view, and starts the program from it, stopped on the line with a text. Its buttons do nothing
   * until the editor knows of the stop.
   */
  async start(text) {
    await this.#workbench.titleButton("Show Machine").click();
    await this.locator(".empty p:not(:empty)").waitFor();
    await this.locator("body").evaluate(countHandBacks);
    await this.untilStop(() => this.locator("button", { hasText: "Start the open program" }).click());
    await this.#debug.expectStoppedOn(text);
  }

  /**
   * Does something in the view that ends in a stop. At a stop the editor takes the focus, and the extension
   * then hands it back. This waits for that, since a key that is pressed in between goes to the program's text.
   */
  async untilStop(action) {
    const body = this.locator("body");
    const handBacks = () => body.evaluate((element) => Number(element.dataset.handBacks));
    const before = await handBacks();
    await action();
    await eventually(async () => {
      assert.ok((await handBacks()) > before, "the extension has not handed the focus back");
      assert.ok(await body.evaluate((element) => element.ownerDocument.hasFocus()), "the view lacks the focus");
    });
  }

  /** Waits for a pixel of the display to be [red, green, blue]. */
  async expectPixel(x, y, colour) {
    await eventually(async () => {
      const pixel = await this.locator("canvas").evaluate(readPixel, { x, y });
      assert.deepEqual(pixel, [...colour, 255]);
    });
  }
}

/** Runs in the view's page. Counts the messages with which the extension hands the focus back. */
function countHandBacks(body) {
  body.dataset.handBacks = 0;
  body.ownerDocument.defaultView.addEventListener("message", ({ data }) => {
    if (data.kind === "focus") {
      body.dataset.handBacks++;
    }
  });
}

/** Runs in the view's page. */
function readPixel(canvas, { x, y }) {
  return [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
}
