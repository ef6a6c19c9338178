// Where the extension's own program is missing or refused, the WebAssembly takes its place.

import * as fs from "node:fs";
import { test } from "node:test";
import { inWebHost, startVSCode } from "../harness/vscode.mjs";

const troubles = [
  { name: "missing", reason: "does not exist" },
  { name: "refused", reason: "does not run on this computer", standIn: "#!/bin/sh\nexit 126\n" },
];

for (const { name, reason, standIn } of troubles) {
  test(`with its program ${name}, the extension checks and debugs all the same`, { skip: inWebHost }, async (t) => {
    const code = await startVSCode(t, "double.mas");
    const binary = `${code.extensionFolder}/bin/lectern`;
    fs.renameSync(binary, `${binary}.away`);
    try {
      if (standIn) {
        fs.writeFileSync(binary, standIn);
      }
      await code.command("Lectern: Restart Language Server");
      await code.command("Output: Show Output Channels");
      await code.pick("Lectern");
      await code.expectText(".output-view .view-line", new RegExp(`runs as WebAssembly, since .* ${reason}`));

      await code.editor.open("typo.mas");
      await code.editor.expectSquiggles(1);
      await code.editor.open("double.mas");
      await code.debug.setBreakpoint("Store Value");
      await code.press("F5");
      await code.debug.expectStoppedOn("Store Value");
      await code.press("F5");
      await code.debug.expectConsole(/-42/);
    } finally {
      fs.renameSync(`${binary}.away`, binary);
    }
    await code.command("Lectern: Restart Language Server"); // for the next test
  });
}
