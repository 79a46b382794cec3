// The estimated attitude: the body and what it senses, drawn in the inertial frame.
import { $, figure, show } from "./dom.js";
import { fixed } from "./format.js";
import { doubt, doubted } from "./quality.js";
import { colour } from "./theme.js";

const HALF = [0.36, 0.36, 0.54];
const AXES = [["X", "bad"], ["Y", "good"], ["Z", "accent"]];
const LIGHT = [0.35, 0.55, 0.76];

const canvas = $("attitude");
const camera = { yaw: -0.6, pitch: 0.42 };
let wanted = null;
let shown = null;
let sensed = [];
let queued = false;

const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
const scaled = (v, k) => v.map((x) => x * k);
const unit = (v) => scaled(v, 1 / Math.hypot(...v));
const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
const along = (axis, length) => [0, 1, 2].map((i) => (i === axis ? length : 0));

/** Turns a vector from body axes to inertial ones, by a Hamilton quaternion with its scalar first. */
export function rotate([w, ...u], v) {
  const t = scaled(cross(u, v), 2);
  return cross(u, t).map((x, i) => v[i] + w * t[i] + x);
}

export function showAttitude({ values }) {
  const vector = (name, parts = "xyz") => {
    const all = [...parts].map((part) => values[`${name}.${part}`]);
    return all.every((x) => typeof x === "number") && Math.hypot(...all) > 0 ? all : null;
  };
  wanted = vector("adcs.q", "wxyz");
  sensed = [["Sun", "warn", "sun"], ["Field", "series2", "mag"]]
    .filter(([, , sensor]) => wanted && vector(sensor) && !doubt(`${sensor}.x`, values))
    .map(([name, ink, sensor]) => [name, ink, rotate(unit(wanted), unit(vector(sensor)))]);
  const rate = vector("gyro");
  show($("attitude-mode"), values["adcs.mode"] ?? "");
  show($("attitude-figures"),
    figure("Body rate", doubted("gyro.x", values, fixed(rate && (Math.hypot(...rate) * 180) / Math.PI, 2, " °/s"))),
    figure("Off target", fixed(values["adcs.error_deg"], 2, "°")),
    figure("Uncertainty", fixed(values["adcs.uncertainty_deg"], 2, "°")));
  redraw();
}

function redraw() {
  if (queued) return;
  queued = true;
  requestAnimationFrame(() => {
    queued = false;
    const moving = ease();
    draw();
    if (moving) redraw();
  });
}

/** Moves the picture part of the way to the latest estimate. Returns whether it has further to go. */
function ease() {
  if (!wanted || !shown) {
    shown = wanted && unit(wanted);
    return false;
  }
  const near = scaled(unit(wanted), dot(wanted, shown) < 0 ? -1 : 1);
  shown = unit(shown.map((x, i) => x + 0.2 * (near[i] - x)));
  return dot(near, shown) < 1 - 1e-7;
}

/** Returns right, up and towards the viewer. */
function view([x, y, z]) {
  const [cy, sy, cp, sp] = [Math.cos(camera.yaw), Math.sin(camera.yaw), Math.cos(camera.pitch), Math.sin(camera.pitch)];
  const towards = x * cy - y * sy;
  return [x * sy + y * cy, z * cp - towards * sp, towards * cp + z * sp];
}

function draw() {
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  [canvas.width, canvas.height] = [width * devicePixelRatio, height * devicePixelRatio];
  const pen = canvas.getContext("2d");
  const radius = Math.min(width, height) * 0.43;
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, canvas.width / 2, canvas.height / 2);
  Object.assign(pen, { font: "600 11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  const path = (points, stroke, thickness = 1, fill = null) => {
    pen.beginPath();
    points.forEach(([x, y]) => pen.lineTo(x * radius, -y * radius));
    Object.assign(pen, { strokeStyle: stroke, lineWidth: thickness, fillStyle: fill });
    if (fill) {
      pen.closePath();
      pen.fill();
    }
    pen.stroke();
  };
  const label = (text, [x, y], ink) => {
    pen.fillStyle = colour(ink);
    pen.fillText(text, x * radius, -y * radius);
  };

  const circle = Array.from({ length: 73 }, (_, i) => [Math.cos((i * Math.PI) / 36), Math.sin((i * Math.PI) / 36), 0]);
  path(circle, colour("line"), 1, colour("well"));
  path(circle.map(view), colour("line"));
  path([view([0, 0, -1]), view([0, 0, 1])], colour("line"));
  if (!shown) {
    label("No attitude estimate", [0, 0], "dim");
    return;
  }
  label("North", view([0, 0, 1.16]), "dim");
  const body = (v) => view(rotate(shown, v));
  const rays = [
    ...AXES.map(([name, ink], i) => [name, ink, body(along(i, HALF[i])), body(along(i, 0.92)), []]),
    ...sensed.map(([name, ink, v]) => [name, ink, view(scaled(v, 0.7)), view(scaled(v, 0.98)), [3, 3]]),
  ];
  const ray = ([name, ink, from, to, dashes]) => {
    pen.setLineDash(dashes);
    path([from, to], colour(ink), 2);
    pen.setLineDash([]);
    label(name, scaled(to, 1 + (dashes.length ? 16 : 9) / radius / Math.max(0.2, Math.hypot(to[0], to[1]))), ink);
  };
  rays.filter((each) => each[3][2] < 0).forEach(ray);
  [0, 1, 2].forEach((axis) => [-1, 1].forEach((side) => face(axis, side, body, path)));
  rays.filter((each) => each[3][2] >= 0).forEach(ray);
}

/** Draws a face that looks at the viewer. The one that is to face the Sun, -Z, is gold. */
function face(axis, side, body, path) {
  const normal = body(along(axis, side));
  if (normal[2] <= 0) return;
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  const corner = (u, v) => body(HALF.map((half, i) => half * (i === a ? u : i === b ? v : side)));
  const patch = (u0, v0, u1, v1) => [corner(u0, v0), corner(u1, v0), corner(u1, v1), corner(u0, v1)];
  const lit = 0.55 + 0.45 * Math.max(0, dot(normal, LIGHT));
  const shade = (rgb) => `rgb(${scaled(rgb, lit).join(" ")})`;
  path(patch(-1, -1, 1, 1), "#c6d2e1", 1, shade([150, 163, 180]));
  const [across, up] = [a === 2 ? 3 : 2, b === 2 ? 3 : 2];
  const tile = shade(axis !== 2 ? [38, 72, 138] : side < 0 ? [214, 168, 66] : [92, 104, 122]);
  for (let i = 0; i < across; i++) {
    for (let j = 0; j < up; j++) {
      const edge = (n, of) => -0.94 + (1.88 * n) / of;
      path(patch(edge(i + 0.05, across), edge(j + 0.05, up), edge(i + 0.95, across), edge(j + 0.95, up)), tile, 1, tile);
    }
  }
}

canvas.addEventListener("pointermove", (event) => {
  if (event.buttons !== 1) return;
  camera.yaw += event.movementX / 100;
  camera.pitch = Math.max(-1.5, Math.min(1.5, camera.pitch + event.movementY / 100));
  redraw();
});
