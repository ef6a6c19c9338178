// Moves files between the page and the user's computer.

import { element } from "../shell/dom";

/** The most bytes in a file or a link. It leaves room in a browser's storage for other files. */
export const largestProgram = 1 << 20;
export const tooLarge = "it holds more than 1 MB, which is more than this page takes";

/** How long the browser has to fetch a download, in milliseconds. */
const downloadTime = 60_000;

export function download(name: string, content: BlobPart): void {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
  window.setTimeout(() => {
    URL.revokeObjectURL(href);
  }, downloadTime);
}

export function chooseFiles(take: (files: File[]) => unknown): void {
  const chooser = element("input", { type: "file", multiple: true });
  chooser.addEventListener("change", () => take([...(chooser.files ?? [])]));
  chooser.click();
}

/** Takes the files that are dropped anywhere on the page, before the editor can paste them. */
export function acceptDrops(take: (files: File[]) => unknown): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") === true;
  window.addEventListener("dragover", (event) => {
    if (hasFiles(event)) {
      event.preventDefault();
    }
  });
  const drop = (event: DragEvent): void => {
    if (hasFiles(event)) {
      event.preventDefault();
      event.stopPropagation();
      take([...(event.dataTransfer?.files ?? [])]);
    }
  };
  window.addEventListener("drop", drop, { capture: true });
}

function decode(bytes: Uint8Array): string {
  const byteOrderMarks: Partial<Record<string, string>> = { "255,254": "utf-16le", "254,255": "utf-16be" };
  const encoding = byteOrderMarks[bytes.subarray(0, 2).join()] ?? "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export async function readText(file: File): Promise<string> {
  if (file.size > largestProgram) {
    throw new Error(tooLarge);
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0")) {
    throw new Error("it is not a text file");
  }
  return text;
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
}
