// The command box. Only Enter on a finished line, or the button, sends; nothing else on the page does.
import { commandOf, completions, ranges } from "./completion.js";
import { $, h, onClick, show, tag } from "./dom.js";
import { post, Refusal } from "./station.js";

const TONES = { done: "good", failed: "bad", refused: "bad", unanswered: "warn" };

const box = $("command");
const sent = [];
let dictionary = { commands: [], parameters: [] };
let choices = [];
let chosen = -1;
let recalled = 0;

export function showCommands(state, latest) {
  dictionary = latest;
  show($("results"), state.commands.length
    ? state.commands.map(({ command, status, reason, origin }) =>
      h("li",
        h("div.head", h("button.plain.mono", { "data-command": command, title: "Write it into the box" }, command),
          origin !== "page" && h("span.hint", origin), tag(status, TONES[status] ?? "dim")),
        reason && h("p", reason)))
    : h("li.empty", "Results appear here."));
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
    : "Tab completes. ↑ recalls. Enter sends.");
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
  if (choices.length && ((event.key === "Tab" && !event.shiftKey) || (event.key === "Enter" && chosen >= 0))) {
    const { line } = choices[Math.max(0, chosen)];
    write(line, line.endsWith(" "));
  } else if (step && choices.length) {
    chosen = (Math.max(chosen, step < 0 ? 0 : -1) + step + choices.length) % choices.length;
    showChoices();
  } else if (step === -1 || (step && recalled < sent.length)) {
    recalled = Math.max(0, recalled + step);
    write(sent[recalled] ?? "", false);
  } else if (step || event.key === "Escape") {
    offer(Boolean(step));
  } else {
    return;
  }
  event.preventDefault();
});

// A press on the list must not take the focus, which would close it before the click.
$("choices").addEventListener("mousedown", (event) => event.preventDefault());
onClick("choice", (line) => write(line, line.endsWith(" ")));
onClick("command", (line) => write(line, false));

$("command-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const command = box.value.trim();
  if (!command) return;
  recalled = sent.push(command);
  write("", false);
  $("results").scrollTop = 0;
  try {
    await post("command", { command });
  } catch (error) {
    show($("usage"), h("span.bad", error instanceof Refusal
      ? `Not sent: ${error.message}`
      : "The station did not answer, so the command may or may not have left."));
  }
});

offer(false);
