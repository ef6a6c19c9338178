// Starts real VS Code, as code-server in Chromium. The classes in vscode/ drive its parts.
// A test file shares one server and one browser; each test has its own window and folder.
//
// Every key and click is sent once. Before it, the harness waits for the state in which
// VS Code acts on it; after it, for its effect. Only looking is ever repeated.

import { after, before } from "node:test";
import { chromium } from "playwright-core";
import { timeout, tool, Workspace } from "./common.mjs";
import { startCodeServer } from "./vscode/code-server.mjs";
import { Debugger } from "./vscode/debugger.mjs";
import { Editor } from "./vscode/editor.mjs";
import { MachineView } from "./vscode/machine.mjs";
import { Workbench } from "./vscode/workbench.mjs";

/** The screen of a cheap laptop. */
const viewport = { width: 1366, height: 768 };

const usualSettings = {
  "window.title": "${activeEditorShort}",
  // Suggestions that open on a timer would cancel a test's own request, or take its next key.
  "editor.quickSuggestions": { other: "off", comments: "off", strings: "off" },
  "editor.suggestOnTriggerCharacters": false,
};

let server, browser;

before(async () => {
  server = await startCodeServer();
  browser = await chromium.launch({
    executablePath: tool("chromium"),
    args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
});

after(async () => {
  await browser?.close();
  await server?.stop();
});

/** A window and its parts. */
class VSCode extends Workbench {
  constructor(page, workspace, file) {
    super(page);
    this.workspace = workspace;
    this.editor = new Editor(this, workspace, file);
    this.debug = new Debugger(this, this.editor);
    this.machine = new MachineView(this, this.debug);
  }
}

/**
 * Opens a window on a fixture, with the given workspace settings, and waits until the extension is active
 * and the editor has the focus. A picture of the window at the end of the test goes to .cache/screenshots.
 * `folder` names the workspace's folder.
 */
export async function startVSCode(t, file, { settings = {}, files, folder } = {}) {
  const allSettings = { ...usualSettings, ...settings };
  const workspace = new Workspace({ ".vscode/settings.json": JSON.stringify(allSettings), ...files }, folder);
  const page = await browser.newPage({ viewport, reducedMotion: "reduce" });
  page.setDefaultTimeout(timeout);
  const code = new VSCode(page, workspace, file);
  t.after(async () => {
    await code.screenshot(t.name);
    await page.close();
  });

  const payload = JSON.stringify([["openFile", `vscode-remote://${new URL(server.url).host}${workspace.path(file)}`]]);
  await page.goto(`${server.url}?${new URLSearchParams({ folder: workspace.folder, payload })}`);
  await code.titleButton("Debug Program").waitFor({ timeout: 4 * timeout }); // a window loads slowly
  await code.editor.expectFocus(file);
  return code;
}
