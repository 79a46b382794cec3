// One plot of some channels against UTC, with marks for events. Its axis is the station's timeline, which lays the
// spacecraft's epochs end to end.
import { h, show } from "./dom.js";
import { clock, utc, value } from "./format.js";
import { colour } from "./theme.js";
import uPlot from "./uplot.js";

const MARK_COLOURS = { WARNING: "warn", ERROR: "bad" };
const STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200, 86400, 604800, 2592000];
const MARK_REACH_PX = 6;

export const MOST_CHANNELS = 6;

/** Writes a place on the timeline as UTC, or as an epoch and its time if the spacecraft never knew UTC then. */
export function timeAt({ epochs }, t) {
  const { epoch, start, unix } = epochs.findLast((each) => each.start <= t + 0.0005) ?? epochs[0] ?? { epoch: "", start: 0 };
  return unix == null ? `${epoch} · ${clock(Math.max(0, t - start) + 0.0005)}` : utc(1000 * (unix + t - start) + 1);
}

export class Chart {
  /** Takes the dictionary's channels, and who is told of a changed list of names, of a dragged span and of the cursor. */
  constructor(channels, onChange, onZoom, onCursor) {
    this.onCursor = onCursor;
    this.channels = channels;
    this.answer = { from: 0, to: 1, epochs: [], marks: [] };
    this.labels = [];
    this.series = h("div.series");
    this.input = h("input", { list: "channel-names", placeholder: "Add a channel", "aria-label": "Add a channel" });
    const area = h("div.chart");
    this.element = h("div.plot", h("div.legend", this.series, this.input), area);
    const names = channels.map((channel) => channel.name);
    this.input.addEventListener("change", () => onChange([...names, this.input.value.trim()]));
    this.series.addEventListener("click", ({ target }) => {
      if (target.dataset.remove) onChange(names.filter((name) => name !== target.dataset.remove));
    });
    this.plot = new uPlot(this.options(onZoom), [[], ...channels.map(() => [])], area);
    this.resizer = new ResizeObserver(() => area.clientWidth && this.plot.setSize({ width: area.clientWidth, height: area.clientHeight }));
    this.resizer.observe(area);
    this.legend();
  }

  /** Draws the station's answer. Texts and flags get a level each. */
  draw(answer) {
    this.answer = answer;
    this.labels = [...new Set(answer.series.flatMap(([, values]) => values.filter(isWord).map(String)))].sort();
    const level = (x) => (isWord(x) ? this.labels.indexOf(String(x)) : x);
    this.plot.setData(uPlot.join(answer.series.map(([times, values]) => [times, values.map(level)])));
    this.legend();
  }

  remove() {
    this.resizer.disconnect();
    this.plot.destroy();
    this.element.remove();
  }

  /** Shows each channel's value under the cursor, or else its last. */
  legend() {
    const { left } = this.plot.cursor;
    const at = left >= 0 ? this.plot.posToVal(left, "x") : Infinity;
    const away = (mark) => Math.abs(this.plot.valToPos(mark.t, "x") - left);
    const [near] = this.answer.marks.filter((mark) => away(mark) < MARK_REACH_PX).sort((a, b) => away(a) - away(b));
    this.onCursor(left >= 0 ? at : null, near);
    show(this.series, this.channels.map(({ name, unit }, i) => {
      const [times, values] = this.answer.series?.[i] ?? [[], []];
      return h("span", h("i", { style: `background: var(--series${i})` }), h("span.dim", name),
        h("b", value(values[times.findLastIndex((t) => t <= at)])), unit !== this.channels[i + 1]?.unit && h("span.dim", ` ${unit}`),
        h("button.plain", { "data-remove": name, "aria-label": `Remove ${name}` }, "×"));
    }));
  }

