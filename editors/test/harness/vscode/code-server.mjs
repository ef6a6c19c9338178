// Serves VS Code, with the built .vsix installed, from a throwaway profile.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import * as path from "node:path";
import { promisify } from "node:util";
import { eventually, root, temporaryFolder, tool } from "../common.mjs";

export async function startCodeServer() {
  const program = tool("code-server");
  const home = temporaryFolder();
  const config = path.join(home, "config.yaml");
  fs.writeFileSync(config, "bind-addr: 127.0.0.1:0\nauth: none\n");
  fs.cpSync(path.join(root, "scripts/vscode-settings.json"), path.join(home, "data/User/settings.json"));

  const env = { PATH: process.env.PATH, HOME: home };
  const profile = ["--config", config, "--user-data-dir", `${home}/data`, "--extensions-dir", `${home}/extensions`];
  await promisify(execFile)(program, [...profile, "--install-extension", path.join(root, "dist/lectern.vsix")], { env });

  const disabled = ["telemetry", "update-check", "workspace-trust", "getting-started-override", "proxy"];
  const child = spawn(program, [...profile, ...disabled.map((name) => `--disable-${name}`)], { env, detached: true });
  const exited = once(child, "exit");
  let log = "";
  child.stdout.on("data", (text) => (log += text));
  child.stderr.on("data", (text) => (log += text));

  // The whole process group goes: extension hosts and their servers outlive code-server otherwise.
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, "SIGKILL");
  process.prependListener("exit", kill);
  for (const signal of ["SIGINT", "SIGTERM"]) {
    process.once(signal, () => process.exit(1));
  }

  const url = await eventually(() => {
    const match = /HTTP server listening on (http:\S+)/.exec(log);
    if (!match) {
      throw new Error(`code-server did not start:\n${log}`);
    }
    return match[1];
  });
  return {
    url,
    async stop() {
      kill();
      await exited;
    },
  };
}
