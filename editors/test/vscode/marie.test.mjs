import assert from "node:assert/strict";
import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("a mistake is underlined, and hover, definition and commenting work", async (t) => {
  const code = await startVSCode(t, "typo.mas");
  await code.expectSquiggles(1);
  await code.expectHover("Cuont", /Count/);
  await code.expectHover("Add", /MBR/);
  await code.screenshot("hover");

  await code.moveTo("Add |Count");
  await code.press("F12");
  await code.expectCursorOn("Count,");

  await code.moveTo("Load");
  await code.press("Control+/");
  await code.expectText(".view-line", /\/ Load Cuont/);
  await code.expectSquiggles(0);
});

test("F5 with no launch.json stops at a breakpoint, and shows variables and output", async (t) => {
  const code = await startVSCode(t, "double.mas");
  await code.activated();
  await code.setBreakpoint("Store Value");
  await code.press("F5");
  await code.expectStoppedOn("Store Value");
  await code.expectVariable("Registers", /AC = -42 \(0xFFD6\)/);
  await code.expectText(".debug-call-stack .stack-frame", /^Double/);
  await code.screenshot("breakpoint");

  await code.press("F5");
  await code.expectConsole(/-42/);
});

test("the Run button saves the file, ignores breakpoints and takes typed input", async (t) => {
  // VS Code is told not to save, so that the saving is the extension's.
  const settings = { "[marie]": { "debug.saveBeforeStart": "none" } };
  const code = await startVSCode(t, "sum.mas", { settings });
  await code.activated();
  await code.setBreakpoint("Output");
  await code.moveTo("Add First|");
  await code.type("\nAdd First");
  await code.clickTitleButton("Run Program");
  await code.expectConsole(/input/i);
  await code.typeInConsole("100 5");
  await code.expectConsole(/\b205\b/);
  assert.match(code.workspace.read("sum.mas"), /Add First\s+Add First/);
});

test("a quick fix, a completion and a rename", async (t) => {
  const files = { "bug.mas": "        Load Total\n        Skipcond 400\n        Output\nTotal,  DEC 5\n" };
  const code = await startVSCode(t, "bug.mas", { files });
  await code.editor.locator(".squiggly-warning").waitFor({ state: "attached" });
  await code.moveTo("Output");
  await code.popUp(["Control+."], ".action-widget .focused", "Add Halt after it");
  await code.screenshot("quick-fix");
  await code.press("Enter");
  await code.expectCode(/skip if AC = 0 Output Halt Total/);

  await code.moveTo("Load Total|");
  await code.type("\nAdd To");
  await code.popUp(["Control+Space"], ".suggest-widget .focused", "Total");
  await code.press("Tab");
  await code.expectCode(/Add Total/);

  await (await code.popUp(["F2"], ".rename-box input:focus")).fill("Sum");
  await code.press("Enter");
  await code.expectCode(/Load Sum Add Sum .* Sum, DEC 5/);
});
