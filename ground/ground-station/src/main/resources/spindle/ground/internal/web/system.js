// The flight program's tasks, and the station's archive.
import { $, h, onClick, orTell, show, table } from "./dom.js";
import { fixed, named, value } from "./format.js";
import { download } from "./station.js";

let spacecraft = "";

const count = (n, tone) => h(`span.${n > 0 ? tone : "dim"}`, value(n));

export function showTasks({ values }) {
  const millis = (seconds) => fixed(seconds == null ? null : seconds * 1000, 2);
  show($("tasks"), table(["Task", "Longest, ms", "Late, ms", "Overruns", "Failed", "Dropped"],
    named(values, /^task\.(.+)\.run_time$/).map((name) => {
      const read = (key) => values[`task.${name}.${key}`];
      return [name, millis(read("run_time")), millis(read("lateness")),
        count(read("overruns"), "warn"), count(read("failures"), "bad"), count(read("queue_dropped"), "warn")];
    })));
}

export function showArchive({ id, archive: { logs }, values }) {
  spacecraft = id;
  const gaps = ({ missing, unavailable }) => {
    if (missing == null) return h("span.dim", "—");
    if (unavailable) return h("span.bad", `${missing} missing, ${unavailable} of them lost`);
    return missing ? h("span.warn", `${missing} missing`) : h("span.good", "none");
  };
  const full = (name) => values[`log.${name}.full`] != null && h("span.dim", ` ${fixed(values[`log.${name}.full`], 0)}% full on board`);
  show($("archive"), table(["Log", "Records", "Gaps", ""], Object.entries(logs).map(([name, log]) =>
    [[name, full(name)], log.records, gaps(log), h("button.small", { "data-csv": name }, "CSV")])));
}

onClick("csv", (log) => orTell(download("csv", { log }, `${spacecraft}-${log}.csv`)));
