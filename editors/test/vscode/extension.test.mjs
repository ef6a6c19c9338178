import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { binary, eventually, temporaryFolder } from "../harness/common.mjs";
import { inWebHost, startVSCode } from "../harness/vscode.mjs";

test("settings reach the server when they change, and the debugger through launch.json", async (t) => {
  const launch = { configurations: [{ type: "lectern", request: "launch", name: "Lab", program: "indirect.mas" }] };
  const code = await startVSCode(t, "indirect.mas", {
    settings: { "lectern.marie.dialect": "classic", "lectern.marie.io": "bin", "workbench.editor.useModal": "off" },
    files: { ".vscode/launch.json": JSON.stringify(launch) },
  });
  await code.editor.expectSquiggles(1);

  await code.command("Preferences: Open Workspace Settings (JSON)");
  await code.editor.expectFocus("settings.json");
  await code.editor.expectCode(/lectern\.marie\.dialect/);
  await code.press("Control+a");
  await code.type('{"lectern.marie.io": "bin"}');
  await code.press("Control+s");
  await eventually(() => assert.doesNotMatch(code.workspace.read(".vscode/settings.json"), /classic/));
  await code.page.getByRole("tab", { name: "indirect.mas" }).click();
  await code.editor.expectFocus("indirect.mas");
  await code.editor.expectSquiggles(0);
  await code.editor.moveTo("DEC 65|");
  await code.type("x");
  await code.editor.expectSquiggles(1);
  await code.editor.expectHover("DEC |65", /65x/);
  await code.press("Control+z");
  await code.editor.expectSquiggles(0);

  await code.press("F5");
  await code.debug.expectConsole(/1000001/);
});

test("an untitled file is checked, and F5 asks for its name and keeps its breakpoints", async (t) => {
  const code = await startVSCode(t, "sum.mas");
  await code.command("File: New Untitled Text File");
  await code.editor.expectFocus("Untitled-1");
  await code.command("Change Language Mode");
  await code.pick("MARIE");
  await code.titleButton("Debug Program").waitFor();
  await code.editor.expectFocus("Untitled-1");
  await code.type("Load X\nOutput\nHalt");
  await code.editor.expectSquiggles(1);
  await code.debug.setBreakpoint();
  await code.type("\nX, DEC 777");
  await code.editor.expectSquiggles(0);

  await code.press("F5");
  const name = code.page.locator(".quick-input-widget input");
  await code.expectText(".quick-input-list", /\.vscode/);
  await name.fill(code.workspace.path("new.mas"));
  await name.press("Enter");
  await code.debug.expectConsole(/777/);
  code.editor.file = "new.mas";
  await code.debug.expectStoppedOn("Halt");
});

test("a wrong lectern.path is explained", { skip: inWebHost }, async (t) => {
  const code = await startVSCode(t, "sum.mas", { settings: { "lectern.path": "/no/such/lectern" } });
  await code.expectNotification(/lectern\.path names \/no\/such\/lectern, which does not exist/);
});

test("a server that keeps crashing is explained, and can be restarted", { skip: inWebHost }, async (t) => {
  const program = `${temporaryFolder()}/lectern`;
  const wrap = (lsp) => `#!/bin/sh\n[ "$1" = lsp ] && ${lsp}\nexec "${binary}" "$@"\n`;
  fs.writeFileSync(program, wrap("exit 2"), { mode: 0o755 });
  const code = await startVSCode(t, "typo.mas", { settings: { "lectern.path": program } });
  await code.expectNotification(/keeps stopping/);
  await code.screenshot("crash");

  fs.writeFileSync(program, wrap("true"));
  await code.command("Lectern: Restart Language Server");
  await code.editor.expectSquiggles(1);
});

test("the walkthrough opens its example", async (t) => {
  const code = await startVSCode(t, "sum.mas");
  await code.command("Welcome: Open Walkthrough");
  await code.pick("Get Started with Lectern");
  await code.page.getByText("Open the Example").click();
  await code.expectText(".view-line", /Doubles a number/);
  await code.page.locator(".squiggly-warning").first().waitFor({ state: "attached" });
});
