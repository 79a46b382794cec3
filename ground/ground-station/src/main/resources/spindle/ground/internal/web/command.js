// The command box, and the latest results. A click elsewhere on the page may write a command here, but never sends it.
import { commandOf, common, completions, ranges } from "./completion.js";
import { $, h, onClick, show, status } from "./dom.js";
import { utc } from "./format.js";
import { isLive } from "./header.js";
import { enqueue, queued, queueRow } from "./queue.js";
import { post, Refusal } from "./station.js";
import { inView, openView } from "./views.js";

const box = $("command");
const sent = [];
let dictionary = { commands: [], parameters: [] };
let choices = [];
let chosen = -1;
let recalled = 0;
let live = true;

export function showCommands(state, latest) {
  dictionary = latest;
  if (live !== isLive(state)) {
    live = !live;
    if (!box.value) offer(false);
  }
  const results = state.commands.filter(({ origin }) => origin !== "station").map(({ time, command, status: word, reason }) =>
    h("li",
      h("div.head", h("button.plain.mono", { "data-command": command, title: "Write it into the box" }, command), status(word)),
      h("p", h("time", { title: utc(time) }, utc(time).slice(11)), reason && ` · ${reason}`)));
  const rows = [...(inView("queue") ? [] : queued().slice(0, 20).map(queueRow)), ...results];
  show($("results"), rows.length ? rows : h("li.empty", "Results appear here."));
}

function offer(open) {
  choices = open ? completions(box.value, dictionary) : [];
  chosen = -1;
  showChoices();
  const command = commandOf(box.value.trim().split(/\s+/), dictionary.commands);
  show($("usage"), command
    ? [h("code", [command.name, ...command.arguments.map((each) => each.name)].join(" ")),
      ` ${command.description}. ${ranges(command)} `,
      command.hazardous && h("span.warn", `Hazardous: send “arm ${command.name}” first.`)]
    : live ? "Tab completes. ↑ recalls. Enter sends." : h("span.warn", "There is no contact. Queue keeps a command for the next pass."));
}

function showChoices() {
  $("choices").hidden = !choices.length;
  box.setAttribute("aria-expanded", choices.length > 0);
  box.setAttribute("aria-activedescendant", chosen < 0 ? "" : `choice-${chosen}`);
  show($("choices"), choices.map(({ line, label, note }, i) =>
    h("li", { id: `choice-${i}`, role: "option", "aria-selected": i === chosen, "data-choice": line },
      h("code", label), h("span.hint", note))));
  $("choices").children[chosen]?.scrollIntoView({ block: "nearest" });
}

function write(line, open) {
  box.value = line;
  box.focus();
  offer(open);
}

box.addEventListener("input", () => offer(box.value.trim() !== ""));
box.addEventListener("blur", () => {
  choices = [];
  showChoices();
});
box.addEventListener("keydown", (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
    submit(enqueue);
  } else if (choices.length && ((event.key === "Tab" && !event.shiftKey) || (event.key === "Enter" && chosen >= 0))) {
    const line = chosen < 0 ? common(choices, box.value) : choices[chosen].line;
    write(line, line.endsWith(" ") || !choices.some((each) => each.line === line));
  } else if (step && choices.length) {
    chosen = (Math.max(chosen, step < 0 ? 0 : -1) + step + choices.length) % choices.length;
    showChoices();
  } else if (step === -1 || (step && recalled < sent.length)) {
    recalled = Math.max(0, recalled + step);
    write(sent[recalled] ?? "", false);
  } else if (step || (event.key === "Escape" && choices.length)) {
    offer(Boolean(step));
  } else {
    return;
  }
  event.preventDefault();
});

// A press on the list must not take the focus, which would close it before the click.
$("choices").addEventListener("mousedown", (event) => event.preventDefault());
onClick("choice", (line) => write(line, line.endsWith(" ")));
onClick("command", (line) => {
  if (!inView("command")) openView("commands");
  write(line, false);
});

/** The box is emptied first, so that a second Enter does not send the command again. */
async function submit(way) {
  const command = box.value.trim();
  if (!command) return;
  recalled = sent.push(command);
  write("", false);
  $("results").scrollTop = 0;
  try {
    await way(command);
    if (!live && way !== enqueue) show($("usage"), h("span.warn", "That was sent without contact, so it is probably lost. Queue keeps a command for the next pass."));
  } catch (error) {
    show($("usage"), h("span.bad", error instanceof Refusal
      ? `Not sent: ${error.message}`
      : "The station did not answer, so the command may or may not have left."));
  }
}

$("enqueue").addEventListener("click", () => submit(enqueue));
$("command-form").addEventListener("submit", (event) => {
  event.preventDefault();
  submit((command) => post("command", { command }));
});

offer(false);
