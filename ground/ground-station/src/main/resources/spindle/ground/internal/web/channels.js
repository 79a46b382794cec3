// Every channel and limit monitor. A component is the first word of a name, so a user's own appears by itself.
import { $, h, onClick, show, table, tag } from "./dom.js";
import { clock, value } from "./format.js";
import { doubted, LIMIT_TONES, limitTone } from "./quality.js";
import { get, oneAtATime } from "./station.js";
import { search } from "./views.js";

const EXTREMES_MS = 3000;
const CHANNELS_MS = 1000;

let extremes = {};
let extremesMs = -Infinity;
let channelsMs = -Infinity;

const loadExtremes = oneAtATime(async () => (extremes = await get("minmax")));
const plottable = (name, label, title) => h("button.plain", { "data-plot": name, title }, label);
const component = ({ name }) => name.split(/[. ]/)[0];

export function showLimits({ values }, { limits }) {
  const bounds = (low, high) => [low != null && `< ${low}`, high != null && `> ${high}`].filter(Boolean).join(", ") || "—";
  const rows = limits.map((limit) => {
    const state = values[`limit.${limit.name}`];
    return [plottable(limit.channel, limit.name, limit.channel), doubted(limit.channel, values, value(values[limit.channel])),
      h("span.dim", bounds(limit.yellow_low, limit.yellow_high)), h("span.dim", bounds(limit.red_low, limit.red_high)),
      tag(state ?? "—", LIMIT_TONES[state] ?? "dim")];
  });
  show($("limits"), rows.length
    ? table(["Monitor", "Value", "Yellow", "Red", "State"], rows)
    : h("p.empty", "No limit monitor is configured."));
}

export function showChannels({ values }, dictionary) {
  if (performance.now() - extremesMs > EXTREMES_MS) {
    extremesMs = performance.now();
    loadExtremes();
  }
  if (performance.now() - channelsMs < CHANNELS_MS) return;
  channelsMs = performance.now();
  showComponent(dictionary);
  const [text, chosen] = [$("channel-text").value.trim().toLowerCase(), $("component").value];
  const extreme = (point) => point && h("span.dim", { title: `in epoch ${point.epoch}, at ${clock(point.seconds)}` }, value(point.value));
  show($("channels"), table(["Channel", "Value", "Min", "Max"], dictionary.channels
    .filter((each) => (!chosen || component(each) === chosen) && `${each.name} ${each.description}`.toLowerCase().includes(text))
    .sort((a, b) => a.name.localeCompare(b.name))
    .map(({ name, unit, description }) => [
      plottable(name, name, `${description}. Click to plot it.`),
      h(`span.${typeof values[name] === "string" ? "words" : "number"}.${limitTone(name, values, dictionary.limits)}`,
        doubted(name, values, value(values[name])), unit && h("span.dim", ` ${unit}`)),
      extreme(extremes[name]?.min), extreme(extremes[name]?.max)])));
}

function showComponent({ channels, commands, parameters }) {
  const chosen = $("component").value;
  const own = (each) => component(each) === chosen;
  show($("component"), h("option", { value: "" }, "All components"),
    [...new Set(channels.map(component))].sort().map((name) => h("option", { value: name }, name)));
  show($("component-links"), chosen && [
    commands.filter(own).map(({ name, description }) => h("button.small.mono", { "data-command": `${name} `, title: description }, name)),
    parameters.some(own) && h("button.small", { "data-parameters": `${chosen}.` }, "Parameters"),
    h("button.small", { "data-events": `${chosen}.` }, "Events")]);
}

for (const id of ["channel-text", "component"]) $(id).addEventListener("input", () => (channelsMs = -Infinity));
onClick("parameters", (text) => search("parameters", "parameter-text", text));
