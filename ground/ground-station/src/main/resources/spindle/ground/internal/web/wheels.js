// Each wheel's speed against its set-point, and its health.
import { $, h, show, tag } from "./dom.js";
import { fixed, named } from "./format.js";

const TONES = { RUNNING: "good", OFF: "dim", SILENT: "bad", FAULTED: "bad", ISOLATED: "bad" };

// All gauges share one scale, which only grows, so that a bar's length keeps its meaning.
let scale = 100;

export function showWheels({ values, faults }) {
  const wheels = named(values, /^wheel\.(.+)\.speed$/);
  const fastest = Math.max(0, ...wheels.map((name) => Math.abs(values[`wheel.${name}.speed`]) || 0));
  scale = Math.max(scale, Math.ceil(fastest / 100) * 100);
  show($("wheels"), wheels.length
    ? wheels.map((name) => wheel(name, (key) => values[`wheel.${name}.${key}`], faults))
    : h("p.empty", "No wheel has been heard of."));
}

function wheel(name, read, faults) {
  const tone = TONES[read("state")] ?? "warn";
  const place = (speed) => 50 + 50 * Math.max(-1, Math.min(1, speed / scale));
  const at = place(read("speed") ?? 0);
  const flags = read("flags") && !/^none$/i.test(read("flags")) && read("flags");
  const counted = (key, words) => read(key) > 0 && h("span.warn", ` · ${read(key)} ${words}`);
  const seize = `wheel-seize ${name}`;
  return h("div.wheel", { id: `wheel-${name}` },
    h("div.head", h("b", name), tag(read("state") ?? "UNKNOWN", tone), h("span.speed", fixed(read("speed"), 1))),
    h(`div.gauge.${tone}`, { title: `±${scale} rad/s; the upright mark is the set-point` },
      h("div.fill", { style: `left: ${Math.min(50, at)}%; width: ${Math.abs(at - 50)}%` }),
      h("div.zero"),
      read("setpoint") != null && h("div.mark", { style: `left: ${place(read("setpoint"))}%` })),
    h("div.foot",
      h("span.dim",
        `${fixed(read("winding_temp_c"), 0, " °C")} · friction ${fixed(read("friction_ratio"), 1, "×")} · bus ${read("bus") ?? "—"}`,
        counted("resets", "resets"), counted("missed", "missed"), flags && h("span.bad", ` · ${flags}`)),
      faults && (faults.includes(seize)
        ? h("button.small.warn", { "data-heal": seize }, "Free it")
        : h("button.small", { "data-fault": seize, title: "Jam this wheel's bearing in the simulation" }, "Seize"))));
}
