// The choices that belong to the user and not to a file. Where storage is refused, they last as long as the page.

const prefix = "lectern.preference.";
const chosen = new Map<string, unknown>();

export function preference(name: string): unknown {
  if (chosen.has(name)) {
    return chosen.get(name);
  }
  try {
    return JSON.parse(localStorage.getItem(prefix + name) ?? "null");
  } catch {
    return null;
  }
}

export function prefer(name: string, value: unknown): void {
  chosen.set(name, value);
  try {
    localStorage.setItem(prefix + name, JSON.stringify(value));
  } catch {
    // The page has said that nothing is saved.
  }
}
