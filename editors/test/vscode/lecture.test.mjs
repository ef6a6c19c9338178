import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("p-code shows what an operation means, and its frame's links", async (t) => {
  const code = await startVSCode(t, "store.pcode");
  await code.expectCode(/OPR 0 12 ?greater: a > b/);
  await code.setBreakpoint("STO");
  await code.press("F5");
  await code.expectStoppedOn("STO");
  await code.expectVariable("Stack", /main = base 1/);
  await code.page.locator(".debug-variables .monaco-list-row", { hasText: "base 1" }).click();
  await code.expectText(".debug-variables .monaco-list-row", /static link.*dynamic link.*return address/);
});

test("a 7-digit word is decoded beside it", async (t) => {
  const code = await startVSCode(t, "add.pseudo");
  await code.expectCode(/\+1010100 ?\[00\] = \[01\] \+ \[01\]/);
  await code.press("F5");
  await code.expectConsole(/42/);
});
