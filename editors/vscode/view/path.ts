import { byId, setText } from "./dom";
import type { Picture, Transfer } from "./protocol";
import { expressionOf, type Format, hex, show } from "./words";

const columns = 5;

/** Parts of the machine that have no box of their own. */
const aliases: Partial<Record<string, string>> = { input: "IN", output: "OUT" };

/** The boxes of the machine round its bus. The registers' boxes can be edited. */
export class DataPath {
  private readonly boxes = [...byId("path", HTMLElement).querySelectorAll<HTMLElement>("[data-part]")];
  private readonly fields = [...byId("path", HTMLElement).querySelectorAll("input")];
  private format: Format = "dec";

  constructor(set: (expression: string, value: string) => void) {
    for (const field of this.fields) {
      field.addEventListener("keydown", ({ key }) => {
        if (key === "Enter") {
          set(`$${field.name}`, expressionOf(field.value, this.formatOf(field.name)));
        }
        if (key === "Enter" || key === "Escape") {
          field.value = field.defaultValue;
        }
      });
      field.addEventListener("blur", () => (field.value = field.defaultValue));
    }
  }

  show({ registers, memory, log, state }: Picture, format: Format): void {
    this.format = format;
    for (const field of this.fields) {
      const word = registers[field.name] ?? 0;
      const text = field.name === "PC" || field.name === "MAR" ? hex(word, 3) : show(word, this.formatOf(field.name));
      if (text !== field.defaultValue) {
        field.value = field.defaultValue = text;
      }
      field.readOnly = state !== "stopped";
    }
    const executed = log.at(-1);
    const transfer = executed?.transfers.at(-1);
    setText(byId("cell", HTMLElement), show(memory[registers.MAR ?? 0] ?? 0, format));
    setText(byId("control", HTMLElement), executed?.text ?? "–");
    setText(byId("transfer", HTMLElement), transfer?.text ?? "");
    this.light(transfer);
  }

  /** Addresses and instructions make sense in hex only. */
  private formatOf(register: string): Format {
    return ["PC", "MAR", "IR"].includes(register) ? "hex" : this.format;
  }

  private light(transfer: Transfer | undefined): void {
    const find = (part = ""): number => this.boxes.findIndex((box) => box.dataset.part === (aliases[part] ?? part));
    const [from, to] = [find(transfer?.from), find(transfer?.to)];
    for (const [index, box] of this.boxes.entries()) {
      box.classList.toggle("from", index === from && from !== to);
      box.classList.toggle("to", index === to);
    }
    // The drawing is two units wide for each column, and two high.
    const x = (index: number): string => String(2 * (index % columns) + 1);
    const y = (index: number): string => (index < columns ? "0" : "2");
    const route = from < 0 || to < 0 || from === to ? "" : `M${x(from)} ${y(from)}V1H${x(to)}V${y(to)}`;
    byId("route", SVGPathElement).setAttribute("d", route);
  }
}
