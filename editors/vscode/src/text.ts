const wordJoiner = "\u2060";

/**
 * Makes a text safe to show. VS Code turns `[a](command:b)` into a link in notifications and prompts, `$(a)` into an
 * icon in labels, and expands `${a}` in a session's name. An invisible character breaks each of those up.
 */
export function inert(text: string): string {
  return text.replace(/([$\]])(?=[({])/g, `$1${wordJoiner}`);
}
