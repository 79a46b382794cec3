// The archive's events, newest first.
import { $, h, onClick, onToggle, show, tag } from "./dom.js";
import { value, when } from "./format.js";
import { get, oneAtATime } from "./station.js";

const PAGE = 100;
const MOST = 5000;
const TONES = { WARNING: "warn", ERROR: "bad" };

let count;
let most = PAGE;

const refresh = oneAtATime(async () => {
  const asked = count;
  count = undefined;
  const events = await get("events", { most, text: $("event-text").value.trim(), ...(trouble() && { trouble: "" }) });
  count ??= asked;
  show($("event-list"),
    events.length ? events.map((event) => eventRow(event, when(event))) : h("li.empty", "No events."),
    events.length === most && most < MOST && h("li", h("button.small", { "data-older": "" }, "Older")));
});
const trouble = onToggle("event-trouble", refresh);

export function showEvents(state) {
  if (count !== state.archive.logs.event.records) {
    count = state.archive.logs.event.records;
    refresh();
  }
}

export function eventRow({ epoch, seconds, severity, name, data }, time) {
  const tone = TONES[severity];
  const { from, to, ...rest } = data ?? {};
  const change = from != null && to != null;
  const fields = Object.entries(change ? rest : (data ?? {})).filter(([, each]) => each != null);
  return h("li",
    h("div.head", h(`code.${tone ?? ""}`, name), tone && tag(severity.toLowerCase(), tone),
      h("time", { title: epoch == null ? null : `epoch ${epoch}, ${seconds} s` }, time)),
    h("p", change && h("b", `${value(from)} → ${value(to)}`),
      fields.map(([key, each], i) => [i || change ? " · " : "", `${key} `, h("b", value(each))])));
}

$("event-text").addEventListener("input", refresh);
onClick("older", () => {
  most = Math.min(MOST, most * 2);
  refresh();
});
