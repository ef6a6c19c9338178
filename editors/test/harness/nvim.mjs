// Drives a headless Neovim that has the plugin and no other configuration.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import * as path from "node:path";
import { createInterface } from "node:readline";
import { eventually, inTime, root, squeeze, temporaryFolder, tool, Workspace } from "./common.mjs";

// LECTERN_TEST_NVIM names another Neovim to test with.
const program = process.env.LECTERN_TEST_NVIM ?? tool("nvim");

/** Returns the options of a test that needs checkouts of other plugins, named by these environment variables. */
export function needs(...variables) {
  const missing = variables.filter((name) => !process.env[name]);
  return { skip: missing.length > 0 && `set ${missing.join(" and ")} to a checkout` };
}

/**
 * Starts Neovim on a fixture. `settings` becomes vim.g.lectern, `plugin` is the
 * folder that a plugin manager would install, `init` is Lua to run as init.lua
 * would be, and `env` adds to the environment.
 */
export async function startNvim(t, file, { settings, files, plugin = root, init, env } = {}) {
  const workspace = new Workspace(files);
  const setUp = [
    ...(plugin ? [`lua vim.opt.runtimepath:prepend([==[${plugin}]==])`] : []),
    ...(settings ? [`lua vim.g.lectern = vim.json.decode([==[${JSON.stringify(settings)}]==])`] : []),
    ...(init ? [`lua ${init.replaceAll("\n", " ")}`] : []),
  ];
  const home = temporaryFolder();
  const folders = { XDG_STATE_HOME: home, XDG_DATA_HOME: home };
  const driver = path.join(root, "editors/test/harness/nvim.lua");
  const child = spawn(
    program,
    ["--clean", "--headless", "-n", ...setUp.flatMap((command) => ["--cmd", command]), "-S", driver, "--", file],
    { cwd: workspace.folder, env: { ...process.env, ...folders, ...env } },
  );
  const exited = once(child, "exit");
  t.after(async () => {
    child.kill();
    await exited;
  });

  const nvim = new Nvim(child, workspace, file);
  await eventually(async () => assert.equal(await nvim.lua("return vim.v.vim_did_enter"), 1));
  return nvim;
}

class Nvim {
  /** Everything that Neovim has shown in its message area. */
  messages = "";
  #child;
  #replies;

  constructor(child, workspace, file) {
    this.workspace = workspace;
    this.file = file;
    this.#child = child;
    this.#replies = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
    child.stderr.setEncoding("utf8").on("data", (text) => (this.messages += text));
  }

  /** Runs Lua, which gets the arguments as `...`, and returns its result once Neovim is idle again. */
  async lua(code, ...args) {
    this.#child.stdin.write(JSON.stringify({ code, args }) + "\n");
    const { value, done } = await inTime(this.#replies.next(), `Neovim did not finish: ${code}`);
    assert.ok(!done, `Neovim exited: ${this.messages}`);
    const { ok, result } = JSON.parse(value);
    assert.ok(ok, result);
    return result;
  }

  /** Runs an Ex command. */
  async command(text) {
    await this.lua("vim.cmd(...)", text);
  }

  /** Puts the cursor on a text; see Workspace.find. */
  async moveTo(text) {
    const { line, column } = this.workspace.find(this.file, text);
    await this.lua("vim.fn.setcursorcharpos(...)", line, column);
  }

  async currentLine() {
    return squeeze(await this.lua("return vim.api.nvim_get_current_line()"));
  }

  /** Returns the syntax group of a text. */
  async syntaxAt(text) {
    await this.moveTo(text);
    return this.lua("return vim.fn.synIDattr(vim.fn.synID(vim.fn.line('.'), vim.fn.col('.'), 1), 'name')");
  }

  /** Waits for the language server to attach. */
  async attached() {
    await eventually(async () => {
      assert.equal(await this.lua("return #vim.lsp.get_clients({ bufnr = 0, name = 'lectern' })"), 1, this.messages);
    });
  }

  /** Waits until the buffer's errors underline exactly these texts. */
  async expectErrors(texts) {
    await eventually(async () => {
      const underlined = await this.lua(`
        return vim.tbl_map(function(d)
          return vim.api.nvim_buf_get_text(0, d.lnum, d.col, d.end_lnum, d.end_col, {})[1]
        end, vim.diagnostic.get(0, { severity = vim.diagnostic.severity.ERROR }))`);
      assert.deepEqual(Object.values(underlined), texts);
    });
  }

  /** Runs the code lens with a title; `index` chooses among several. */
  async runLens(title, index = 0) {
    await this.attached();
    await this.lua(
      `local title, index = ...
      local client = vim.lsp.get_clients({ bufnr = 0, name = 'lectern' })[1]
      local params = { textDocument = vim.lsp.util.make_text_document_params() }
      local lenses = vim.lsp.buf_request_sync(0, 'textDocument/codeLens', params, 60000)[client.id].result
      local command = vim.tbl_filter(function(lens) return lens.command.title == title end, lenses)[index + 1].command
      client.commands[command.command](command)`,
      title,
      index,
    );
  }

  /** Presses K on a text, and returns what the floating window shows. */
  async hover(text) {
    await this.attached();
    await this.moveTo(text);
    await this.command("normal K");
    return eventually(() =>
      this.lua(`
        local window = assert(vim.b.lsp_floating_preview, 'no hover')
        local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true)
        vim.api.nvim_win_close(window, true)
        return table.concat(lines, '\\n')`),
    );
  }

  /** Goes to the definition of a text, and returns the line that the cursor lands on. */
  async definition(text) {
    await this.attached();
    await this.moveTo(text);
    const start = await this.currentLine();
    await this.lua("vim.lsp.buf.definition()");
    await eventually(async () => assert.notEqual(await this.currentLine(), start));
    return this.currentLine();
  }

  /** Returns the report of :checkhealth lectern. */
  async health() {
    await this.command("checkhealth lectern");
    return eventually(async () => {
      const report = await this.lua("return table.concat(vim.fn.getline(1, '$'), '\\n')");
      assert.match(report, /nvim-dap/);
      return report;
    });
  }
}
