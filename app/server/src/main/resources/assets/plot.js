/** Draws one trend with uPlot: its limits, phases and alarms behind it, other batches beside it. */
import { numberTicks, readingText, rows, timeText, timeTicks, timeZone } from "./labels.js";
import uPlot from "./uplot.js";

/**
 * @typedef {{name: string, x: number[], y: (number | null)[], shift: number, thinned: boolean}} Line
 * @typedef {{name: string, from: number, to: number | null}} Mark
 * @typedef {{from: number | null, to: number | null, low: number | null, high: number | null}} Band
 * @typedef {object} Plot
 * @property {Line} line
 * @property {string | null} unit
 * @property {string | null} axis null if x is in seconds since 1970
 * @property {Band[]} bands
 * @property {Mark[]} phases
 * @property {Mark[]} alarms
 * @property {Mark[]} excursions
 * @property {Line[]} others
 * @property {string[]} notes
 */

const OTHERS = ["#8f9dad", "#b08fd0", "#d9a55b", "#7fb58f", "#7ba7dd"];
const RED = "#d23b2e";
const MUTED = "#586676";
const PHASE_ROWS = 4;
const ROW_HEIGHT = 19;

/** @param {Line[]} lines */
export function table(lines) {
  const tables = lines.map((line) => /** @type {uPlot.AlignedData} */ ([line.x, line.y]));
  // Joining keeps one value for each x, so a line that stands alone is left as it is.
  return tables.length === 1 && tables[0] ? tables[0] : uPlot.join(tables);
}

/**
 * @param {uPlot} chart
 * @param {Plot} plot
 */
function background(chart, plot) {
  const { ctx, bbox } = chart;
  const dot = devicePixelRatio;
  const right = bbox.left + bbox.width;
  const bottom = bbox.top + bbox.height;
  /** @type {(value: number | null, scale: string, open: number) => number} */
  const at = (value, scale, open) => (value === null ? open : chart.valToPos(value, scale, true));
  /** @type {(colour: string, x0: number, y0: number, x1: number, y1: number) => void} */
  const box = (colour, x0, y0, x1, y1) => {
    ctx.fillStyle = colour;
    ctx.fillRect(x0, y0, x1 - x0, y1 - y0);
  };
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, 0, bbox.width, bottom);
  ctx.clip();
  ctx.font = `${11.5 * dot}px ${getComputedStyle(document.body).fontFamily}`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  rows(plot.phases).forEach((row, place) => {
    const top = place * ROW_HEIGHT * dot;
    for (const phase of row) {
      const from = Math.max(bbox.left, at(phase.from, "x", 0));
      const to = Math.min(right, at(phase.to, "x", right));
      if (to <= from) continue;
      box("#e6ecf1", from, bbox.top, from + dot, bottom);
      if (place >= PHASE_ROWS) continue;
      box("#e6ecf1", from, top + dot, Math.max(from + dot, to - dot), top + 18 * dot);
      if (from + ctx.measureText(phase.name).width + 8 * dot <= to) {
        ctx.fillStyle = MUTED;
        ctx.fillText(phase.name, from + 5 * dot, top + 10 * dot);
      }
    }
  });
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  for (const band of plot.bands) {
    const [from, to] = [at(band.from, "x", bbox.left), at(band.to, "x", right)];
    const [high, low] = [at(band.high, "y", -dot), at(band.low, "y", bottom + dot)];
    box("rgb(39 136 90 / 9%)", from, high, to, low);
    for (const edge of [high, low]) box("#5cb584", from, edge, to, edge + dot);
  }
  for (const excursion of plot.excursions) {
    const from = at(excursion.from, "x", 0);
    box(
      "rgb(210 59 46 / 12%)",
      from,
      bbox.top,
      Math.max(from + 2 * dot, at(excursion.to, "x", from)),
      bottom,
    );
  }
  let free = 0;
  for (const alarm of [...plot.alarms].sort((one, other) => one.from - other.from)) {
    const from = at(alarm.from, "x", 0);
    box(RED, from, bbox.top, from + dot, bottom);
    if (plot.alarms.length < 10 && from >= free) {
      ctx.fillText(alarm.name, from + 4 * dot, bottom - 9 * dot);
      free = from + ctx.measureText(alarm.name).width + 8 * dot;
    }
  }
  ctx.restore();
}

