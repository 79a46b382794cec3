// The commands that wait for the next pass, and what became of earlier ones.
import { $, h, onClick, orTell, say, show, status } from "./dom.js";
import { span } from "./format.js";
import { get, oneAtATime, post } from "./station.js";

const MOST_ENDED = 50;
const REFRESH_MS = 10000;

let shownRevision;
let shownMs = 0;
let entries = [];

const open = (entry) => entry.status === "queued" || entry.status === "sent";

export const queued = () => entries.filter((entry) => entry.status === "queued");

export const entry = (id) => entries.find((each) => each.id === id);

// The queue goes by the real clock even in the demo, whose UTC is simulated, so its times are shown as spans.
const away = (time) => span(Math.max(10, Math.abs(Date.parse(time) - Date.now()) / 1000));

export function queueRow({ id, command, status: word, reason, added, expires }) {
  const waits = word === "queued";
  return h("li",
    h("div.head", h("code", command), waits && h("button.small", { "data-cancel": id }, "Cancel"), status(word)),
    h("p", waits ? `Queued for up to ${away(added)}.${expires ? ` Expires within ${away(expires)}.` : ""}` : reason));
}

const refresh = oneAtATime(async () => {
  const { revision, commands } = await get("queue", { most: MOST_ENDED });
  entries = [...commands.filter(open), ...commands.filter((each) => !open(each)).reverse()];
  show($("queue"), entries.length ? entries.map(queueRow) : h("li.empty", "Nothing is queued."));
  [shownRevision, shownMs] = [revision, performance.now()];
});

export function followQueue({ queue }) {
  say("queue-waiting", queue.waiting && `Waiting: ${queue.waiting}.`);
  if (queue.revision !== shownRevision || performance.now() - shownMs > REFRESH_MS) refresh();
}

/** Queues a command, and returns its entry. In contact, it leaves as soon as those before it have ended. */
export function enqueue(command) {
  const minutes = $("queue-minutes").value;
  return post("queue", { command, expires_in_s: minutes ? minutes * 60 : null });
}

onClick("cancel", (id) => orTell(post("queue/cancel", { id: Number(id) })));
