import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { root } from "../harness/common.mjs";
import { startVSCode } from "../harness/vscode.mjs";

const paint = { "paint.mas": fs.readFileSync(path.join(root, "examples/marie/paint.mas"), "utf8") };

const black = [0, 0, 0];
const white = [255, 255, 255];
const red = [255, 0, 0];
const blue = [8, 0, 247];

for (const theme of ["Dark", "Light"]) {
  test(`the machine view in the ${theme.toLowerCase()} theme draws, takes input, scrubs and edits`, async (t) => {
    const settings = { "workbench.colorTheme": `Default ${theme} Modern`, "editor.minimap.enabled": false };
    const code = await startVSCode(t, "paint.mas", { files: paint, settings });
    const view = code.machine;
    await view.start("Row,");
    await view.locator("#run").click();
    await view.expectPixel(7, 7, white);
    await view.expectPixel(0, 0, blue);

    await view.locator("#each-key").check();
    await view.untilStop(() => view.locator("#input").pressSequentially("ddwwaaaassssddddddwq"));
    await view.expectPixel(9, 5, white);
    await view.locator("#output", { hasText: "done" }).waitFor();
    await code.debug.expectStoppedOn("Halt");

    const timeline = view.locator("#timeline");
    await view.untilStop(() => timeline.press("Home"));
    await view.expectPixel(7, 7, black);
    await code.debug.expectStoppedOn("Row,");
    await view.untilStop(() => code.press("End")); // The timeline has kept the focus.
    await code.debug.expectStoppedOn("Halt");
    await view.untilStop(async () => {
      await timeline.fill("3620");
      await timeline.blur();
    });
    await view.locator("#time", { hasText: "3,620 of" }).waitFor();

    await view.untilStop(() => view.locator("button", { hasText: "Transfer ›" }).click());
    await view.locator('.from[data-part="PC"] ~ .to[data-part="MAR"]').waitFor();
    await code.screenshot(`machine-${theme.toLowerCase()}`);

    await view.locator("#format").selectOption("hex");
    await view.locator("#goto").fill("F00");
    await view.locator("#goto").press("Enter");
    await code.press("ArrowRight");
    await code.press("Enter");
    await code.type("7C00\n");
    await view.expectPixel(1, 0, red);
  });
}

test("the machine view shows a program's text as text", async (t) => {
  const files = { "tags.mas": "<b>x<img>, Load <b>x<img>\nHalt\n" };
  const code = await startVSCode(t, "tags.mas", { files });
  const view = code.machine;
  await view.start("Load");
  await view.locator(".cell .label", { hasText: "<b>x<img>" }).waitFor();
  await view.locator("#run").click();
  await view.locator("#log", { hasText: "Load <b>x<img>" }).waitFor();
  assert.equal(await view.locator("img").count(), 0);
});

test("the speed control slows a run, and the display follows it live", async (t) => {
  const code = await startVSCode(t, "paint.mas", { files: paint });
  const view = code.machine;
  await view.start("Row,");
  await view.locator("#speed").fill("3");
  await view.locator("#pace", { hasText: "20 a second" }).waitFor();
  await view.locator("#run").click();
  await view.expectPixel(0, 0, blue);
  await view.locator("#run", { hasText: "Pause" }).click();
  await view.locator("#run", { hasText: "Run" }).waitFor();
  await view.expectPixel(15, 15, black);
});
