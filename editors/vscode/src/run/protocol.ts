// The parts of the adapter's messages that the extension reads.

/** The body of the event `lectern/waiting`. */
export interface Waiting {
  /** Counted from 1; 0 where the code has no source. */
  line: number;
  wants: string;
  /** What was wrong with the last value. */
  problem?: string;
}

/** The body of the event `lectern/status`. */
export interface Status {
  state: "halted" | "running" | "fault";
  text: string;
  /** A test's verdict. */
  passed?: boolean;
}

export interface AdapterEvent {
  type: "event";
  event: string;
  body?: unknown;
}

export interface AdapterResponse {
  type: "response";
  request_seq: number;
  command: string;
  success: boolean;
  message?: string;
  body?: { result?: string; error?: { id: number; format: string; showUser?: boolean } };
}

/** Says where a program waits, and for what. */
export function question({ line, wants }: Waiting): string {
  return line > 0 ? `Line ${String(line)} is waiting for ${wants}` : `The program is waiting for ${wants}`;
}
