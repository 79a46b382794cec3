// The tabs, and the keys that work everywhere. A section names the views that show it in data-views.
import { $, onClick } from "./dom.js";

const tabs = [...document.querySelectorAll("nav a")];
const main = document.querySelector("main");
const listeners = [];

export const inView = (section) => !main.querySelector(`section.${section}`).hidden;

export const onViewChange = (listener) => listeners.push(listener);

/** Shows a view at once, so that the caller can move the focus into it. */
export function openView(name) {
  location.hash = name;
  follow();
}

/** Opens a view with a text in its search box. */
export function search(view, box, text) {
  openView(view);
  $(box).value = text;
  $(box).dispatchEvent(new Event("input"));
}

function follow() {
  const current = tabs.find((tab) => tab.hash === location.hash) ?? tabs[0];
  main.dataset.view = current.hash.slice(1);
  tabs.forEach((tab) => tab.setAttribute("aria-current", tab === current ? "page" : "false"));
  main.querySelectorAll("section").forEach((section) => (section.hidden = !section.dataset.views.split(" ").includes(main.dataset.view)));
  listeners.forEach((listener) => listener());
}

document.addEventListener("keydown", (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return;
  if (event.target.matches("input, textarea, select")) {
    if (event.key === "Escape") event.target.blur();
    return;
  }
  if (/^[1-9]$/.test(event.key) && tabs[event.key - 1]) {
    openView(tabs[event.key - 1].hash);
    tabs[event.key - 1].focus();
  } else if (event.key === "c") {
    if (!inView("command")) openView("commands");
    $("command").focus();
  } else if (event.key === "/") {
    main.querySelector("section:not([hidden]) input[type=search]")?.focus();
  } else {
    return;
  }
  event.preventDefault();
});
onClick("events", (text) => search("events", "event-text", text));
addEventListener("hashchange", follow);
follow();
