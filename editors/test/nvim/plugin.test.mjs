import assert from "node:assert/strict";
import * as fs from "node:fs";
import * as path from "node:path";
import { test } from "node:test";
import { eventually, fixture, root, temporaryFolder, timeout } from "../harness/common.mjs";
import { startNvim } from "../harness/nvim.mjs";

test("the plugin has the languages that the VS Code extension has", async (t) => {
  const manifest = JSON.parse(fs.readFileSync(path.join(root, "editors/vscode/package.json"), "utf8"));
  const nvim = await startNvim(t, "notes.txt");
  for (const { id, extensions } of manifest.contributes.languages) {
    for (const extension of extensions.flatMap((lower) => [lower, lower.toUpperCase()])) {
      await nvim.command(`edit program${extension}`);
      assert.deepEqual(await nvim.lua("return { vim.bo.filetype, vim.b.current_syntax }"), [id, id], extension);
    }
  }
});

test("a file name may hold a blank, a plus, brackets and an accent", async (t) => {
  const name = "año 1+2 (copy).MAS";
  const nvim = await startNvim(t, name, { files: { [name]: fixture("typo.mas") } });
  await nvim.expectErrors(["Cuont"]);
  assert.equal(await nvim.definition("Add |Count"), "Count, DEC 1");
  assert.equal(await nvim.lua("return #vim.api.nvim_list_bufs()"), 1);
});

test("a .txt file is checked once its file type is set", async (t) => {
  const nvim = await startNvim(t, "lab.txt", { files: { "lab.txt": fixture("typo.mas") } });
  assert.equal(await nvim.lua("return vim.bo.filetype"), "text");
  await nvim.command("set filetype=marie");
  await nvim.expectErrors(["Cuont"]);
});

test("settings come from vim.g.lectern, and :LecternRestart reads them again", async (t) => {
  const nvim = await startNvim(t, "indirect.mas", { settings: { marie: { dialect: "classic" } } });
  await nvim.expectErrors(["LoadI"]);
  await nvim.lua("vim.g.lectern = { marie = {}, ignore = {} }");
  await nvim.command("LecternRestart");
  await nvim.command("$substitute/65/Oops/");
  await nvim.expectErrors(["Oops"]);
});

test("the plugin sets up the open files when it is loaded late", async (t) => {
  const nvim = await startNvim(t, "typo.mas", { plugin: temporaryFolder() });
  await nvim.lua("vim.opt.runtimepath:prepend(...) vim.cmd('runtime plugin/lectern.lua')", root);
  await nvim.expectErrors(["Cuont"]);
  assert.equal(await nvim.syntaxAt("Halt"), "marieInstruction");
});

test("a missing program is built with Go", async (t) => {
  const plugin = temporaryFolder();
  const shared = fs.readdirSync(root).filter((name) => !/^(\.|bin$|dist$|editors$)/.test(name));
  for (const name of [...shared, "editors/nvim"]) {
    fs.cpSync(path.join(root, name), path.join(plugin, name), { recursive: true });
  }
  const folders = process.env.PATH.split(path.delimiter).filter((folder) => !fs.existsSync(path.join(folder, "lectern")));
  const nvim = await startNvim(t, "typo.mas", { plugin, env: { PATH: folders.join(path.delimiter) } });
  const buildLimit = 5 * timeout; // With an empty cache, Go compiles every library too.
  await eventually(() => assert.match(nvim.messages, /Built lectern|Building lectern failed/), buildLimit);
  assert.doesNotMatch(nvim.messages, /failed/);
  await nvim.expectErrors(["Cuont"]);
  assert.ok(fs.existsSync(path.join(plugin, "bin")));
});

test(":checkhealth reports the program and the server", async (t) => {
  const nvim = await startNvim(t, "sum.mas");
  await nvim.attached();
  const report = await nvim.health();
  assert.match(report, /OK lectern version \S+/);
  assert.match(report, /OK The language server is running/);
  assert.doesNotMatch(report, /ERROR/);
});

test("a wrong path is explained", async (t) => {
  const nvim = await startNvim(t, "sum.mas", { settings: { path: "/no/such/lectern" } });
  await eventually(() => assert.match(nvim.messages, /names \/no\/such\/lectern, which is not a program/));
  assert.match(await nvim.health(), /ERROR vim.g.lectern.path/);
});

test("the debugger registers with an nvim-dap that is loaded later, and saves before a launch", async (t) => {
  // A stand-in with the tables that nvim-dap offers to adapters.
  const files = {
    "nvim-dap/plugin/dap.lua": "",
    "nvim-dap/lua/dap.lua":
      "return { adapters = {}, configurations = {}, listeners = { after = { event_initialized = {} } } }",
  };
  const settings = { marie: { io: "hex" } };
  const nvim = await startNvim(t, "sum.mas", { files, settings });
  await nvim.command("set runtimepath+=nvim-dap | runtime plugin/dap.lua | %substitute/Add/Subt/");

  const { args, launch } = await nvim.lua(`
    local dap, seen = require('dap'), {}
    dap.adapters.lectern(function(adapter)
      seen.args = adapter.args
      local launch = vim.tbl_extend('force', dap.configurations.marie[1], { program = 'sum.mas' })
      adapter.enrich_config(launch, function(enriched) seen.launch = enriched end)
    end)
    return seen`);
  assert.deepEqual(args, ["dap"]);
  assert.deepEqual(launch, { ...launch, program: nvim.workspace.path("sum.mas"), language: "marie", settings });
  assert.match(nvim.workspace.read("sum.mas"), /Subt First/);
});
