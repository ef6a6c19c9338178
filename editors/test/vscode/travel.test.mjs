import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { eventually, root } from "../harness/common.mjs";
import { startVSCode } from "../harness/vscode.mjs";

const overwrite = `        Load Seven
        Store Total
        Clear
        StoreI Stray
        Load Seven
        Load Total
        Output
        Halt
Seven,  DEC 7
Total,  DEC 0
Stray,  JnS Total
`;

test("a step back, a data breakpoint in reverse, and the disassembly view", async (t) => {
  const code = await startVSCode(t, "overwrite.mas", { files: { "overwrite.mas": overwrite } });
  await code.activated();
  await code.setBreakpoint("Output");
  await code.press("F5");
  await code.expectStoppedOn("Output");
  await code.page.locator(".debug-toolbar").getByLabel("Step Back").click();
  await code.expectStoppedOn("Load Total");

  await code.expectVariable("Labels", /Total = 0/);
  await code.page.locator(".debug-variables .monaco-list-row", { hasText: "Total" }).click({ button: "right" });
  await code.clickMenu("Break on Value Change");
  await code.expectText(".debug-breakpoints", /Total/);
  await code.page.locator(".debug-toolbar").getByLabel("Reverse").click();
  await code.expectStoppedOn("StoreI Stray");
  await code.expectConsole(/Total was written at line 4: 7 became 0/);
  await code.expectText(".debug-variables .monaco-list-row", /Total = 7/);
  await code.screenshot("last-writer");

  await code.page.locator(".debug-call-stack .stack-frame").click({ button: "right" });
  await code.clickMenu("Open Disassembly View");
  await code.expectText(".disassembly-view .monaco-list-row", /E00A.*StoreI Stray/);
});

function pixel(view, x, y) {
  return view.locator("#display").evaluate((canvas, at) => [...canvas.getContext("2d").getImageData(...at, 1, 1).data], [x, y]);
}

for (const theme of ["Dark", "Light"]) {
  test(`the machine view in the ${theme.toLowerCase()} theme draws, takes input, scrubs and edits`, async (t) => {
    const files = { "paint.mas": fs.readFileSync(path.join(root, "examples/marie/paint.mas"), "utf8") };
    const settings = { "workbench.colorTheme": `Default ${theme} Modern`, "editor.minimap.enabled": false };
    const code = await startVSCode(t, "paint.mas", { files, settings, width: 1600 });
    const expectPixel = (x, y, colour) => eventually(async () => assert.deepEqual(await pixel(view, x, y), [...colour, 255]));
    await code.activated();
    const view = await code.showMachine();
    await view.getByText("Start the open program").click();
    await code.expectStoppedOn("Row,");
    await view.locator("#run").click();
    await expectPixel(7, 7, [255, 255, 255]);
    await expectPixel(0, 0, [8, 0, 247]);

    await view.locator("#each-key").check();
    await view.locator("#input").pressSequentially("ddwwaaaassssddddddwq");
    await expectPixel(9, 5, [255, 255, 255]);
    await view.locator("#output", { hasText: "done" }).waitFor();
    await code.expectStoppedOn("Halt");

    await view.locator("#timeline").press("Home");
    await expectPixel(7, 7, [0, 0, 0]);
    await code.expectStoppedOn("Row,");
    await eventually(async () => assert.ok(await view.locator("#timeline").evaluate((slider) => slider.matches(":focus") && slider.ownerDocument.hasFocus())));
    await code.press("End");
    await code.expectStoppedOn("Halt");
    await view.locator("#timeline").fill("3620");
    await view.locator("#timeline").blur();
    await view.locator("#time", { hasText: "3,620 of" }).waitFor();

    await code.press("Control+j");
    await view.getByText("Transfer ›").click();
    await view.locator('.from[data-part="PC"] ~ .to[data-part="MAR"]').waitFor();
    await code.screenshot(`machine-${theme.toLowerCase()}`);

    await view.locator("#format").selectOption("hex");
    await view.locator("#goto").fill("F00");
    await view.locator("#goto").press("Enter");
    await code.press("ArrowRight");
    await code.press("Enter");
    await code.type("7C00\n");
    await expectPixel(1, 0, [255, 0, 0]);
  });
}

test("the machine view shows a program's text as text", async (t) => {
  const files = { "tags.mas": "<b>x<img>, Load <b>x<img>\nHalt\n" };
  const code = await startVSCode(t, "tags.mas", { files });
  await code.activated();
  const view = await code.showMachine();
  await view.getByText("Start the open program").click();
  await view.locator(".cell .label", { hasText: "<b>x<img>" }).waitFor();
  await view.locator("#run").click();
  await view.locator("#log", { hasText: "Load <b>x<img>" }).waitFor();
  assert.equal(await view.locator("img").count(), 0);
});

test("the speed control slows a run, and the display follows it live", async (t) => {
  const files = { "paint.mas": fs.readFileSync(path.join(root, "examples/marie/paint.mas"), "utf8") };
  const code = await startVSCode(t, "paint.mas", { files, width: 1600 });
  await code.activated();
  const view = await code.showMachine();
  await view.getByText("Start the open program").click();
  await code.expectStoppedOn("Row,");
  await view.locator("#speed").fill("3");
  await view.locator("#pace", { hasText: "20 a second" }).waitFor();
  await view.locator("#run").click();
  await eventually(async () => assert.deepEqual(await pixel(view, 0, 0), [8, 0, 247, 255]));
  await view.locator("#run", { hasText: "Pause" }).click();
  await view.locator("#run", { hasText: "Run" }).waitFor();
  assert.deepEqual(await pixel(view, 15, 15), [0, 0, 0, 255]);
});
