// Limits, tasks, the archive and every channel.
import { $, h, onClick, show, table, tag } from "./dom.js";
import { clock, fixed, named, value } from "./format.js";
import { download, get, oneAtATime } from "./station.js";

const TONES = { GREEN: "good", YELLOW: "warn", RED: "bad", STALE: "warn" };
const EXTREMES_MS = 3000;
const CHANNELS_MS = 1000;

let extremes = {};
let extremesMs = -Infinity;
let channelsMs = -Infinity;
let spacecraft = "";

const loadExtremes = oneAtATime(async () => (extremes = await get("minmax")));
const plottable = (name, label = name, title = "Plot it") => h("button.plain", { "data-plot": name, title }, label);
const count = (n, tone) => h(`span.${n > 0 ? tone : "dim"}`, value(n));

export function showTables({ id, values, archive }, dictionary) {
  spacecraft = id;
  showLimits(values, dictionary);
  showTasks(values);
  showArchive(archive, values);
  if (performance.now() - extremesMs > EXTREMES_MS) {
    extremesMs = performance.now();
    loadExtremes();
  }
  if (performance.now() - channelsMs > CHANNELS_MS) {
    channelsMs = performance.now();
    showChannels(values, dictionary);
  }
}

function showLimits(values, { limits }) {
  const bounds = (low, high) => [low != null && `< ${low}`, high != null && `> ${high}`].filter(Boolean).join(", ") || "—";
  const rows = limits.map((limit) => {
    const state = values[`limit.${limit.name}`];
    return [plottable(limit.channel, limit.name, limit.channel), value(values[limit.channel]),
      h("span.dim", bounds(limit.yellow_low, limit.yellow_high)), h("span.dim", bounds(limit.red_low, limit.red_high)),
      tag(state ?? "—", TONES[state] ?? "dim")];
  });
  show($("limits"), rows.length
    ? table(["Monitor", "Value", "Yellow", "Red", "State"], rows)
    : h("p.empty", "No limit monitor is configured."));
}

function showTasks(values) {
  const millis = (seconds) => fixed(seconds == null ? null : seconds * 1000, 2);
  show($("tasks"), table(["Task", "Longest, ms", "Late, ms", "Overruns", "Failed", "Dropped"],
    named(values, /^task\.(.+)\.run_time$/).map((name) => {
      const read = (key) => values[`task.${name}.${key}`];
      return [name, millis(read("run_time")), millis(read("lateness")),
        count(read("overruns"), "warn"), count(read("failures"), "bad"), count(read("queue_dropped"), "warn")];
    })));
}

function showArchive({ logs }, values) {
  const gaps = ({ missing, unavailable }) => {
    if (missing == null) return h("span.dim", "—");
    if (unavailable) return h("span.bad", `${missing} missing, ${unavailable} asked for in vain`);
    return missing ? h("span.warn", `${missing} missing`) : h("span.good", "none");
  };
  const full = (name) => values[`log.${name}.full`] != null && h("span.dim", ` ${fixed(values[`log.${name}.full`], 0)}% full on board`);
  show($("archive"), table(["Log", "Records", "Gaps", ""], Object.entries(logs).map(([name, log]) =>
    [[name, full(name)], log.records, gaps(log), h("button.small", { "data-csv": name }, "CSV")])));
}

function showChannels(values, { channels }) {
  const text = $("channel-text").value.trim().toLowerCase();
  const extreme = (point) => point && h("span.dim", { title: `at ${point.epoch} · ${clock(point.seconds)}` }, value(point.value));
  show($("channels"), table(["Channel", "Value", "Min", "Max"], channels
    .filter(({ name, description }) => `${name} ${description}`.toLowerCase().includes(text))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, unit, description }) => [
      plottable(name, name, `${description}. Click to plot it.`),
      [value(values[name]), unit && h("span.dim", ` ${unit}`)], extreme(extremes[name]?.min), extreme(extremes[name]?.max)])));
}

$("channel-text").addEventListener("input", () => (channelsMs = -Infinity));
onClick("csv", (log) => download(`csv?log=${encodeURIComponent(log)}`, `${spacecraft}-${log}.csv`)
  .catch((error) => alert(`The export failed: ${error.message}`)));
