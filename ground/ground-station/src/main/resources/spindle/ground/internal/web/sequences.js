// The sequence editor. The station checks the text as it is typed, and the browser keeps the draft.
import { $, h, orTell, save, show, tag } from "./dom.js";
import { eventRow } from "./events.js";
import { transferRow } from "./files.js";
import { clock, plural } from "./format.js";
import { enqueue, entry, queueRow } from "./queue.js";
import { oneAtATime, post, upload } from "./station.js";

const RECHECK_MS = 5000;
const START_PAUSE_MS = 2000;
const MOST_FILE_BYTES = 1 << 18;
const ABOUT = "A rehearsal runs the sequence in the simulator, from the last telemetry. Nothing is sent to the spacecraft.";

const [box, nameBox] = [$("sequence"), $("sequence-name")];
let checked = {};
let checkedMs = -Infinity;
let uploaded = {};
let rehearsed = {};
let rehearsing = false;
let startId;
// A double click must not run a short sequence twice.
let startAgainMs = 0;

const draft = () => ({ name: nameBox.value.trim(), text: box.value });
const current = ({ name, text }) => name === draft().name && text === draft().text;

const check = oneAtATime(async () => {
  const asked = draft();
  checkedMs = performance.now();
  try {
    checked = { ...asked, ...(await post("sequence/check", asked)) };
  } catch (error) {
    checked = { ...asked, problem: error.message };
  }
  const { steps, problem } = checked;
  const delays = steps?.reduce((sum, step) => sum + step.delay_s, 0);
  show($("sequence-check"), !asked.text.trim() ? h("span.dim", "Write a step, and it is checked as you type.")
    : problem ? h("span.bad", problem[0].toUpperCase() + problem.slice(1))
      : h("span.good", `No problem was found in ${plural(steps.length, "step")}. The delays add up to ${clock(delays)}.`));
  showLines();
});

function showLines() {
  show($("sequence-lines"), box.value.split("\n", 5000).map((_, i) => h(`div.${checked.line === i + 1 ? "bad" : ""}`, i + 1)));
  $("sequence-lines").scrollTop = box.scrollTop;
}

export function showSequence({ transfers, values }) {
  // A step at a UTC becomes late as time passes.
  if (performance.now() - checkedMs > RECHECK_MS) check();
  const sound = current(checked) && Boolean(checked.steps);
  const transfer = transfers.find((each) => each.id === uploaded.id);
  $("sequence-rehearse").disabled = !sound || rehearsing;
  $("sequence-upload").disabled = !sound;
  $("sequence-start").disabled = !(sound && current(uploaded) && transfer?.status === "done")
    || ["queued", "sent"].includes(entry(startId)?.status) || performance.now() < startAgainMs;
  show($("sequence-running"), values["sequence.running"] && [`Running: ${values["sequence.running"]} `,
    h("button.small", { "data-command": "sequence stop all", title: "Write the command into the box" }, "Stop…")]);
  show($("sequence-result"), transfer && transferRow(transfer), entry(startId) && queueRow(entry(startId)));
  show($("rehearsal-verdict"), verdict());
}

function verdict() {
  if (rehearsing) return h("p.dim", "The simulator is running…");
  if (!rehearsed.problems) return h("p.dim", ABOUT);
  const { problems, simulated_s: seconds } = rehearsed;
  return [
    h("p", problems.length ? tag("failed", "bad") : tag("passed", "good"), ` ${clock(seconds)} was simulated. `,
      !current(rehearsed) && h("span.warn", "The sequence has been edited since.")),
    problems.map((problem) => h("p.bad", problem))];
}

function edited() {
  localStorage.setItem("sequence", JSON.stringify(draft()));
  showLines();
  check();
}

box.addEventListener("input", edited);
nameBox.addEventListener("input", edited);
box.addEventListener("scroll", () => ($("sequence-lines").scrollTop = box.scrollTop));
$("sequence-open").addEventListener("click", () => $("sequence-file").click());
$("sequence-file").addEventListener("change", async ({ target }) => {
  const [file] = target.files;
  const text = file && (await orTell(read(file)));
  target.value = "";
  if (text == null || (box.value.trim() && !confirm(`Replace the text in the editor with ${file.name}?`))) return;
  [box.value, nameBox.value] = [text, file.name];
  edited();
});
$("sequence-save").addEventListener("click", () => save(new Blob([box.value]), draft().name));
$("sequence-upload").addEventListener("click", async () => {
  const sent = draft();
  [uploaded, startId] = [{ ...sent, id: (await orTell(upload(sent.name, sent.text)))?.id }, undefined];
});
$("sequence-start").addEventListener("click", async ({ target }) => {
  [target.disabled, startAgainMs] = [true, Infinity];
  startId = (await orTell(enqueue(`sequence start ${uploaded.name}`)))?.id;
  startAgainMs = performance.now() + START_PAUSE_MS;
});
$("sequence-rehearse").addEventListener("click", async () => {
  const asked = draft();
  rehearsing = true;
  rehearsed = { ...asked, ...(await orTell(post("sequence/rehearse", asked, { signal: null }))) };
  rehearsing = false;
  $("rehearsal-report").hidden = !rehearsed.report;
  show($("rehearsal"), (rehearsed.events ?? []).map((event) => eventRow(event, `+${clock(event.t)}`)));
});
$("rehearsal-report").addEventListener("click", () => save(new Blob([rehearsed.report]), `${rehearsed.name}-rehearsal.html`));

/** Notepad and PowerShell may save UTF-16, which they mark. */
async function read(file) {
  if (file.size > MOST_FILE_BYTES) throw new Error(`${file.name} is too long to be a sequence`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return new TextDecoder({ 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8").decode(bytes);
}

const kept = JSON.parse(localStorage.getItem("sequence"));
if (kept) [nameBox.value, box.value] = [kept.name, kept.text];
