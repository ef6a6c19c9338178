import { execFile } from "node:child_process";
import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import type * as vscode from "vscode";
import { configuredPath } from "../settings";

/** Returns the program that the setting `lectern.path` names, if it names one. It throws if that does not run. */
export async function configuredBinary(): Promise<string | undefined> {
  const configured = configuredPath().replace(/^~(?=[/\\])/, () => os.homedir());
  if (!configured) {
    return undefined;
  }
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

/** Returns the place of the extension's own program. The universal .vsix has nothing there. */
export async function bundledBinary(context: vscode.ExtensionContext): Promise<string> {
  const bundled = context.asAbsolutePath(path.join("bin", process.platform === "win32" ? "lectern.exe" : "lectern"));
  // A .vsix packed on Windows carries no run bit. If this fails and it matters, diagnose says so.
  await fs.chmod(bundled, 0o755).catch(() => undefined);
  return bundled;
}

/** Says what is wrong with a file as the `lectern` program, if anything is. */
export async function diagnose(file: string): Promise<string | undefined> {
  try {
    const { stdout } = await promisify(execFile)(file, ["--version"], { timeout: 30_000, windowsHide: true });
    return stdout.startsWith("lectern version ") ? undefined : "is not the lectern program";
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ENOENT" ? "does not exist" : "does not run on this computer";
  }
}
