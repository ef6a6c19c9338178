// The page of the machine view. It draws the pictures that it is sent, and keeps no state of the machine.

import { Controls } from "./controls";
import { paintDisplay } from "./display";
import { byId, setText } from "./dom";
import { showLog } from "./log";
import { MemoryGrid } from "./memory";
import { DataPath } from "./path";
import type { FromView, Picture, ToView } from "./protocol";
import type { Format } from "./words";

declare function acquireVsCodeApi(): { postMessage(message: FromView): void };

const editor = acquireVsCodeApi();
const problem = byId("problem", HTMLElement);

function send(message: FromView): void {
  setText(problem, "");
  editor.postMessage(message);
}

function set(expression: string, value: string): void {
  send({ kind: "set", expression, value });
}

const controls = new Controls(send);
const path = new DataPath(set);
const memory = new MemoryGrid(set);
const format = byId("format", HTMLSelectElement);
const output = byId("output", HTMLElement);
let latest: Picture | undefined;
let frame = 0;

/** Draws the latest picture with the next frame, so that a slow screen skips some and never falls behind. */
function draw(): void {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => {
    if (!latest) {
      return;
    }
    controls.show(latest);
    path.show(latest, format.value as Format);
    memory.show(latest, format.value as Format);
    showLog(latest, format.value as Format);
    paintDisplay(latest);
    setText(output, latest.output);
    output.scrollTop = output.scrollHeight;
  });
}

let focused: Element | null = null;
document.addEventListener("focusin", () => (focused = document.activeElement));

/** Puts the focus back where it was before a stop. The editor sometimes leaves it on the frame round this page. */
function takeFocus(): void {
  window.focus();
  if (focused instanceof HTMLElement) {
    focused.focus({ preventScroll: true });
  }
}

window.addEventListener("focus", () => {
  if (document.activeElement === document.body) {
    takeFocus();
  }
});

format.addEventListener("change", draw);

// The picture has only the end of the output, so a line is counted from there.
output.addEventListener("dblclick", () => {
  const rest = output.textContent.slice(getSelection()?.anchorOffset);
  const linesBelow = rest.replace(/\n$/, "").split("\n").length - 1;
  send({ kind: "why", linesBelow });
});

output.addEventListener("keydown", ({ key }) => {
  if (key === "Enter") {
    send({ kind: "why" });
  }
});

window.addEventListener("message", ({ data }: MessageEvent<ToView>) => {
  switch (data.kind) {
    case "picture":
      latest = data.picture;
      draw();
      break;
    case "empty":
      latest = undefined;
      document.body.dataset.state = "empty";
      setText(byId("why", HTMLElement), data.text);
      break;
    case "problem":
      setText(problem, data.text);
      break;
    case "ask":
      setText(problem, data.problem);
      controls.ask(data.question);
      break;
    case "focus":
      takeFocus();
      break;
    case "speed":
      controls.showSpeed(data.speed);
  }
});

send({ kind: "ready" });
