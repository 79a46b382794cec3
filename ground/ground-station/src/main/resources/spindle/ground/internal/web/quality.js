// Marks the values that the flight software does not trust, and those beyond a limit.
import { h } from "./dom.js";

// The channels of each sensor that `sensor ignore` can name, where they do not begin with that name.
const SENSORS = { magnetometer: "mag.", sun_sensor: "sun.", gnss: null, thermometer: "payload.temp_c" };

export const LIMIT_TONES = { GREEN: "good", YELLOW: "warn", RED: "bad", STALE: "warn" };

/** Says why a channel's value must not be believed, or returns null. */
export function doubt(name, values) {
  const ignored = String(values["sensors.ignored"] ?? "").toLowerCase().match(/\w+/g) ?? [];
  if (ignored.some((sensor) => name.startsWith(sensor in SENSORS ? SENSORS[sensor] : sensor))) return "ignored";
  if (/^gyro\.[xyz]$/.test(name) && values["adcs.gyro_trusted"] === false) return "not trusted";
  return null;
}

/** Returns the text of a value, struck through and with the reason if it must not be believed. */
export function doubted(name, values, text) {
  const reason = values[name] != null && doubt(name, values);
  return reason ? h("span.doubt", h("s", text), ` ${reason}`) : text;
}

/** Returns the tone of the worst monitor that a channel is beyond. */
export function limitTone(name, values, limits) {
  const tones = limits.filter((limit) => limit.channel === name).map((limit) => LIMIT_TONES[values[`limit.${limit.name}`]]);
  return ["bad", "warn"].find((tone) => tones.includes(tone)) ?? "";
}
