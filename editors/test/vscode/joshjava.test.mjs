import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("a stop inside a recursive call shows a caller's own locals", async (t) => {
  const code = await startVSCode(t, "triangle.josh");
  await code.activated();
  await code.setBreakpoint("return 0");
  await code.press("F5");
  await code.expectStoppedOn("return 0");
  await code.expectVariable("Locals", /n = 0 .*label = 0 /);
  await code.page.locator(".debug-call-stack .stack-frame").nth(2).click();
  await code.expectText(".debug-variables .monaco-list-row", /n = 2 .*label = 200 /);
  await code.screenshot("recursion");
  await code.press("F5");
  await code.expectConsole(/sum 6/);
});

test("Show MARIE follows the cursor and the edits", async (t) => {
  const code = await startVSCode(t, "triangle.josh");
  await code.activated();
  const assembly = code.page.locator(".editor-instance .monaco-editor").nth(1);
  await code.clickLens("Show MARIE", assembly);
  await code.moveTo("n * 100|");
  await assembly.locator(".cdr[class*=TextEditorDecorationType]").first().waitFor({ state: "attached" });
  await code.type(" + 77");
  await assembly.getByText("Const77").first().waitFor();
});
