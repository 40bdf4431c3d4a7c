/** Loads each plot when it comes into sight, and finer points for the range that is zoomed to. */
import { ask, complaint, make } from "./dom.js";
import { timeText } from "./labels.js";
import { draw, table } from "./plot.js";

/** @typedef {import("./plot.js").Plot} Plot */
/** @typedef {import("./plot.js").Line} Line */

/**
 * How each button moves the two ends, in widths of the range shown.
 * @type {Record<string, [number, number]>}
 */
const MOVES = {
  in: [0.25, -0.25],
  out: [-0.5, 0.5],
  earlier: [-0.5, -0.5],
  later: [0.5, 0.5],
  all: [-Infinity, Infinity],
};

/**
 * The whole line, with the finer points in place of its own between their ends.
 * @param {Line} whole
 * @param {Line} fine
 * @returns {Line}
 */
function refined(whole, fine) {
  const before = whole.x.filter((x) => x < (fine.x[0] ?? Infinity)).length;
  const after = whole.x.filter((x) => x <= (fine.x.at(-1) ?? Infinity)).length;
  return {
    ...whole,
    x: [...whole.x.slice(0, before), ...fine.x, ...whole.x.slice(after)],
    y: [...whole.y.slice(0, before), ...fine.y, ...whole.y.slice(after)],
  };
}

/** @param {Plot} plot */
const linesOf = (plot) => [plot.line, ...plot.others];

/** @param {string[]} batches */
const naming = (batches) => batches.map((id) => `&other=${encodeURIComponent(id)}`).join("");

/**
 * Moves the cursor from reading to reading with the arrow keys, within the range shown.
 * @param {import("./uplot.js").default} chart
 * @param {KeyboardEvent} event
 */
function step(chart, event) {
  const by = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity }[event.key];
  const [first, last] = chart.series[0]?.idxs ?? [0, 0];
  if (by === undefined) return;
  event.preventDefault();
  const index = (chart.cursor.idx ?? first - 1) + by * (event.shiftKey ? 20 : 1);
  const x = chart.data[0][Math.max(first, Math.min(last, index))] ?? 0;
  chart.setCursor({ left: Math.max(0, chart.valToPos(x, "x")), top: 0 });
}

/** @param {HTMLElement} place */
async function show(place) {
  const card = place.closest(".trend");
  /** @type {(query: string) => Promise<Plot>} */
  const load = async (query) => (await ask(place.dataset.trend + query)).json();
  /** @param {unknown} error */
  const fail = (error) => place.append(complaint(error));
  let plot = await load("");
  const [first, last] = [plot.line.x[0] ?? 0, plot.line.x.at(-1) ?? 0];
  let range = { min: NaN, max: NaN };
  let pointed = { x: NaN, lines: linesOf(plot) };
  let [zoomTimer, pointTimer] = [0, 0];

  /** @type {(from: number, to: number) => Promise<Line[]>} */
  const finer = async (from, to) => {
    const whole = linesOf(plot);
    if (!whole.some((line) => line.thinned)) return whole;
    const others = naming(plot.others.map((line) => line.name));
    const fine = linesOf(await load(`&from=${from}&to=${to}${others}`));
    return whole.map((line, i) => refined(line, fine[i] ?? line));
  };

  /** @type {(min: number, max: number) => void} */
  const zoomed = (min, max) => {
    if (min === range.min && max === range.max) return;
    const opening = Number.isNaN(range.min);
    const asked = (range = { min, max });
    for (const [name, x] of Object.entries({ from: min, to: max })) {
      const field = card?.querySelector(`input[name=${name}]`);
      // A draft's range must not widen to the whole trend when the page loads.
      if (field instanceof HTMLInputElement && !(opening && field.value))
        field.value = plot.axis === null ? timeText(x) : x.toFixed(6);
    }
    clearTimeout(zoomTimer);
    if (min <= first && max >= last) return;
    zoomTimer = setTimeout(() => {
      finer(min, max).then((lines) => {
        if (asked !== range) return;
        chart.setData(table(lines), false);
        chart.setScale("x", range);
      }, fail);
    }, 200);
  };

  /**
   * Where the cursor rests, the legend gets the readings that thinning left out.
   * @param {number} x
   */
  const linesAt = (x) => {
    if (card && x !== pointed.x) {
      const asked = (pointed = { x, lines: linesOf(plot) });
      clearTimeout(pointTimer);
      pointTimer = setTimeout(() => {
        const known = asked.lines
          .filter((line) => x <= (line.x.at(-1) ?? -Infinity))
          .map((line) => line.x.filter((each) => each <= x).at(-1) ?? line.x[0] ?? x);
        finer(Math.min(x, ...known), x + (plot.axis === null ? 0.0005 : 1e-9)).then((lines) => {
          asked.lines = lines;
          if (asked === pointed) chart.setLegend({ idx: chart.cursor.idx ?? 0 });
        }, fail);
      }, 150);
    }
    return pointed.lines;
  };

  let chart = draw(place, plot, zoomed, linesAt);
  new ResizeObserver(() =>
    chart.setSize({ width: place.clientWidth, height: chart.height }),
  ).observe(place);
  if (!card) return;
  place.tabIndex = 0;
  place.ariaLive = "polite";
  place.addEventListener("keydown", (event) => step(chart, event));

  card.querySelectorAll("button").forEach((button) => {
    const move = MOVES[button.dataset.move ?? ""];
    if (!move) return;
    button.addEventListener("click", () => {
      const width = range.max - range.min;
      const [min, max] = [
        Math.max(first, range.min + move[0] * width),
        Math.min(last, range.max + move[1] * width),
      ];
      if (min < max) chart.setScale("x", { min, max });
    });
  });

  const others = card.querySelector("input[name=others]");
  const batches = card.querySelector("input[name=batches]");
  if (!(others instanceof HTMLInputElement && batches instanceof HTMLInputElement)) return;
  let comparisons = 0;
  const compare = async () => {
    const turn = ++comparisons;
    const named = batches.value.split(",").flatMap((id) => id.trim() || []);
    const loaded = await load(others.checked ? `&others=true${naming(named)}` : "");
    if (turn !== comparisons) return;
    const zoom = range;
    plot = loaded;
    range = { min: NaN, max: NaN };
    pointed = { x: NaN, lines: linesOf(plot) };
    chart.destroy();
    chart = draw(place, plot, zoomed, linesAt);
    if (zoom.min > first || zoom.max < last) chart.setScale("x", zoom);
    place.append(...plot.notes.map((note) => make("p", "muted", note)));
  };
  others.addEventListener("change", () => compare().catch(fail));
  batches.addEventListener("change", () => {
    others.checked = true;
    compare().catch(fail);
  });
}

const sight = new IntersectionObserver(
  (entries) => {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && target instanceof HTMLElement) {
        sight.unobserve(target);
        show(target).catch((error) => target.replaceChildren(complaint(error)));
      }
    }
  },
  { rootMargin: "600px" },
);
document.querySelectorAll("[data-trend]").forEach((place) => sight.observe(place));
