// What a student sees of a stopped program without opening anything, and the Debug Console.

import assert from "node:assert/strict";
import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

const list = `Start,  Load List
        Store Total
        Output
        Output
        Halt
Total,  DEC 0
List,   DEC 11
        DEC 22
        DEC 33
`;

test("a stop shows the student's own data, and the console helps", async (t) => {
  const code = await startVSCode(t, "list.mas", { files: { "list.mas": list } });
  const { debug, editor } = code;
  const filters = () => code.page.locator(".debug-breakpoints .exception").count();
  let marieFilters;

  await code.step(t, "variables come first and open, without code labels", async () => {
    await debug.setBreakpoint("Halt");
    await code.press("F5");
    await debug.expectStoppedOn("Halt");
    await debug.expectVariables(/^\w+ Total = 11.* List = .*11.*22.*33/);
    assert.equal(await debug.variable("Start").count(), 0);
    marieFilters = await filters();
  });

  await code.step(t, "two equal outputs stay two lines", async () => {
    await debug.expectConsole(/\b11 11\b/);
  });

  await code.step(t, "the console completes a name, and offers no snippets", async () => {
    await code.command("Debug Console: Focus on Debug Console View");
    await debug.expectConsoleFocus();
    await code.press("Control+Space");
    await code.expectText(".suggest-widget.visible", /\w/);
    assert.equal(await code.page.locator(".suggest-widget.visible .codicon-symbol-snippet").count(), 0);
    await code.press("Escape");
    await code.type("Tot");
    await editor.complete(/^Total/);
    await code.expectText(".repl-input-wrapper .view-line", /^Total$/);
    await code.press("Enter");
  });

  await code.step(t, "a bad condition is told", async () => {
    await editor.moveTo("Store Total");
    await code.command("Add Conditional Breakpoint");
    await code.page.locator(".breakpoint-widget .monaco-editor.focused").waitFor();
    await code.type("Totl > 3\n");
    await debug.expectConsole(/Totl/);
  });

  await code.step(t, "the disassembly has the machine's addresses", async () => {
    await editor.moveTo("Halt");
    await code.command("Open Disassembly View");
    await code.expectText(".disassembly-view .monaco-list-row", /0x0*4 ?7000 ?Halt/);
    await code.expectText(".disassembly-view .monaco-list-row", /^[^-]*$/);
    await code.screenshot("disassembly");
    await debug.stop();
  });

  await code.step(t, "a stack is open, and MARIE's filters are gone", async () => {
    await editor.open("skip.stack");
    await debug.setBreakpoint("PRINT");
    await code.press("F5");
    await debug.expectStoppedOn("PRINT");
    await debug.expectVariables(/^Stack .*= 7/);
    assert.ok((await filters()) < marieFilters);
  });
});
