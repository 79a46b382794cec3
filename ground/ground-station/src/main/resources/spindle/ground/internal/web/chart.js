// One plot of some channels against the spacecraft's time.
import { h, show } from "./dom.js";
import { clock, value } from "./format.js";
import uPlot from "./uplot.js";

const COLOURS = ["#5cb8ff", "#ff9f5a", "#c9a7ff", "#4fd6c8", "#ff8fc7", "#d5dd7a"];
const STEPS_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600, 43200, 86400, 604800, 2592000];
const AXIS = { stroke: "#93a1b4", font: "11px system-ui, sans-serif", grid: { stroke: "#1f2936", width: 1 }, ticks: { show: false } };

export const MOST_CHANNELS = COLOURS.length;

export class Chart {
  /** Takes the dictionary's channels, and who hears of a changed list of names and of a dragged span. */
  constructor(channels, onChange, onZoom) {
    this.channels = channels;
    this.answer = { from: 0, to: 1, epochs: [] };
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
    this.resizer = new ResizeObserver(() => this.plot.setSize({ width: area.clientWidth, height: area.clientHeight }));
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
    show(this.series, this.channels.map(({ name, unit }, i) => {
      const [times, values] = this.answer.series?.[i] ?? [[], []];
      return h("span", h("i", { style: `background: ${COLOURS[i]}` }), h("span.dim", name),
        h("b", value(values[times.findLastIndex((t) => t <= at)])), unit !== this.channels[i + 1]?.unit && h("span.dim", ` ${unit}`),
        h("button.plain", { "data-remove": name, "aria-label": `Remove ${name}` }, "×"));
    }));
  }

  /** Returns round times within each epoch, since each begins again at zero. */
  ticks(from, to, step) {
    return this.answer.epochs.flatMap(({ start }, i, epochs) => {
      const end = Math.min(to, (epochs[i + 1]?.start ?? Infinity) - 0.7 * step);
      const first = start + Math.max(0, Math.ceil((from - start) / step)) * step;
      return Array.from({ length: Math.max(0, Math.floor((end - first) / step) + 1) }, (_, n) => first + n * step);
    });
  }

  /** Writes a tick, with its epoch if it is the first or there are several. */
  time(t, first) {
    const { epochs } = this.answer;
    const { epoch, start } = epochs.findLast((each) => each.start <= t + 0.0005) ?? { epoch: "", start: 0 };
    return `${epochs.length > 1 || t === first ? `${epoch} · ` : ""}${clock(t - start + 0.0005)}`;
  }

  options(onZoom) {
    // The first unit gets the left axis. The others have scales of their own, and the second the right axis.
    const scaleOf = ({ type, unit }) => (type === "text" || type === "boolean" ? "words" : `in ${unit}`);
    const scales = [...new Set(this.channels.map(scaleOf))];
    const axis = (scale, i) => ({
      ...AXIS,
      scale,
      side: i ? 1 : 3,
      space: 26,
      size: 58,
      grid: { ...AXIS.grid, show: !i && scale !== "words" },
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
        { ...AXIS, size: 26, space: 90, incrs: STEPS_S,
          splits: (_, __, from, to, step) => this.ticks(from, to, step), values: (_, ticks) => ticks.map((t) => this.time(t, ticks[0])) },
        ...scales.slice(0, 2).map(axis),
      ],
      series: [{}, ...this.channels.map((channel, i) => ({
        scale: scaleOf(channel),
        stroke: COLOURS[i],
        width: 1.5,
        points: { show: false },
        ...(channel.type !== "float64" && { paths: uPlot.paths.stepped({ align: 1 }) }),
      }))],
      hooks: {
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
