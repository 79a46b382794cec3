// The top bar: whether the spacecraft is healthy, what it is doing, and when the next contact is.
import { $, figure, say, show } from "./dom.js";
import { clock, fixed, plural, span, utc } from "./format.js";
import { nextPass } from "./passes.js";
import { doubted } from "./quality.js";

// Three health records have been missed.
const STALE_S = 13;

/** Returns the link's state as a word, and a sentence if the values are not live. */
function link(state) {
  if (state.problem) return ["No link", `The station ${state.problem.replace(/^connecting/, "is connecting")}.`];
  if (state.status !== "offline" && state.age_s != null && state.age_s <= STALE_S + state.lag_s) return ["Live", null];
  if (!state.contact_expected) return ["Out of contact", "The spacecraft is out of contact."];
  if (state.status === "offline") return ["Spacecraft offline", "The spacecraft has left the broker."];
  return state.age_s == null ? ["Waiting", `Nothing has arrived from ${state.id} yet.`] : ["Silent", "No health record is arriving."];
}

export const isLive = (state) => !link(state)[1];

/** Returns the header's tone and its words. It is green only while the data is live and there is no alarm at all. */
function health({ alarms, age_s: age }, live) {
  if (!alarms.length) return live ? ["good", "Healthy"] : ["idle", age == null ? "Health unknown" : "No alarm at last contact"];
  const critical = alarms.filter((alarm) => alarm.level === "critical").length;
  const fresh = alarms.filter((alarm) => !alarm.acknowledged).length;
  const counts = [critical && `${critical} critical`, alarms.length > critical && plural(alarms.length - critical, "warning")];
  return [`${critical ? "bad" : "warn"}${fresh ? " fresh" : ""}`,
    `${counts.filter(Boolean).join(", ")} · ${fresh ? `${fresh} to acknowledge` : "acknowledged"}`];
}

function contact(state) {
  const pass = nextPass(state.now);
  const left = (time) => clock((Date.parse(time) - Date.parse(state.now)) / 1000);
  if (!pass) return figure("Next pass", "—");
  return Date.parse(pass.rise) > Date.parse(state.now) ? figure("Next pass in", left(pass.rise)) : figure("Pass ends in", left(pass.set));
}

function draw(state, [tone, words], [word, trouble]) {
  const { values } = state;
  const heard = state.age_s != null;
  const doing = ["spacecraft.mode", "payload.mode", "adcs.mode"].map((name) => values[name]).filter(Boolean);
  document.title = `${tone === "good" ? "" : `${words} · `}${state.id ?? "Ground"} · Spindle`;
  document.body.classList.toggle("stale", word !== "Live");
  $("summary").className = tone.replace(/\w+/g, "is-$&");
  show($("name"), state.id ?? "Spindle");
  show($("health"), words);
  show($("link"), word);
  show($("figures"),
    figure("Modes: spacecraft · payload · ADCS", doing.join(" · ") || "—"),
    contact(state),
    figure("Battery", doubted("battery.voltage", values, fixed(values["battery.voltage"], 2, " V"))),
    figure("Backlog", values["link.backlog"] ?? "—"),
    figure("Data age", heard ? span(state.age_s) : "—"),
    figure("UTC", state.now ? utc(state.now) : "—"));
  const offset = heard && !trouble && !state.demo ? (Date.parse(state.utc) - Date.parse(state.now)) / 1000 + state.age_s : 0;
  say("banner", [
    trouble,
    trouble && heard && `The values in grey are ${span(state.age_s)} old.`,
    Math.abs(offset) > 60 + state.lag_s && `The spacecraft's UTC is ${span(Math.abs(offset))} ${offset > 0 ? "ahead of" : "behind"} the station's.`,
    state.archive?.problem && `The station has a problem: ${state.archive.problem}`,
  ].filter(Boolean).join(" "));
}

export function showHeader(state) {
  draw(state, state.problem && !state.alarms.length ? ["warn", "Health unknown"] : health(state, isLive(state)), link(state));
}

export function showNoStation(last, sinceSeconds, locked) {
  const aged = { ...last, now: null, utc: null, age_s: last.age_s == null ? null : last.age_s + sinceSeconds };
  draw(aged, [locked ? "idle" : "bad", "Health unknown"], locked ? ["Locked", null] : ["No station", "The ground station does not answer."]);
}
