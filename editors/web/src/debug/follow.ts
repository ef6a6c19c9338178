// Shows in the editor where the machine is.

import type { EditorView } from "@codemirror/view";
import { setBreakpoints } from "../editor/breakpoints";
import { mark, reveal } from "../editor/marks";
import type { Runner } from "./runner";

/** The fastest run in which a reader can follow the current line, in instructions a second. */
const readableSpeed = 20;

export function followRun(runner: Runner, view: EditorView): void {
  const clear = (): void => {
    mark(view, { pc: [], mar: [], pointed: [] });
  };
  runner.launched.listen(clear);
  runner.pictured.listen(({ state, line, dataLine = 0 }) => {
    const isBlur = state === "running" && (runner.speed === 0 || runner.speed > readableSpeed);
    if (isBlur || runner.isQuiet || runner.isOutdated) {
      clear();
      return;
    }
    mark(view, { pc: [line], mar: dataLine === line ? [] : [dataLine], pointed: [] });
    reveal(view, line);
  });
  runner.judged.listen((breakpoints) => {
    setBreakpoints(view, breakpoints);
  });
}
