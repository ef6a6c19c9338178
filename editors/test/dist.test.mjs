// Checks what `make dist` built, and `go install`, from outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { root, temporaryFolder } from "./harness/common.mjs";

const release = path.join(root, "dist/release");
const { version } = JSON.parse(fs.readFileSync(path.join(root, "editors/vscode/package.json"), "utf8"));
const read = (name) => fs.readFileSync(path.join(release, name));

/** The processor's number in each system's executable header. */
const machines = {
  linux: { at: (file) => file.readUInt16LE(18), amd64: 0x3e, arm64: 0xb7 },
  darwin: { at: (file) => file.readUInt32LE(4), amd64: 0x1000007, arm64: 0x100000c },
  windows: { at: (file) => file.readUInt16LE(file.readUInt32LE(60) + 4), amd64: 0x8664, arm64: 0xaa64 },
};

function assertWorks(program) {
  const run = (args, input) => execFileSync(program, args, { cwd: temporaryFolder(), input, encoding: "utf8" });
  assert.equal(run(["--version"]), `lectern version ${version}\n`);
  assert.equal(run(["run", "--lang", "exp1bytecode", "-"], "print * 6 7;"), "42\n");
}

for (const [os, machine] of Object.entries(machines)) {
  for (const arch of ["amd64", "arm64"]) {
    test(`the ${os} ${arch} .vsix holds that platform's binary`, () => {
      const [name, exe] = [`lectern-${version}-${os}-${arch}`, os === "windows" ? ".exe" : ""];
      const target = `${os.replace("windows", "win32")}-${arch.replace("amd64", "x64")}`;
      const files = unzipSync(read(`${name}.vsix`));
      const binary = Buffer.from(files[`extension/bin/lectern${exe}`]);
      assert.ok(binary.equals(read(name + exe)));
      assert.equal(machine.at(binary), machine[arch]);
      assert.ok(Buffer.from(files["extension.vsixmanifest"]).includes(`TargetPlatform="${target}"`));
      for (const file of [name + exe, `${name}.vsix`]) {
        assert.ok(read("SHA256SUMS").includes(`${createHash("sha256").update(read(file)).digest("hex")}  ${file}\n`));
      }
      if (target === `${process.platform}-${process.arch}`) {
        const copy = path.join(temporaryFolder(), `lectern${exe}`);
        fs.writeFileSync(copy, binary, { mode: 0o755 });
        assertWorks(copy);
      }
    });
  }
}

test("a .vsix holds its icons and starters, and no picture that its page cannot show", () => {
  const files = unzipSync(read(`lectern-${version}-windows-amd64.vsix`));
  const text = (name) => Buffer.from(files[`extension/${name}`]).toString();
  const { icon, contributes } = JSON.parse(text("package.json"));
  const ofLanguages = contributes.languages.flatMap(({ id, icon }) => [icon.light, icon.dark, `languages/${id}/starter.txt`]);
  for (const name of [icon, "images/machine.png", ...ofLanguages]) {
    assert.ok(files[path.posix.join("extension", name)], `${name} is missing`);
  }
  assert.doesNotMatch(text("readme.md"), /!\[.*\]\((?!https:)/);
});

test("go install works in a fresh clone", { skip: !fs.existsSync(path.join(root, ".git")) }, () => {
  const [clone, bin] = [temporaryFolder(), temporaryFolder()];
  execFileSync("git", ["clone", "--quiet", root, clone]);
  execFileSync("go", ["install", "./cmd/lectern"], { cwd: clone, env: { ...process.env, GOBIN: bin } });
  fs.rmSync(clone, { recursive: true });
  assertWorks(path.join(bin, "lectern"));
});
