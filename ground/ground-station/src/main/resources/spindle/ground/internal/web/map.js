// The ground track. The map's x is the longitude, and its y is the latitude with the sign changed.
import { $, show } from "./dom.js";
import { orbit } from "./passes.js";

const RAD = Math.PI / 180;
const EARTH_RADIUS_M = 6371e3;

const wrapped = (longitude) => ((((longitude + 180) % 360) + 360) % 360) - 180;
const range = (from, to, step) => Array.from({ length: Math.floor((to - from) / step) + 1 }, (_, i) => from + i * step);
const draw = (id, path) => $(id).getAttribute("d") !== path && $(id).setAttribute("d", path);

/** Returns a path through [latitude, longitude] points, which leaves at one edge of the map and comes back at the other. */
function line(points) {
  return points.map(([latitude, longitude], i) => {
    const at = (x, y) => `${x.toFixed(2)} ${(-y).toFixed(2)}`;
    if (i === 0) return `M${at(longitude, latitude)}`;
    const [lastLatitude, lastLongitude] = points[i - 1];
    const turn = 360 * Math.round((longitude - lastLongitude) / 360);
    return `${turn ? `L${at(longitude - turn, latitude)}M${at(lastLongitude + turn, lastLatitude)}` : ""}L${at(longitude, latitude)}`;
  }).join("");
}

/** Returns the point of the track at a Unix time, with its height, or null if the track does not reach that far. */
function pointAt(track, t) {
  const i = track.findIndex(([time]) => time >= t);
  if (i < 1) return null;
  const [a, b] = [track[i - 1], track[i]];
  const share = (t - a[0]) / (b[0] - a[0]);
  return [a[1] + share * (b[1] - a[1]), wrapped(a[2] + share * wrapped(b[2] - a[2])), a[3]];
}

function between(track, from, to) {
  const inner = track.filter(([time]) => time > from && time < to).map((point) => point.slice(1));
  return line([pointAt(track, from), ...inner, pointAt(track, to)].filter(Boolean));
}

/** Returns the circle within which a spacecraft at this height is in reach of the site. */
function reach({ latitude_deg: latitude, longitude_deg: longitude, min_elevation_deg: elevation }, heightM) {
  const radius = Math.acos((EARTH_RADIUS_M / (EARTH_RADIUS_M + heightM)) * Math.cos(elevation * RAD)) - elevation * RAD;
  const [sin, cos] = [Math.sin(latitude * RAD), Math.cos(latitude * RAD)];
  return line(range(0, 360, 3).map((bearing) => {
    const north = sin * Math.cos(radius) + cos * Math.sin(radius) * Math.cos(bearing * RAD);
    const east = Math.atan2(Math.sin(bearing * RAD) * Math.sin(radius) * cos, Math.cos(radius) - sin * north);
    return [Math.asin(north) / RAD, wrapped(longitude + east / RAD)];
  }));
}

/** Returns the night side, to about a degree. */
function night(t) {
  const days = t / 86400 - 10957.5;
  const ecliptic = (280.46 + 0.9856474 * days + 1.915 * Math.sin((357.528 + 0.9856003 * days) * RAD)) * RAD;
  const declination = Math.asin(0.39777 * Math.sin(ecliptic));
  const noon = Math.atan2(0.91748 * Math.sin(ecliptic), Math.cos(ecliptic)) / RAD - (280.46 + 360.9856474 * days);
  const edge = range(-180, 180, 3).map((x) => [Math.atan(-Math.cos((x - noon) * RAD) / Math.tan(declination)) / RAD, x]);
  return `${line(edge)}V${declination > 0 ? 90 : -90}H-180z`;
}

export function showMap({ now }) {
  const t = Date.parse(now) / 1000;
  const { track = [], site, passes } = orbit;
  const here = pointAt(track, t);
  const side = (degrees, letters) => `${Math.abs(degrees).toFixed(1)}° ${letters[Number(degrees < 0)]}`;
  draw("map-night", night(t - (t % 60)));
  draw("map-behind", between(track, t - 1800, t));
  draw("map-ahead", between(track, t, t + 5700));
  draw("map-passes", passes.map(({ rise, set }) =>
    [Math.max(t, Date.parse(rise) / 1000), Math.min(t + 5700, Date.parse(set) / 1000)]).filter(([from, to]) => from < to)
    .map(([from, to]) => between(track, from, to)).join(""));
  draw("map-reach", site && here ? reach(site, Math.round(here[2] / 1e4) * 1e4) : "");
  draw("map-site", site ? `M${wrapped(site.longitude_deg)} ${-site.latitude_deg - 3}l3 5h-6z` : "");
  draw("map-spacecraft", here ? `M${here[1] - 3} ${-here[0]}a3 3 0 1 0 6 0a3 3 0 1 0-6 0` : "");
  show($("position"), here && `satellite at ${side(here[0], "NS")} ${side(here[1], "EW")}`);
}

draw("map-grid", [...range(-120, 120, 60).map((x) => `M${x} -90V90`), ...range(-60, 60, 30).map((y) => `M-180 ${y}H180`)].join(""));
