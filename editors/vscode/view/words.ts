export type Format = "dec" | "hex" | "text";

export function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, "0");
}

const escapes = new Map([
  [9, "\\t"],
  [10, "\\n"],
  [13, "\\r"],
]);

/** Writes an unsigned 16-bit word. As text, one that is no character stays a number. */
export function show(word: number, format: Format): string {
  const character = String.fromCharCode(word);
  if (format === "text" && (escapes.has(word) || (word < 0x1000 && /[\p{L}\p{N}\p{P}\p{S} ]/u.test(character)))) {
    return `'${escapes.get(word) ?? character}'`;
  }
  return format === "hex" ? hex(word, 4) : String((word << 16) >> 16);
}

/** Turns what the user typed for a word into an expression for the debugger. */
export function expressionOf(typed: string, format: Format): string {
  if (format === "hex" && /^\s*[0-9a-f]+\s*$/i.test(typed)) {
    return `0x${typed.trim()}`;
  }
  return format === "text" && /^\D$/.test(typed) ? String(typed.charCodeAt(0)) : typed;
}
