// The alarms. The station keeps them, so every operator sees the same list.
import { $, h, onClick, orTell, show, tag } from "./dom.js";
import { clock, utc } from "./format.js";
import { post } from "./station.js";

let fresh = [];

export function showAlarms({ alarms, age_s: age }) {
  fresh = alarms.filter((alarm) => !alarm.acknowledged).map((alarm) => alarm.id);
  $("acknowledge-all").hidden = fresh.length < 2;
  show($("alarms"), alarms.length ? alarms.map(row) : h("li.empty", age == null ? "No telemetry has arrived yet." : "There are no alarms."));
}

function row({ id, level, title, detail, search, raised, epoch, seconds, active, acknowledged }) {
  const tone = level === "critical" ? "bad" : "warn";
  return h(`li.alarm.is-${tone}`,
    h("div.head", h("b", title), tag(level, tone),
      acknowledged ? tag("acknowledged", "dim") : h("button.small", { "data-acknowledge": id }, "Acknowledge")),
    h("p", h("time", raised ? utc(raised) : `epoch ${epoch} · ${clock(seconds)}`), active ? " · still active" : " · latched", detail && ` · ${detail}`, " · ",
      h("button.plain.link", { "data-events": search }, "events")));
}

const acknowledge = (ids) => orTell(post("alarms/acknowledge", { ids }));

onClick("acknowledge", (id) => acknowledge([Number(id)]));
$("acknowledge-all").addEventListener("click", () => acknowledge(fresh));
