// Both mode machines, and what each waits for. A click on a mode writes its command into the box.
import { $, h, show } from "./dom.js";
import { clock } from "./format.js";
import { parameter } from "./parameters.js";

const SPACECRAFT = {
  HEALTH: "spacecraft mode health",
  SCIENCE: "spacecraft mode science",
  SAFE: "spacecraft mode safe",
  AUTOSAFE: null,
  TRANSMIT_INHIBIT: "transmit inhibit",
};

const UNITS = [["_v", " V"], ["_c", " °C"], ["_deg_s", " °/s"]];

export function showModes({ values }, dictionary) {
  const limit = (key, unit = "") => (parameter(key) == null ? key.split(".").pop() : `${Number(parameter(key))}${unit}`);
  const modes = dictionary.commands.find((each) => each.name === "payload mode")?.arguments[0].options ?? [];
  const payload = modes.filter((mode) => mode !== "CURRENT_MODE").map((mode) => [mode, `payload mode ${mode}`]);
  const left = values["payload.time_left"];
  const state = values["spacecraft.state"];
  show($("modes"),
    machine("Spacecraft", values["spacecraft.mode"], Object.entries(SPACECRAFT),
      spacecraftWaits(values["spacecraft.mode"], limit), state?.endsWith("_BEACON") && "beacon on"),
    machine("Payload", values["payload.mode"], payload,
      payloadWaits(values, limit), typeof left === "number" && `${clock(left)} left`));
}

function machine(title, now, modes, [tone, words], aside) {
  const chip = ([mode, command]) =>
    h(`button.${tone === "warn" && mode !== now && words.split(/\W+/).includes(mode) ? "awaited" : ""}`,
      { "aria-pressed": mode === now, "data-command": command, title: command ?? "Entered on a low battery" }, mode);
  return h("div.machine",
    h("h3", h("span.dim", title), h("span", { id: `${title.toLowerCase()}-mode` }, now ?? "—"), aside && h("span.dim.left", aside)),
    h("div.chips", modes.map(chip)),
    h(`p.${tone}`, words));
}

function spacecraftWaits(mode, limit) {
  switch (mode) {
    case "HEALTH":
    case "SCIENCE":
      return ["dim", `Until commanded, or the battery is under ${limit("spacecraft.autosafe_v", " V")}.`];
    case "AUTOSAFE":
      return ["warn", `Waits for the battery to pass ${limit("spacecraft.recovered_v", " V")}.`];
    case "SAFE":
      return ["warn", "Waits for the command “spacecraft mode health” or “science”."];
    case "TRANSMIT_INHIBIT":
      return ["warn", "Waits for the command “transmit enable”."];
    default:
      return ["dim", ""];
  }
}

function payloadWaits(values, limit) {
  const mode = values["payload.mode"];
  if (values["payload.waiting"]) return ["warn", `Waiting: ${values["payload.waiting"]}`];
  if (!mode) return ["dim", ""];
  const key = `payload.modes.${mode}`;
  const exits = [...(parameter(`${key}.exits`) ?? "").matchAll(/"([^":]+): *(\w+)"/g)].map(([, terms, outcome]) => ({
    terms: terms.replace(/(?<=[<>] *)[a-z]\w*/g, (name) => limit(`${key}.${name}`, UNITS.find(([ending]) => name.endsWith(ending))?.[1])),
    outcome,
  }));
  const sentence = (outcome, start) => {
    const terms = exits.filter((exit) => exit.outcome === outcome).map((exit) => exit.terms);
    return terms.length ? `${start} ${terms.join(", or ")}. ` : "";
  };
  const words = sentence("SUCCESS", "Ends on") + sentence("WAIT", "Pauses on") + sentence("FAIL", "Fails on");
  return ["dim", words || (mode === "IDLE" ? "Until commanded." : "")];
}
