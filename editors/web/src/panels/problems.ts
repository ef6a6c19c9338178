// The list of problems, with their fixes.

import type { Runner } from "../debug/runner";
import type { Editor } from "../editor/editor";
import type { Desk } from "../files/desk";
import type { Problem, Problems } from "../language/problems";
import { button, element, emptyNote, redraw, span } from "../shell/dom";
import type { Tab } from "../shell/tabs";

const severityNames = { error: "Error", warning: "Warning", info: "Note", hint: "Hint" };

export class ProblemsPanel {
  /** Undefined while the present text has yet to be checked. */
  private problems: Problem[] | undefined;
  private rows: HTMLElement[] = [];
  /** What to do as soon as it has been. */
  private onChecked: (() => void) | undefined;

  constructor(
    private readonly tab: Tab,
    private readonly editor: Editor,
    { problems, runner, desk }: { problems: Problems; runner: Runner; desk: Desk },
  ) {
    problems.found.listen((found) => {
      this.draw(found);
    });
    desk.opened.listen(() => {
      this.problems = this.onChecked = undefined;
      tab.setBadge("");
      redraw(tab.panel, emptyNote("Checking…"));
    });
    desk.changed.listen(({ text }) => {
      if (text !== undefined) {
        this.problems = this.onChecked = undefined;
      }
    });
    runner.refused.listen(({ isQuiet }) => {
      if (!isQuiet) {
        this.whenChecked(this.goToFirstError.bind(this));
      }
    });
  }

  /** Puts the focus on the first fix for the cursor's line. */
  offerFixes(): void {
    this.whenChecked(() => {
      const index = this.problems?.findIndex(({ line, fixes }) => line === this.editor.cursorLine && fixes.length > 0) ?? -1;
      this.tab.show();
      this.rows[index]?.querySelector<HTMLElement>(".fixes button")?.focus();
    });
  }

  private whenChecked(work: () => void): void {
    if (this.problems) {
      work();
    } else {
      this.onChecked = work;
    }
  }

  private goToFirstError(): void {
    const error = this.problems?.find(({ severity }) => severity === "error");
    if (error) {
      this.tab.show();
      this.editor.goTo(error.from);
    }
  }

  private draw(problems: Problem[]): void {
    this.problems = problems;
    this.rows = problems.map((problem) => this.row(problem));
    const weighty = problems.filter(({ severity }) => severity !== "hint");
    this.tab.setBadge(weighty.length > 0 ? String(weighty.length) : "", weighty[0]?.severity);
    redraw(this.tab.panel, problems.length > 0 ? element("ul", { className: "report" }, ...this.rows) : emptyNote("No problems found."));
    this.onChecked?.();
    this.onChecked = undefined;
  }

  private row({ severity, message, line, from, fixes }: Problem): HTMLElement {
    const goThere = (): void => {
      this.editor.goTo(from);
    };
    const place = button(`${severityNames[severity]}, line ${String(line)}`, goThere, { className: "place" });
    const buttons = fixes.map(({ title, apply }) => button(title, apply));
    return element("li", { className: severity }, place, span("message", message), span("fixes", ...buttons));
  }
}
