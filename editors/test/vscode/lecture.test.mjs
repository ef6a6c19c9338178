import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("p-code shows what an operation means, and its frame's links", async (t) => {
  const code = await startVSCode(t, "store.pcode");
  await code.editor.expectCode(/OPR 0 12 ?greater: a > b/);
  await code.debug.setBreakpoint("STO");
  await code.press("F5");
  await code.debug.expectStoppedOn("STO");
  await code.debug.expectVariables(/static link.*dynamic link.*return address/);
});

test("a 7-digit word is decoded beside it", async (t) => {
  const code = await startVSCode(t, "add.pseudo");
  await code.editor.expectCode(/\+1010100 ?\[00\] = \[01\] \+ \[01\]/);
  await code.press("F5");
  await code.debug.expectConsole(/42/);
});
