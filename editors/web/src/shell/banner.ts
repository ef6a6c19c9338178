// The messages across the top of the page.

import { button, byId, element, span } from "./dom";

export interface Action {
  label: string;
  run: () => unknown;
}

const banners = new Map<string, HTMLElement>();

/** Shows a message until it is dismissed, in place of any other on that topic. */
export function announce(topic: string, text: string, action?: Action): void {
  if (banners.get(topic)?.firstChild?.textContent === text) {
    return;
  }
  withdraw(topic);
  const banner = element("div", { className: "banner", role: "alert" }, span("text", text));
  if (action) {
    banner.append(button(action.label, action.run));
  }
  // It stays in the list, so that the same message does not come back.
  const dismiss = (): void => {
    banner.remove();
  };
  banner.append(button("×", dismiss, { className: "quiet", ariaLabel: "Dismiss" }));
  banners.set(topic, banner);
  byId("banners").append(banner);
}

export function withdraw(topic: string): void {
  banners.get(topic)?.remove();
  banners.delete(topic);
}
