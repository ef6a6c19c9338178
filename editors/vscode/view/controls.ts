import { byId, setText } from "./dom";
import type { FromView, Picture } from "./protocol";

/** Instructions a second, for each notch of the speed slider. 0 is no limit. */
const speeds = [1, 2, 5, 20, 100, 500, 2_000, 10_000, 50_000, 250_000, 1_000_000, 0];

const count = (n: number): string => n.toLocaleString("en");

/** The buttons, the two sliders and the input box. */
export class Controls {
  private readonly timeline = byId("timeline", HTMLInputElement);
  private readonly speed = byId("speed", HTMLInputElement);
  private readonly run = byId("run", HTMLButtonElement);
  private dragging = false;
  private question = "The program waits for input";

  constructor(private readonly send: (message: FromView) => void) {
    for (const button of document.querySelectorAll("button")) {
      button.addEventListener("click", () => {
        send({ kind: "press", button: button.name });
      });
      // Each stop lends the focus to the editor, where a held key would type.
      button.addEventListener("keydown", (event) => {
        if (event.repeat && event.key === "Enter") {
          event.preventDefault();
        }
      });
    }
    this.speed.max = String(speeds.length - 1);
    this.speed.addEventListener("input", () => {
      const speed = speeds[this.speed.valueAsNumber] ?? 0;
      this.showSpeed(speed);
      send({ kind: "speed", speed });
    });
    this.wireTimeline();
    this.wireInput();
  }

  show({ state, step, first, last }: Picture): void {
    const moving = state === "running" || state === "waiting";
    this.run.name = state === "ended" ? "start" : moving ? "pause" : "continue";
    setText(this.run, state === "ended" ? "Restart" : moving ? "Pause" : "Run");
    for (const control of document.querySelectorAll<HTMLButtonElement | HTMLInputElement>(".live")) {
      control.disabled = state === "ended";
    }
    this.timeline.min = String(first);
    this.timeline.max = String(last);
    if (!this.dragging) {
      this.timeline.valueAsNumber = step;
    }
    setText(byId("time", HTMLElement), `${count(step)} of ${count(last)}`);
    byId("input", HTMLInputElement).placeholder = state === "waiting" ? this.question : "Input";
    document.body.dataset.state = state;
  }

  /** Puts the focus in the input box, which says what the program waits for. */
  ask(question: string): void {
    const input = byId("input", HTMLInputElement);
    this.question = question;
    input.placeholder = question;
    window.focus();
    input.focus();
  }

  showSpeed(speed: number): void {
    const notch = speeds.findIndex((most) => speed > 0 && speed <= most);
    const text = speed === 0 ? "full speed" : `${count(speed)} a second`;
    this.speed.valueAsNumber = notch < 0 ? speeds.length - 1 : notch;
    this.speed.ariaValueText = text;
    setText(byId("pace", HTMLElement), text);
  }

  private wireTimeline(): void {
    this.timeline.addEventListener("input", () => {
      this.dragging = true;
      this.send({ kind: "seek", step: this.timeline.valueAsNumber, dragging: true });
    });
    for (const release of ["pointerup", "pointercancel", "keyup", "blur"]) {
      this.timeline.addEventListener(release, () => {
        if (this.dragging) {
          this.dragging = false;
          this.send({ kind: "seek", step: this.timeline.valueAsNumber, dragging: false });
        }
      });
    }
  }

  private wireInput(): void {
    const input = byId("input", HTMLInputElement);
    const eachKey = byId("each-key", HTMLInputElement);
    const submit = (): void => {
      this.send({ kind: "input", text: input.value });
      input.value = "";
    };
    input.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") {
        submit();
      }
    });
    input.addEventListener("input", () => {
      if (eachKey.checked && input.value) {
        submit();
      }
    });
  }
}
