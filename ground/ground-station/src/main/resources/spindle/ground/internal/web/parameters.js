// The parameters, with their defaults and their changes.
import { $, h, onClick, onToggle, orTell, say, show, table } from "./dom.js";
import { when } from "./format.js";
import { enqueue, entry, queueRow } from "./queue.js";
import { get, oneAtATime } from "./station.js";

// An event cuts a longer text to about this length.
const LONGEST_TEXT = 499;

let known = { parameters: [], changes: [], sure: true };
let atStart = new Map();
let mark;
let chosen;
let lastId;

const find = (key) => known.parameters.find((each) => each.name.toLowerCase() === key.toLowerCase());

/** Returns a parameter's value as TOML, or undefined if the station cannot be sure of it. */
export const parameter = (key) => (known.sure ? find(key)?.value : undefined);

const load = oneAtATime(async () => {
  const asked = mark;
  mark = undefined;
  known = await get("parameters");
  mark ??= asked;
  draw();
});

export function followParameters({ dictionary, epoch, values, archive }, declared) {
  const now = [dictionary, epoch, values["param.checksum"], values["param.overrides"], !known.sure && archive.logs.event.records].join();
  if (mark !== now) {
    mark = now;
    atStart = new Map(declared.parameters.map(({ name, value }) => [name, value]));
    load();
  }
}

export function showParameters() {
  show($("parameter-result"), entry(lastId) && queueRow(entry(lastId)));
}

function draw() {
  const text = $("parameter-text").value.trim().toLowerCase();
  const rows = known.parameters
    .filter((each) => each.name.toLowerCase().includes(text) && !(changedOnly() && each.value === each.default))
    .map(({ name, value, default: usual, kind, restart }) => [
      h("button.plain", { "data-parameter": name, title: kind, "aria-current": name === chosen }, name),
      h(`code.${value === usual ? "" : "changed"}`, value ?? "—",
        restart && value !== atStart.get(name) && h("span.warn", " from the next start")),
      h("code.dim", usual ?? "—")]);
  show($("parameter-table"), rows.length ? table(["Parameter", "Value", "Default"], rows) : h("p.empty", "No parameter was found."));
  say("parameter-missing", !known.sure &&
    "A change has not reached the station, so a value here may be out of date. The command “param get KEY” reads one.");
  show($("parameter-changes"), known.changes.length
    ? known.changes.slice(0, 200).map((event) =>
      h("li", h("div.head", h("code", event.data?.key), h("time", when(event))), h("p", `${event.data?.from ?? "—"} → `, h("b", event.data?.to ?? "—"))))
    : h("li.empty", "No parameter has been changed."));
}
const changedOnly = onToggle("parameter-changed", draw);

async function change(command) {
  lastId = (await orTell(enqueue(command)))?.id;
}

onClick("parameter", (name) => {
  const { value, kind, restart } = find(name);
  chosen = name;
  $("parameter-form").hidden = false;
  show($("parameter-name"), name);
  show($("parameter-kind"), kind && `Allowed: ${kind}.`, restart && " A change takes effect at the next start.");
  $("parameter-value").value = value == null || value.length >= LONGEST_TEXT ? "" : value;
  $("parameter-value").focus();
  $("parameter-value").select();
  draw();
});
$("parameter-text").addEventListener("input", draw);
$("parameter-unset").addEventListener("click", () => change(`param unset ${chosen}`));
$("parameter-form").addEventListener("submit", (event) => {
  event.preventDefault();
  change(`param set ${chosen} ${$("parameter-value").value.trim()}`);
});
