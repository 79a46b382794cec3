// Live and past plots of any channel. The browser remembers which.
import { Chart, MOST_CHANNELS, timeAt } from "./chart.js";
import { $, h, onClick, orTell, show } from "./dom.js";
import { value } from "./format.js";
import { download, get, oneAtATime } from "./station.js";
import { onThemeChange } from "./theme.js";

const SPANS_S = { "2 min": 120, "15 min": 900, "Orbit": 5700, "Day": 86400, "Week": 604800, "All": 1e11 };
const REFRESH_MS = 300;
const WHOLE_MS = 5000;
const OVERLAP_S = 10;
const MOST_PLOTS = 8;

let dictionary;
let spacecraft;
let charts = [];
let span = 900;
// Where on the station's timeline the plots end; null while they follow the present.
let end = null;
let shown = { from: 0, to: 0, now: 0, epochs: [] };
let lastQuery;
let nextMs = 0;
let nextWholeMs = 0;

const names = () => charts.map((chart) => chart.channels.map((channel) => channel.name));

/** Fetches only what is new, and now and then all of it, since a backlog fills the past. */
const refresh = oneAtATime(async () => {
  const asked = charts.filter((chart) => chart.channels.length);
  if (!asked.length) return;
  const query = { channels: names().flat(), span: span.toFixed(3), ...(end != null && { end: end.toFixed(3) }) };
  const began = performance.now();
  const whole = JSON.stringify(query) !== lastQuery || began > nextWholeMs;
  const since = whole ? 0 : Math.max(0, Math.floor(shown.to - OVERLAP_S));
  nextMs = Infinity;
  try {
    const answer = await get("series", { ...query, since });
    if (!whole) {
      answer.series = answer.series.map((tail, i) => joined(shown.series[i], tail, answer.from, since));
      answer.marks = shown.marks.filter(({ t }) => t >= answer.from && t < since).concat(answer.marks);
    }
    [shown, lastQuery] = [answer, JSON.stringify(query)];
  } finally {
    // A long span changes by less than a pixel in the time that it waits.
    nextMs = performance.now() + Math.min(WHOLE_MS, Math.max(REFRESH_MS, (shown.to - shown.from) / 20));
  }
  if (whole) nextWholeMs = performance.now() + Math.max(WHOLE_MS, 10 * (performance.now() - began));
  if (!$("plot-form").contains(document.activeElement)) {
    [$("plot-from").value, $("plot-to").value] = [timeAt(shown, shown.from), timeAt(shown, shown.to)];
  }
  const left = [...shown.series];
  for (const chart of asked) {
    const series = left.splice(0, chart.channels.length);
    if (charts.includes(chart)) chart.draw({ ...shown, series });
  }
});

function joined(old, tail, from, since) {
  const kept = (_, i) => old[0][i] >= from && old[0][i] < since;
  return old.map((column, i) => column.filter(kept).concat(tail[i]));
}

export function showPlots({ id }, latest) {
  if (latest !== dictionary) {
    dictionary = latest;
    spacecraft = id;
    const all = dictionary.channels.map((channel) => channel.name);
    const usual = [/^wheel\..*\.speed$/, /^gyro\.[xyz]$/].map((pattern) => all.filter((name) => pattern.test(name)));
    show($("channel-names"), dictionary.channels.map(({ name, description }) => h("option", { value: name }, description)));
    build(JSON.parse(localStorage.getItem(`plots.${id}`)) ?? usual);
  } else if (performance.now() > nextMs) {
    refresh();
  }
}

function build(lists) {
  charts.forEach((chart) => chart.remove());
  charts = lists.slice(-MOST_PLOTS).map((list, i) => new Chart(
    [...new Set(list)].flatMap((name) => dictionary.channels.find((each) => each.name === name) ?? []).slice(-MOST_CHANNELS),
    (changed) => change(changed.length ? names().with(i, changed) : names().toSpliced(i, 1)),
    (from, to) => look(Math.max(2, to - from), to),
    showCursor));
  $("plots").append(...charts.map((chart) => chart.element));
  refresh();
}

function showCursor(t, mark) {
  const fields = Object.values(mark?.data ?? {}).filter((each) => each != null).map(value).join(" · ");
  show($("plot-cursor"), t != null && timeAt(shown, mark?.t ?? t), t != null && mark && [" ", h("b", mark.name), ` ${fields}`]);
}

function change(lists) {
  build(lists);
  localStorage.setItem(`plots.${spacecraft}`, JSON.stringify(names().filter((list) => list.length)));
}

function look(seconds, until) {
  [span, end] = [seconds, until];
  show($("spans"), Object.entries(SPANS_S).map(([label, each]) => h("button", { "data-span": each, "aria-pressed": each === span }, label)));
  $("follow").setAttribute("aria-pressed", end == null);
  refresh();
}

function pan(direction) {
  const until = Math.max(span, (end ?? shown.now) + (direction * span) / 2);
  look(span, until < shown.now ? until : null);
}

onClick("span", (seconds) => look(Number(seconds), seconds > shown.to ? null : end));
onClick("plot", (name) => {
  if (!names().flat().includes(name)) change([...names(), [name]]);
  charts[names().findIndex((list) => list.includes(name))]?.element.scrollIntoView({ block: "center", behavior: "smooth" });
});
$("earlier").addEventListener("click", () => pan(-1));
$("later").addEventListener("click", () => pan(1));
$("follow").addEventListener("click", () => look(span, end == null ? shown.now : null));
$("plot-csv").addEventListener("click", () => orTell(download("csv",
  { channels: [...new Set(names().flat())], span: (shown.to - shown.from).toFixed(3), end: shown.to.toFixed(3) }, `${spacecraft}-plots.csv`)));
$("plot-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  // The station reads the times, so that they may be written in any form that it takes elsewhere.
  const found = await orTell(get("series", { from: $("plot-from").value, to: $("plot-to").value, since: 1e12 }));
  if (found) look(Math.max(2, found.to - found.from), found.to);
});
onThemeChange(() => dictionary && build(names()));
$("add-plot").addEventListener("click", () => {
  build([...names().filter((list) => list.length), []]);
  charts.at(-1).input.focus();
});

look(span, end);
