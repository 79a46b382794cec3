// The archive's events, newest first.
import { $, h, onClick, show, tag } from "./dom.js";
import { clock, value } from "./format.js";
import { get, oneAtATime } from "./station.js";

const PAGE = 100;
const MOST = 5000;
const TONES = { WARNING: "warn", ERROR: "bad" };

let count;
let most = PAGE;
let trouble = false;

const refresh = oneAtATime(async () => {
  const asked = count;
  count = undefined;
  const events = await get("events", { most, text: $("event-text").value.trim(), ...(trouble && { trouble }) });
  count ??= asked;
  show($("events"),
    events.length ? events.map(row) : h("li.empty", "No events."),
    events.length === most && most < MOST && h("li", h("button.small", { "data-older": "" }, "Older")));
});

export function showEvents(state) {
  if (count !== state.archive.logs.event.records) {
    count = state.archive.logs.event.records;
    refresh();
  }
}

function row({ epoch, seconds, severity, name, data }) {
  const tone = TONES[severity];
  const { from, to, ...rest } = data ?? {};
  const change = from != null && to != null;
  const fields = Object.entries(change ? rest : (data ?? {})).filter(([, each]) => each != null);
  return h("li",
    h("div.head", h(`code.${tone ?? ""}`, name), tone && tag(severity.toLowerCase(), tone),
      h("time", { title: `epoch ${epoch}, ${seconds} s` }, `${epoch} · ${clock(seconds)}`)),
    h("p", change && h("b", `${value(from)} → ${value(to)}`),
      fields.map(([key, each], i) => [i || change ? " · " : "", `${key} `, h("b", value(each))])));
}

$("event-text").addEventListener("input", refresh);
$("event-trouble").addEventListener("click", () => {
  trouble = !trouble;
  $("event-trouble").setAttribute("aria-pressed", trouble);
  refresh();
});
onClick("older", () => {
  most = Math.min(MOST, most * 2);
  refresh();
});