  drawMarks({ ctx: pen, bbox: { top, height } }) {
    const size = 4 * devicePixelRatio;
    pen.save();
    for (const { t, severity } of this.answer.marks) {
      const x = this.plot.valToPos(t, "x", true);
      pen.fillStyle = colour(MARK_COLOURS[severity] ?? "dim");
      pen.globalAlpha = 0.3;
      pen.fillRect(x - size / 8, top, size / 4, height);
      pen.globalAlpha = 1;
      pen.fill(new Path2D(`M${x} ${top}l${size} ${-1.5 * size}h${-2 * size}z`));
    }
    pen.restore();
  }

  /** Returns round times within each epoch, since the time between two epochs is left out. */
  ticks(from, to, step) {
    return this.answer.epochs.flatMap(({ start, unix }, i, epochs) => {
      const end = Math.min(to, (epochs[i + 1]?.start ?? Infinity) - 0.7 * step);
      const zero = start - (unix ?? 0);
      const first = zero + Math.ceil((Math.max(from, start) - zero) / step) * step;
      return Array.from({ length: Math.max(0, Math.floor((end - first) / step) + 1) }, (_, n) => first + n * step);
    });
  }

  /** Writes the ticks, each with its date if that is not the date of the one before. */
  tickLabels(ticks) {
    return ticks.map((t) => timeAt(this.answer, t)).map((text, i, all) => {
      const [, date, time] = text.match(/^(\d+-\d+-\d+) (.*)/) ?? [];
      return !date ? text : all[i - 1]?.startsWith(date) ? time : `${time}\n${date}`;
    });
  }

  options(onZoom) {
    const style = { stroke: colour("dim"), font: "11px system-ui, sans-serif", grid: { stroke: colour("grid"), width: 1 }, ticks: { show: false } };
    // The first unit gets the left axis. The others have scales of their own, and the second the right axis.
    const scaleOf = ({ type, unit }) => (type === "text" || type === "boolean" ? "words" : `in ${unit}`);
    const scales = [...new Set(this.channels.map(scaleOf))];
    const axis = (scale, i) => ({
      ...style,
      scale,
      side: i ? 1 : 3,
      space: 26,
      size: 58,
      grid: { ...style.grid, show: !i && scale !== "words" },
      ...(scale === "words"
        // Words stand inside the plot, over their levels, so that all plots keep one time axis.
        ? { gap: -6, align: i ? 2 : 1, splits: () => this.labels.map((_, n) => n + 0.06 * this.labels.length), values: () => this.labels }
        : { values: (_, ticks) => ticks.map((x) => (x && Math.abs(x) < 1e-3 ? x.toExponential(1) : +x.toPrecision(7))) }),
    });
    return {
      width: 600,
      height: 170,
      padding: [8, scales.length > 1 ? 0 : 24, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { setScale: false }, sync: { key: "plots", filters: { pub: (type) => !type.match(/down|up/) } } },
      scales: {
        x: { time: false, range: () => [this.answer.from, Math.max(this.answer.to, this.answer.from + 1)] },
        words: { range: () => [-0.5, Math.max(1, this.labels.length) * 1.1 - 0.8] },
      },
      axes: [
        { ...style, size: 38, gap: 6, lineGap: 1.2, space: 90, incrs: STEPS_S,
          splits: (_, __, from, to, step) => this.ticks(from, to, step), values: (_, ticks) => this.tickLabels(ticks) },
        ...scales.slice(0, 2).map(axis),
      ],
      series: [{}, ...this.channels.map((channel, i) => ({
        scale: scaleOf(channel),
        stroke: colour(`series${i}`),
        width: 1.5,
        points: { show: false },
        ...(channel.type !== "float64" && { paths: uPlot.paths.stepped({ align: 1 }) }),
      }))],
      hooks: {
        draw: [(plot) => this.plot && this.drawMarks(plot)],
        setCursor: [() => this.plot && this.legend()],
        setSelect: [(plot) => {
          const { left, width } = plot.select;
          if (width > 5) onZoom(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
          plot.setSelect({ width: 0, height: 0 }, false);
        }],
      },
    };
  }
}

function isWord(x) {
  return x != null && typeof x !== "number";
}
