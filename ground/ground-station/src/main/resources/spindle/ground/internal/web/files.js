// File transfers, and the files on board.
import { $, h, onClick, orTell, show, status, table } from "./dom.js";
import { bytes, utc } from "./format.js";
import { enqueue, entry } from "./queue.js";
import { download, get, oneAtATime, post, upload } from "./station.js";

let revision;
let transfers = [];
let listingId;

export function transferRow({ id, direction, name, status: word, reason, bytes: done, size }) {
  const open = word === "waiting" || word === "running";
  return h("li",
    h("div.head", h("code", `${direction === "up" ? "↑" : "↓"} ${name}`),
      open && h("button.small", { "data-abort": id }, "Cancel"),
      word === "done" && direction === "down" && h("button.small", { "data-save": id }, "Save"), status(word)),
    open && h("progress", { value: done, max: size || 1, "aria-label": `Progress of ${name}` }),
    h("p", direction === "up" ? "Upload" : "Download", size > 0 && ` · ${open ? `${bytes(done)} of ` : ""}${bytes(size)}`,
      word === "waiting" && " · waits for its turn in a pass", reason && ` · ${reason}`));
}

/** The answer to `file list` is in the history, so it is there between passes too. */
const loadListing = oneAtATime(async () => {
  const listing = (await get("commands", { text: "file list done", most: 1 }))[0];
  const files = [...(listing?.reason ?? "").matchAll(/(\S+) (\d+)( unfinished)?(?:,|$)/g)];
  show($("files-time"), listing && `as of ${utc(listing.time)}`);
  show($("file-table"), files.length
    ? table(["Name", "Size", ""], files.map(([, name, size, unfinished]) => [h("code", name), bytes(Number(size)), [
      unfinished ? h("span.dim", "unfinished ") : h("button.small", { "data-fetch": name }, "Download"), " ",
      h("button.small", { "data-command": `file delete ${name}`, title: "Write the command into the box" }, "Delete…")]]))
    : h("p.empty", listing ? "There are no files." : "List files asks the spacecraft which files it has."));
});

export function showFiles(state) {
  transfers = state.transfers;
  show($("transfers"), transfers.length ? transfers.toReversed().map(transferRow) : h("li.empty", "There has been no transfer."));
  $("files-list").setAttribute("aria-pressed", ["queued", "sent"].includes(entry(listingId)?.status));
  if (revision !== state.history_revision) {
    revision = state.history_revision;
    loadListing();
  }
}

const fetchFile = (name) => orTell(post("file/get", { name }));

onClick("fetch", fetchFile);
onClick("abort", (id) => orTell(post("file/cancel", { id: Number(id) })));
onClick("save", (id) => orTell(download("file", { id }, transfers.find((each) => each.id === Number(id)).name)));
$("files-list").addEventListener("click", async () => (listingId = (await orTell(enqueue("file list")))?.id));
$("file-upload").addEventListener("click", () => $("file-choice").click());
$("file-choice").addEventListener("change", async ({ target }) => {
  for (const file of [...target.files]) {
    if (!(await orTell(upload(file.name, file)))) break;
  }
  target.value = "";
});
$("file-form").addEventListener("submit", async (event) => {
  event.preventDefault();
  if (await fetchFile($("file-name").value)) $("file-name").value = "";
});
