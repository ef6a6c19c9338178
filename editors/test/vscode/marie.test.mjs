import assert from "node:assert/strict";
import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("a mistake is underlined, and hover, definition and commenting work", async (t) => {
  const code = await startVSCode(t, "typo.mas");
  await code.editor.expectSquiggles(1);
  await code.editor.expectLens("Run");
  await code.editor.expectHover("Cuont", /Count/);
  await code.editor.expectHover("Add", /MBR/);
  await code.screenshot("hover");

  await code.editor.moveTo("Add |Count");
  await code.press("F12");
  await code.editor.expectCursorOn("Count,");

  await code.editor.moveTo("Load");
  await code.press("Control+/");
  await code.expectText(".view-line", /\/ Load Cuont/);
  await code.editor.expectSquiggles(0);
});

test("F5 with no launch.json stops at a breakpoint, and shows variables and output", async (t) => {
  const code = await startVSCode(t, "double.mas");
  await code.debug.setBreakpoint("Store Value");
  await code.press("F5");
  await code.debug.expectStoppedOn("Store Value");
  await code.debug.openVariable("Registers");
  await code.debug.expectVariables(/AC = -42 \(0xFFD6\)/);
  await code.expectText(".debug-call-stack .stack-frame", /^Double/);
  await code.screenshot("breakpoint");

  await code.press("F5");
  await code.debug.expectConsole(/-42/);
});

test("the Run button saves the file, ignores breakpoints and takes typed input", async (t) => {
  // VS Code is told not to save, so that the saving is the extension's.
  const settings = { "[marie]": { "debug.saveBeforeStart": "none" } };
  const code = await startVSCode(t, "sum.mas", { settings });
  await code.debug.setBreakpoint("Output");
  await code.editor.moveTo("Add First|");
  await code.type("\nAdd First");
  await code.titleButton("Run Program").click();
  await code.debug.expectPrompt(/waiting/);
  await code.debug.typeInConsole("100 5");
  await code.debug.expectConsole(/\b205\b/);
  assert.match(code.workspace.read("sum.mas"), /Add First\s+Add First/);
});

test("a quick fix, a completion and a rename", async (t) => {
  const files = { "bug.mas": "        Load Total\n        Skipcond 400\n        Output\nTotal,  DEC 5\n" };
  const code = await startVSCode(t, "bug.mas", { files });
  await code.editor.expectSquiggles(1, "warning");
  await code.editor.expectLens("Run");
  await code.editor.showQuickFix("Output", /Add Halt after it/);
  await code.screenshot("quick-fix");
  await code.press("Enter");
  await code.editor.expectCode(/skip if AC = 0 Output Halt Total/);

  await code.editor.moveTo("Load Total|");
  await code.type("\nAdd To");
  await code.editor.expectSquiggles(1);
  await code.editor.complete(/^Total/);
  await code.editor.expectCode(/Add Total/);

  await code.editor.expectSquiggles(0);
  await code.editor.rename("Sum");
  await code.editor.expectCode(/Load Sum Add Sum .* Sum, DEC 5/);
});
