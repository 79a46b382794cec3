// Every command that the station has sent or has seen answered, newest first.
import { $, h, onClick, onToggle, show, status, table } from "./dom.js";
import { utc } from "./format.js";
import { get, oneAtATime } from "./station.js";

const MOST = 5000;

let revision;
let most = 100;

const refresh = oneAtATime(async () => {
  const asked = revision;
  revision = undefined;
  const commands = await get("commands", { most, text: $("history-text").value.trim(), ...(all() && { all: "" }) });
  revision ??= asked;
  show($("history"),
    commands.length
      ? table(["Sent, UTC", "Command", "From", "Status", "Result"], commands.map(({ time, command, origin, status: word, reason }) => [
        h("time", utc(time)), h("button.plain.mono", { "data-command": command, title: "Write it into the box" }, command),
        h("span.dim", origin), status(word), h("span.dim", reason)]))
      : h("p.empty", "No command was found."),
    commands.length === most && most < MOST && h("button.small", { "data-more": "" }, "Older"));
});
const all = onToggle("history-all", refresh);

export function showHistory(state) {
  if (revision !== state.history_revision) {
    revision = state.history_revision;
    refresh();
  }
}

$("history-text").addEventListener("input", refresh);
onClick("more", () => {
  most = Math.min(MOST, most * 2);
  refresh();
});
