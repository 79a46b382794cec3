// Light or dark. The page follows the system until the operator chooses.
import { $ } from "./dom.js";

const system = matchMedia("(prefers-color-scheme: light)");
const listeners = [];

/** Returns one of the style sheet's colours, for a canvas. */
export const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);

export const onThemeChange = (listener) => listeners.push(listener);

function apply() {
  const theme = localStorage.getItem("theme") ?? (system.matches ? "light" : "dark");
  document.documentElement.dataset.theme = theme;
  $("theme").textContent = theme === "light" ? "Dark" : "Light";
  listeners.forEach((listener) => listener());
}

$("theme").addEventListener("click", () => {
  localStorage.setItem("theme", $("theme").textContent.toLowerCase());
  apply();
});
system.addEventListener("change", apply);
apply();
