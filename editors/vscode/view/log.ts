import { byId, element } from "./dom";
import type { Picture } from "./protocol";
import { type Format, hex, show } from "./words";

const list = byId("log", HTMLOListElement);

/** Lists the latest instructions with their transfers, the newest in sight. */
export function showLog({ log }: Picture, format: Format): void {
  list.replaceChildren(
    ...log.flatMap(({ address, text, transfers }) => [
      element("li", "instruction", `${hex(address, 3)}  ${text}`),
      ...transfers.map(({ text, to, value }) => {
        const row = element("li", "transfer", text);
        if (value !== undefined) {
          row.append(element("span", "value", to === "PC" || to === "MAR" ? hex(value, 3) : show(value, format)));
        }
        return row;
      }),
    ]),
  );
  list.scrollTop = list.scrollHeight;
}
