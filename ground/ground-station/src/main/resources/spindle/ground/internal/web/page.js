// Polls the station, and hands its state to each panel.
import { showAttitude } from "./attitude.js";
import { showCommands } from "./command.js";
import { $, figure, h, show, tag } from "./dom.js";
import { showEvents } from "./events.js";
import { showFaults } from "./faults.js";
import { clock, fixed, named, span } from "./format.js";
import { showModes } from "./modes.js";
import { showPlots } from "./plots.js";
import { showQueue } from "./queue.js";
import { get, useToken } from "./station.js";
import { showTables } from "./tables.js";
import { showWheels } from "./wheels.js";

const POLL_MS = 200;
// Three health records have been missed.
const STALE_S = 13;
const PANELS = [showModes, showAttitude, showWheels, showCommands, showEvents, showPlots, showTables, showFaults,
  showQueue];

let dictionary;
let dictionaryMark;
let last = { values: {} };
let lastMs = 0;

/** Returns the link's state as a word, a tone, and a sentence if all is not well. */
function link(state) {
  if (state.problem) return ["No link", "bad", `The station ${state.problem.replace(/^connecting/, "is connecting")}.`];
  if (state.status === "offline") return ["Spacecraft offline", "bad", "The spacecraft has left the broker."];
  if (state.age_s == null) return ["Waiting", "warn", `Nothing has been heard from ${state.id} yet.`];
  if (state.age_s > STALE_S + state.lag_s) return ["Silent", "warn", "No health record is coming."];
  return ["Live", "good", null];
}

function limits(values) {
  const states = named(values, /^limit\.([^.]+)$/).map((name) => values[`limit.${name}`]);
  const counts = ["RED", "YELLOW", "STALE"].map((word) => [states.filter((each) => each === word).length, word]);
  const words = counts.filter(([count]) => count).map(([count, word]) => `${count} ${word.toLowerCase()}`);
  if (!states.length) return figure("Limits", "none", "dim");
  const tone = counts[0][0] ? "bad" : words.length ? "warn" : "good";
  return figure("Limits", h("a", { href: "#limits-panel" }, words.join(", ") || "all green"), tone);
}

function showHeader(state, [word, tone, trouble]) {
  const heard = state.age_s != null;
  document.title = `${trouble ? `${word} · ` : ""}${state.id ?? "Ground"} · Spindle`;
  document.body.classList.toggle("stale", Boolean(trouble));
  show($("name"), state.id ?? "Spindle");
  show($("link"), tag(word, tone));
  show($("figures"),
    figure("Age of data", heard ? span(state.age_s) : "—", trouble ? tone : ""),
    figure("Epoch · time", heard ? `${state.epoch} · ${clock(state.seconds)}` : "—"),
    figure("UTC on board", typeof state.utc === "string" ? state.utc.slice(0, 19).replace("T", " ") : "—"),
    figure("Battery", fixed(state.values["battery.voltage"], 2, " V")),
    figure("To come down", state.values["link.backlog"] ?? "—"),
    limits(state.values));
  const lines = [
    trouble,
    trouble && heard && `The values in grey are ${span(state.age_s)} old.`,
    state.archive?.problem && `Trouble at the station: ${state.archive.problem}`,
  ].filter(Boolean);
  $("banner").hidden = !lines.length;
  show($("banner"), lines.join(" "));
}

async function poll() {
  try {
    const state = { values: {}, ...(await get("state")) };
    if (state.dictionary !== dictionaryMark) {
      dictionary = { channels: [], commands: [], limits: [], parameters: [], ...(await get("dictionary")) };
      dictionaryMark = state.dictionary;
    }
    [last, lastMs] = [state, Date.now()];
  } catch (error) {
    const locked = error.status === 401;
    const aged = { ...last, age_s: last.age_s == null ? null : last.age_s + (Date.now() - lastMs) / 1000 };
    $("unlock").hidden = !locked;
    showHeader(aged, locked ? ["Locked", "warn", null] : ["No station", "bad", "The ground station does not answer."]);
    return;
  }
  $("unlock").hidden = true;
  showHeader(last, link(last));
  for (const panel of PANELS) {
    // Anyone at the broker can publish nonsense, which must not stop the other panels.
    try {
      panel(last, dictionary);
    } catch (error) {
      console.error(error);
    }
  }
}

$("unlock").addEventListener("submit", (event) => {
  event.preventDefault();
  useToken($("token").value);
  $("token").value = "";
});

(function again() {
  poll().finally(() => setTimeout(again, document.hidden ? 2000 : POLL_MS));
})();
