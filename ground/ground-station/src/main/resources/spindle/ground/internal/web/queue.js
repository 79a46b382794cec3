// The commands that wait for the next pass, and what became of earlier ones.
import { $, h, onClick, show, tag } from "./dom.js";
import { get, oneAtATime, post, Refusal } from "./station.js";

const TONES = { done: "good", failed: "bad", refused: "bad", unknown: "warn", expired: "warn" };

let shownRevision;

const open = ({ status }) => status === "queued" || status === "sent";

function row({ id, command, status, reason, expires }) {
  const queued = status === "queued";
  return h("li",
    h("div.head", h("code", command),
      queued && h("button.small", { "data-cancel": id }, "Cancel"), tag(status, TONES[status] ?? "dim")),
    queued && expires && h("p", `Expires at ${expires.slice(0, 19).replace("T", " ")} UTC`),
    reason ? h("p", reason) : null);
}

const refresh = oneAtATime(async () => {
  const { revision, commands } = await get("queue");
  const rows = [...commands.filter(open), ...commands.filter((each) => !open(each)).reverse()].map(row);
  show($("queue"), rows.length ? rows : h("li.empty", "Nothing is queued."));
  shownRevision = revision;
});

function say(id, words) {
  $(id).hidden = !words;
  show($(id), words);
}

export function showQueue({ queue }) {
  say("queue-waiting", queue.waiting && `Waiting: ${queue.waiting}.`);
  if (queue.revision !== shownRevision) refresh();
}

/** Returns whether the station has taken the change. */
async function change(path, body) {
  try {
    await post(path, body);
    say("queue-error", null);
    return true;
  } catch (error) {
    say("queue-error", error instanceof Refusal ? error.message : "The station did not answer, so check the list.");
    return false;
  }
}

onClick("cancel", (id) => change("queue/cancel", { id: Number(id) }));
$("queue-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  const [command, minutes] = [$("queue-command").value, $("queue-minutes").value];
  // The box is emptied first, so that a second Enter does not queue the command again.
  $("queue-command").value = "";
  if (!(await change("queue", { command, expires_in_s: minutes ? minutes * 60 : null }))) {
    $("queue-command").value ||= command;
  }
});
