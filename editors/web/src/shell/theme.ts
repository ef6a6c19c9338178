import { prefer, preference } from "./preferences";

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Follows the system's light or dark, until the button is pressed. */
export function makeThemeSwitch(control: HTMLElement): void {
  const isDark = (): boolean => {
    const theme = preference("theme");
    return theme === null ? systemIsDark.matches : theme === "dark";
  };
  const paint = (): void => {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    control.ariaPressed = String(isDark());
  };
  control.addEventListener("click", () => {
    prefer("theme", isDark() ? "light" : "dark");
    paint();
  });
  systemIsDark.addEventListener("change", paint);
  paint();
}
