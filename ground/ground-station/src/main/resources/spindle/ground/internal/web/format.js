// How values and times are written.

/** Writes any channel's value, to about four figures. Invalid is a dash, never a zero. */
export function value(x) {
  if (x == null) return "—";
  if (typeof x === "object") return JSON.stringify(x);
  if (typeof x !== "number" || Number.isSafeInteger(x)) return String(x);
  const size = Math.abs(x);
  if (size < 1e-3 || size >= 1e7) return x.toExponential(2);
  return size >= 1000 ? x.toFixed(0) : x.toPrecision(4);
}

export function fixed(x, digits, unit = "") {
  if (typeof x !== "number") return "—";
  return x.toFixed(digits).replace(/^-(?=[0.]*$)/, "") + unit;
}

/** Writes seconds as h:mm:ss, after any days. */
export function clock(seconds) {
  const whole = Math.floor(seconds);
  const two = (n) => String(Math.floor(n) % 60).padStart(2, "0");
  const days = Math.floor(whole / 86400);
  return `${days ? `${days}d ` : ""}${Math.floor(whole / 3600) % 24}:${two(whole / 60)}:${two(whole)}`;
}

/** Writes an ISO time or Unix milliseconds as 2026-06-01 12:00:00. */
export function utc(time) {
  const date = new Date(time);
  return Number.isNaN(date.getTime()) ? "—" : date.toISOString().slice(0, 19).replace("T", " ");
}

/** Writes when an event happened: its UTC, or its epoch and time if the spacecraft never knew UTC then. */
export const when = (event) => (event.utc ? utc(event.utc) : `epoch ${event.epoch} · ${clock(event.seconds)}`);

export const plural = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function bytes(count) {
  if (count < 1e4) return `${count}\u00a0B`;
  return count < 1e6 ? `${(count / 1e3).toFixed(0)}\u00a0kB` : `${(count / 1e6).toFixed(1)}\u00a0MB`;
}

export function span(seconds) {
  if (seconds < 10) return `${seconds.toFixed(1)} s`;
  if (seconds < 120) return `${Math.floor(seconds)} s`;
  if (seconds < 7200) return `${Math.floor(seconds / 60)} min`;
  return seconds < 172800 ? `${(seconds / 3600).toFixed(1)} h` : `${Math.floor(seconds / 86400)} days`;
}

/** Returns what stands for the group in each channel name that fits, such as the wheels' names. */
export const named = (values, pattern) => Object.keys(values).flatMap((key) => key.match(pattern)?.[1] ?? []);
