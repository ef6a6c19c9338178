import { test } from "node:test";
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
  await code.debug.setBreakpoint("Output");
  await code.press("F5");
  await code.debug.expectStoppedOn("Output");
  await code.toggleView("Watch");
  await code.toggleView("Call Stack");
  await code.debug.openVariable("Registers");
  await code.debug.expectVariables(/AC = 0 /);
  await code.debug.clickToolbar("Step Back");
  await code.debug.expectStoppedOn("Load Total");

  await code.debug.expectVariables(/AC = 7 /);
  await code.debug.expectVariables(/Total = 0/);
  await code.chooseFromMenu(code.debug.variable("Total ="), "Break on Value Change");
  await code.expectText(".debug-breakpoints", /Endless loop.*Total.*overwrite\.mas/);
  await code.debug.clickToolbar("Reverse");
  await code.debug.expectStoppedOn("StoreI Stray");
  await code.debug.expectConsole(/Total was written at line 4: 7 became 0/);
  await code.debug.expectVariables(/Total = 7/);
  await code.screenshot("last-writer");

  await code.toggleView("Call Stack");
  await code.chooseFromMenu(code.debug.frame(0), "Open Disassembly View");
  await code.expectText(".disassembly-view .monaco-list-row", /E00A.*StoreI Stray/);
  await code.toggleView("Watch"); // for the next test
});
