// The browser's storage. Each file has a key of its own, so that saving one never rewrites another.

import { isRecord, readProject, type Project } from "./project";

export interface Stored {
  id: string;
  /** When it was last saved, in milliseconds since 1970. */
  saved: number;
  project: Project;
}

const version = 1;
const prefix = "lectern.file.";
/** In the tab's own storage, this holds the id of its file. */
const tabKey = "lectern.open";

export function newId(): string {
  return crypto.getRandomValues(new BigUint64Array(1)).join("");
}

export function keyOf(id: string): string {
  return prefix + id;
}

/** Gives what is stored under an id, unless that is damaged, of a later version or out of reach. */
export function load(id: string): Stored | undefined {
  try {
    const value: unknown = JSON.parse(localStorage.getItem(keyOf(id)) ?? "null");
    const isReadable = isRecord(value) && value.version === version;
    return isReadable ? { id, saved: Number(value.saved) || 0, project: readProject(value) } : undefined;
  } catch {
    return undefined;
  }
}

export function storedIds(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

/** Lists the files, the latest first. */
export function loadAll(): Stored[] {
  const files = storedIds().flatMap((id) => load(id) ?? []);
  return files.sort((first, second) => second.saved - first.saved);
}

/** Throws if the browser refuses. */
export function save(id: string, project: Project): void {
  localStorage.setItem(keyOf(id), JSON.stringify({ version, saved: Date.now(), ...project }));
  sessionStorage.setItem(tabKey, id);
}

export function remove(id: string): void {
  localStorage.removeItem(keyOf(id));
}

/** Gives the file that this tab had before it was reloaded, or else the latest. */
export function loadLast(): Stored | undefined {
  try {
    return load(sessionStorage.getItem(tabKey) ?? "") ?? loadAll()[0];
  } catch {
    return undefined;
  }
}
