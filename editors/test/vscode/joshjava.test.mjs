import { test } from "node:test";
import { startVSCode } from "../harness/vscode.mjs";

test("a stop inside a recursive call shows a caller's own locals", async (t) => {
  const code = await startVSCode(t, "triangle.josh");
  await code.debug.setBreakpoint("return 0");
  await code.press("F5");
  await code.debug.expectStoppedOn("return 0");
  await code.debug.expectVariables(/^Locals n = 0 label = 0\b/);
  await code.expectText(".debug-call-stack .stack-frame", /^triangle\(n = 0\)/);
  await code.debug.frame(2).click();
  await code.debug.expectVariables(/n = 2 label = 200\b/);
  await code.screenshot("recursion");
  await code.press("F5");
  await code.debug.expectConsole(/sum 6/);
});

test("Show MARIE follows the cursor and the edits", async (t) => {
  const code = await startVSCode(t, "triangle.josh");
  const assembly = code.page.locator(".editor-instance .monaco-editor").nth(1);
  await code.editor.clickLens("Show MARIE");
  await assembly.locator(".view-line").first().waitFor();
  await code.editor.moveTo("n * 100|");
  await assembly.locator(".cdr[class*=TextEditorDecorationType]").first().waitFor({ state: "attached" });
  await code.type(" + 77");
  await assembly.getByText("Const77").first().waitFor();
});
