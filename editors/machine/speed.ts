import { count, element, input, setText } from "./dom";
import type { Send } from "./protocol";

/** Instructions a second, for each notch of the slider. 0 is no limit. */
const speeds = [1, 2, 5, 20, 100, 500, 2_000, 10_000, 50_000, 250_000, 1_000_000, 0];

export class Speed {
  private readonly slider = input("", "Speed", "range");
  private readonly pace = element("span", "pace");
  readonly element = element("label", "speed", this.pace, this.slider);

  constructor(send: Send) {
    this.slider.max = String(speeds.length - 1);
    this.slider.addEventListener("input", () => {
      const speed = speeds[this.slider.valueAsNumber] ?? 0;
      this.show(speed);
      send({ kind: "speed", speed });
    });
    this.show(0);
  }

  show(speed: number): void {
    const notch = speeds.findIndex((most) => speed > 0 && speed <= most);
    const text = speed === 0 ? "Full speed" : `${count(speed)} a second`;
    this.slider.valueAsNumber = notch < 0 ? speeds.length - 1 : notch;
    this.slider.ariaValueText = text;
    setText(this.pace, text);
  }
}
