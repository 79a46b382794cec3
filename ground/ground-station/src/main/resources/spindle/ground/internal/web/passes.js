// The coming passes, as the station predicts them.
import { $, h, orTell, say, show, table } from "./dom.js";
import { clock, fixed, utc } from "./format.js";
import { get, oneAtATime, post } from "./station.js";

const REFRESH_MS = 2000;
const POINTS = ["N", "NE", "E", "SE", "S", "SW", "W", "NW"];

export let orbit = { passes: [] };
let nextMs = 0;

const load = oneAtATime(async () => (orbit = await get("orbit")));
const coming = (now) => orbit.passes.filter((pass) => Date.parse(pass.set) > Date.parse(now));

/** Returns the pass that is under way, or else the next one. */
export const nextPass = (now) => coming(now)[0];

export function followOrbit() {
  if (performance.now() > nextMs) {
    nextMs = performance.now() + REFRESH_MS;
    load();
  }
}

export function showPasses({ now, demo }) {
  const compass = (degrees) => POINTS[Math.round(degrees / 45) % 8];
  const rows = coming(now).map((pass) => [
    h(`time.${Date.parse(pass.rise) <= Date.parse(now) ? "good" : ""}`, { title: utc(pass.rise) }, utc(pass.rise).slice(11)),
    clock((Date.parse(pass.set) - Date.parse(pass.rise)) / 1000).replace(/^0:/, ""),
    fixed(pass.highest_deg, 0, "°"),
    `${compass(pass.rise_azimuth_deg)} → ${compass(pass.set_azimuth_deg)}`]);
  const none = !orbit.site
    ? (demo ? "This demo has a fixed list of passes." : "Start the station with --site LAT,LON to see its passes.")
    : orbit.track ? "There is no pass in the next 24 hours." : "The passes are not known.";
  show($("passes"), rows.length ? table(["Rises, UTC", "Lasts", "Highest", "Path"], rows) : h("p.empty", none));
  say("orbit-note", orbit.problem && h("span.warn", `${orbit.problem[0].toUpperCase()}${orbit.problem.slice(1)}.`));
  $("demo-link").hidden = !demo;
  $("passes-only").setAttribute("aria-pressed", Boolean(demo?.passes_only));
  $("skip").setAttribute("aria-pressed", Boolean(demo?.skipping));
}

$("passes-only").addEventListener("click", ({ target }) => orTell(post("demo", { passes_only: target.getAttribute("aria-pressed") !== "true" })));
$("skip").addEventListener("click", () => orTell(post("demo", { skip: true })));
