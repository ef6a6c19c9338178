import { byId, element, setText } from "./dom";
import type { Picture } from "./protocol";
import { expressionOf, type Format, hex, show } from "./words";

const columns = 8;
const pageRows = 8;

const moves: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -columns,
  ArrowDown: columns,
  PageUp: -columns * pageRows,
  PageDown: columns * pageRows,
  Home: -Infinity,
  End: Infinity,
};

interface Cell {
  box: HTMLElement;
  label: HTMLElement;
  value: HTMLElement;
  /** What it was last drawn from, so that an unchanged one costs nothing. */
  drawn: string;
}

/** The memory as a grid. It is one stop for Tab; the arrow keys move in it, and Enter edits. */
export class MemoryGrid {
  private readonly grid = byId("memory", HTMLElement);
  private readonly follow = byId("follow", HTMLInputElement);
  private readonly cells: Cell[] = [];
  private labels = new Map<string, number>();
  private format: Format = "dec";
  private cursor = 0;

  constructor(private readonly set: (expression: string, value: string) => void) {
    this.grid.addEventListener("keydown", (event) => {
      const move = moves[event.key];
      if (event.target instanceof HTMLInputElement || (move === undefined && event.key !== "Enter" && event.key !== "F2")) {
        return;
      }
      event.preventDefault();
      if (move === undefined) {
        this.edit();
      } else {
        this.focus(this.cursor + move);
      }
    });
    const search = byId("goto", HTMLInputElement);
    search.addEventListener("keydown", ({ key }) => {
      const text = search.value.trim();
      const address = this.labels.get(text) ?? (/^(0x)?0?[0-9a-f]{1,3}$/i.test(text) ? parseInt(text, 16) : undefined);
      search.setCustomValidity(key === "Enter" && address === undefined ? "Type a label, or an address in hex." : "");
      if (key === "Enter" && search.reportValidity() && address !== undefined) {
        this.follow.checked = false;
        this.focus(address);
      }
    });
  }

  show({ memory, labels, registers, log }: Picture, format: Format): void {
    this.format = format;
    this.labels = new Map(Object.entries(labels));
    while (this.cells.length < memory.length) {
      this.addRow();
    }
    const names = new Map([...this.labels].map(([name, address]) => [address, name]));
    const written = log.flatMap(({ transfers }) => transfers.flatMap(({ address }) => address ?? []));
    for (const [address, cell] of this.cells.entries()) {
      const word = memory[address] ?? 0;
      const name = names.get(address) ?? "";
      const marks = [
        address === registers.PC ? "pc" : "",
        address === registers.MAR ? "mar" : "",
        address === written.at(-1) ? "newest" : "",
        written.includes(address) ? "written" : "",
        word === 0 && !name ? "blank" : "",
      ].join(" ");
      const drawn = `${String(word)} ${format} ${marks} ${name}`;
      if (drawn !== cell.drawn) {
        cell.drawn = drawn;
        cell.box.className = `cell ${marks}`;
        cell.box.title = `${hex(address, 3)} ${name}`;
        setText(cell.label, name);
        setText(cell.value, show(word, format));
      }
    }
    if (this.follow.checked && !this.grid.contains(document.activeElement)) {
      this.reveal(registers.PC ?? 0);
    }
  }

  private addRow(): void {
    const row = element("div", "row");
    const header = element("div", "address", hex(this.cells.length, 3));
    row.role = "row";
    header.role = "rowheader";
    row.append(header);
    for (let column = 0; column < columns; column++) {
      const address = this.cells.length;
      const cell = { box: element("div", "cell"), label: element("span", "label"), value: element("span", "value"), drawn: "" };
      cell.box.role = "gridcell";
      cell.box.tabIndex = address === this.cursor ? 0 : -1;
      cell.box.append(cell.label, cell.value);
      cell.box.addEventListener("focus", () => {
        this.focus(address);
      });
      cell.box.addEventListener("dblclick", () => {
        this.edit();
      });
      row.append(cell.box);
      this.cells.push(cell);
    }
    this.grid.append(row);
  }

  private focus(address: number): void {
    this.cells[this.cursor]?.box.setAttribute("tabindex", "-1");
    this.cursor = Math.min(Math.max(address, 0), this.cells.length - 1);
    this.cells[this.cursor]?.box.setAttribute("tabindex", "0");
    this.cells[this.cursor]?.box.focus();
  }

  /** Scrolls the grid alone, and not the page round it. */
  private reveal(address: number): void {
    const height = this.grid.scrollHeight / this.grid.childElementCount;
    const top = Math.floor(address / columns) * height;
    if (top < this.grid.scrollTop || top + height > this.grid.scrollTop + this.grid.clientHeight) {
      this.grid.scrollTop = top - height;
    }
  }

  private edit(): void {
    const address = this.cursor;
    const cell = this.cells[address];
    if (!cell || cell.box.querySelector("input")) {
      return;
    }
    const field = element("input", "editor");
    field.value = cell.value.textContent;
    field.ariaLabel = `The word at ${hex(address, 3)}`;
    field.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") {
        this.set(`$M[${String(address)}]`, expressionOf(field.value, this.format));
      }
      if (key === "Enter" || key === "Escape") {
        cell.box.focus();
      }
    });
    field.addEventListener("blur", () => {
      field.remove();
    });
    cell.box.append(field);
    field.focus();
    field.select();
  }
}