/**
 * @param {HTMLElement} place
 * @param {Plot} plot
 * @param {(from: number, to: number) => void} onZoom
 * @param {(x: number) => Line[]} linesAt the finest points that are known around x
 */
export function draw(place, plot, onZoom, linesAt) {
  const small = place.classList.contains("small");
  const timed = plot.axis === null;
  const limits = plot.bands
    .flatMap((band) => [band.low, band.high])
    .filter((limit) => limit !== null);
  /** @type {uPlot.Axis} */
  const axis = {
    stroke: MUTED,
    font: `12px ${getComputedStyle(document.body).fontFamily}`,
    grid: { stroke: "#eef1f4", width: 1 },
    ticks: { show: false },
  };
  /** @type {uPlot.Axis.Values} */
  const times = (_chart, ticks, _axis, _space, step) => timeTicks(ticks, step);
  /** @type {uPlot.Axis.Values} */
  const numbers = (_chart, ticks) => numberTicks(ticks);
  /** @type {uPlot.Series.Value} */
  const value = (chart, _y, series) => {
    const x = chart.data[0][chart.cursor.idx ?? -1];
    const whole = [plot.line, ...plot.others][series - 1];
    if (x === undefined || !whole || x > (whole.x.at(-1) ?? -Infinity)) return "–";
    return readingText(linesAt(x)[series - 1] ?? whole, x, plot);
  };
  const heading = Math.min(PHASE_ROWS, rows(plot.phases).length) * ROW_HEIGHT;
  /** @type {uPlot.Options} */
  const options = {
    width: place.clientWidth,
    height: (small ? 150 : 240) + heading,
    padding: [Math.max(8, heading + 3), 24, 0, 0],
    legend: { show: !small },
    tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), timeZone),
    cursor: { y: false, dataIdx: (_chart, _series, index) => index, drag: { x: !small, y: false } },
    scales: {
      x: { time: timed },
      y: {
        range: (_chart, min, max) =>
          uPlot.rangeNum(Math.min(min ?? 0, ...limits), Math.max(max ?? 1, ...limits), 0.08, true),
      },
    },
    axes: [
      { ...axis, size: 26, space: 90, grid: { show: false }, values: timed ? times : numbers },
      {
        ...axis,
        values: numbers,
        size: (_chart, labels) => 16 + 7.5 * Math.max(4, ...(labels ?? []).map((l) => l.length)),
        space: 28,
        ...(plot.unit ? { label: plot.unit, labelSize: 14, labelFont: axis.font ?? "" } : {}),
      },
    ],
    series: [
      {
        label: plot.axis ?? `Time (${timeZone})`,
        value: (_chart, x) => (x === null ? "–" : timed ? timeText(x) : x),
      },
      { label: plot.line.name, stroke: "#0c6670", width: 1.75, value },
      ...plot.others.map((line, i) => ({
        label: line.name,
        stroke: OTHERS[i] ?? MUTED,
        width: 1,
        points: { show: false },
        value,
      })),
    ],
    hooks: {
      drawAxes: [(chart) => background(chart, plot)],
      setScale: [
        (chart, scale) =>
          scale === "x" && onZoom(chart.scales.x?.min ?? 0, chart.scales.x?.max ?? 0),
      ],
    },
  };
  place.replaceChildren();
  place.setAttribute("role", "figure");
  place.setAttribute("aria-label", `Trend of ${plot.line.name}`);
  return new uPlot(options, table([plot.line, ...plot.others]), place);
}
