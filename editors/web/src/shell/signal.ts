/** Something that happens, and those who want to know. */
export class Signal<Value = undefined> {
  private readonly listeners: ((value: Value) => unknown)[] = [];

  listen(listener: (value: Value) => unknown): void {
    this.listeners.push(listener);
  }

  send(...[value]: Value extends undefined ? [] : [Value]): void {
    for (const listener of this.listeners) {
      listener(value as Value);
    }
  }
}
