// Where the extension's own program is missing or refused, the WebAssembly takes its place.

import assert from "node:assert/strict";
import * as fs from "node:fs";
import { test } from "node:test";
import { eventually } from "../harness/common.mjs";
import { inWebHost, startVSCode } from "../harness/vscode.mjs";

/** What lies in the program's place. Its exit code is the one with which a shell refuses a file. */
const standIns = { missing: undefined, refused: "#!/bin/sh\nexit 126\n" };

async function expectServer(binary, isRunning) {
  await eventually(() => {
    const processes = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name));
    const commands = processes.map((id) => fs.readFileSync(`/proc/${id}/cmdline`, "utf8"));
    assert.equal(commands.includes(`${binary}\0lsp\0`), isRunning);
  });
}

for (const [trouble, standIn] of Object.entries(standIns)) {
  const skip = inWebHost || process.platform !== "linux";
  test(`with its program ${trouble}, the extension checks and debugs all the same`, { skip }, async (t) => {
    const code = await startVSCode(t, "double.mas");
    const binary = `${code.extensionFolder}/bin/lectern`;
    await expectServer(binary, true);
    fs.renameSync(binary, `${binary}.away`);
    try {
      if (standIn) {
        fs.writeFileSync(binary, standIn);
      }
      await code.command("Lectern: Restart Language Server");
      await expectServer(binary, false);

      await code.editor.moveTo("Load Value|");
      await code.type("x");
      await code.editor.expectSquiggles(1);
      await code.press("Backspace");
      await code.debug.setBreakpoint("Store Value");
      await code.press("F5");
      await code.debug.expectStoppedOn("Store Value");
      await code.press("F5");
      await code.debug.expectConsole(/-42/);
    } finally {
      fs.renameSync(`${binary}.away`, binary);
    }
    await code.command("Lectern: Restart Language Server");
    await expectServer(binary, true);
  });
}
