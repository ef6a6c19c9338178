import { execFile } from "node:child_process";
import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { configuredPath } from "./settings";
import { inert } from "./text";

/** Returns the path of a `lectern` program that runs, or throws an error that tells the user what to do. */
export async function findBinary(context: vscode.ExtensionContext): Promise<string> {
  const configured = configuredPath().replace(/^~(?=[/\\])/, () => os.homedir());
  if (configured) {
    // A relative path would run whatever the open folder holds under that name.
    const problem = path.isAbsolute(configured) ? await diagnose(configured) : "is not a full path";
    if (problem) {
      throw new Error(
        `The setting lectern.path names ${configured}, which ${problem}. ` +
          "Clear the setting to use the program that comes with the extension.",
      );
    }
    return configured;
  }

  const bundled = context.asAbsolutePath(path.join("bin", process.platform === "win32" ? "lectern.exe" : "lectern"));
  // A .vsix packed on Windows carries no run bit. If this fails and it matters, diagnose says so.
  await fs.chmod(bundled, 0o755).catch(() => undefined);
  const problem = await diagnose(bundled);
  if (problem) {
    throw new Error(
      `Lectern needs ${bundled}, which ${problem}. Install the extension built for ` +
        `${process.platform}-${process.arch}, and check that no virus scanner has blocked the file.`,
    );
  }
  return bundled;
}

/** Says what is wrong with a file as the `lectern` program, if anything is. */
async function diagnose(file: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(file, ["--version"], { timeout: 30_000, windowsHide: true });
    return stdout.startsWith("lectern version ") ? undefined : "is not the lectern program";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "does not exist" : "does not run on this computer";
  }
}

/** Shows an error from findBinary, with a button that leads to the setting. */
export async function explainMissingBinary(error: unknown): Promise<void> {
  const message = error instanceof Error ? error.message : String(error);
  if (await vscode.window.showErrorMessage(inert(message), "Open Setting")) {
    await vscode.commands.executeCommand("workbench.action.openSettings", "lectern.path");
  }
}
