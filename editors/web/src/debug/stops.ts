import type { DebugProtocol } from "@vscode/debugprotocol";
import { isRecord } from "../files/project";
import { prefer, preference } from "../shell/preferences";
import { Signal } from "../shell/signal";

type Filter = DebugProtocol.ExceptionBreakpointsFilter;

/** The hazards at which a run stops, such as an endless loop. The adapter calls them exception filters. */
export class Stops {
  readonly changed = new Signal();
  offered: Filter[] = [];

  get chosen(): string[] {
    return this.offered.filter((filter) => this.isOn(filter)).map(({ filter }) => filter);
  }

  private get choices(): Record<string, unknown> {
    const stored = preference("stops");
    return isRecord(stored) ? stored : {};
  }

  isOn(filter: Filter): boolean {
    return (this.choices[filter.filter] ?? filter.default) === true;
  }

  choose({ filter }: Filter, isOn: boolean): void {
    prefer("stops", { ...this.choices, [filter]: isOn });
    this.changed.send();
  }
}
