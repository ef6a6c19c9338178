// What the machine view and the extension say to each other. A picture is the
// body of the adapter's event `lectern/picture`; all its words are unsigned.

export interface Transfer {
  text: string;
  from: string;
  to: string;
  value?: number;
  /** The memory cell that it writes. */
  address?: number;
}

export interface Executed {
  address: number;
  text: string;
  transfers: Transfer[];
}

export interface Picture {
  state: "running" | "waiting" | "stopped" | "ended";
  step: number;
  first: number;
  last: number;
  /** Counted from 1; 0 where the code has no source. */
  line: number;
  source: string;
  output: string;
  registers: Record<string, number>;
  memory: number[];
  labels: Record<string, number>;
  display: { start: number; width: number; height: number };
  /** The latest instructions, oldest first. The last may be half done. */
  log: Executed[];
}

export type ToView =
  | { kind: "picture"; picture: Picture }
  | { kind: "focus" }
  | { kind: "ask"; question: string; problem: string }
  | { kind: "empty"; text: string }
  | { kind: "problem"; text: string }
  | { kind: "speed"; speed: number };

export type FromView =
  | { kind: "ready" }
  | { kind: "press"; button: string }
  | { kind: "seek"; step: number; dragging: boolean }
  | { kind: "speed"; speed: number }
  | { kind: "input"; text: string }
  /** Asks about the line of the output that has that many below it, or else about one to be chosen. */
  | { kind: "why"; linesBelow?: number }
  | { kind: "set"; expression: string; value: string };
