// Light or dark: as the system says, until the analyst chooses.

import { h } from "./dom.js";

const KEY = "sotto.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** Fires `change` for what is drawn, and cannot follow the style sheets by itself. */
export const theme = new EventTarget();

systemIsDark.addEventListener("change", applyTheme);

export function applyTheme() {
  document.documentElement.style.colorScheme = localStorage.getItem(KEY) ?? "";
  theme.dispatchEvent(new Event("change"));
}

function isDark() {
  return (localStorage.getItem(KEY) ?? (systemIsDark.matches ? "dark" : "light")) === "dark";
}

export function themeSwitch() {
  const button = h("button", { class: "quiet theme", type: "button", "aria-label": "Dark theme", title: "Dark theme" });
  const mark = () => button.setAttribute("aria-pressed", String(isDark()));
  button.addEventListener("click", () => {
    if (isDark() === systemIsDark.matches) {
      localStorage.setItem(KEY, isDark() ? "light" : "dark");
    } else {
      localStorage.removeItem(KEY);
    }
    applyTheme();
  });
  theme.addEventListener("change", mark);
  mark();
  return button;
}
