/** Loads each plot when it comes into sight, and finer points for the range that is zoomed to. */
import { ask, complaint } from "./dom.js";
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
    name: whole.name,
    x: [...whole.x.slice(0, before), ...fine.x, ...whole.x.slice(after)],
    y: [...whole.y.slice(0, before), ...fine.y, ...whole.y.slice(after)],
  };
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
  let timer = 0;

  /** @type {(min: number, max: number) => void} */
  const zoomed = (min, max) => {
    if (min === range.min && max === range.max) return;
    const asked = (range = { min, max });
    for (const [name, x] of Object.entries({ from: min, to: max })) {
      const field = card?.querySelector(`input[name=${name}]`);
      if (field instanceof HTMLInputElement)
        field.value = plot.axis === null ? new Date(x * 1000).toISOString() : x.toFixed(6);
    }
    clearTimeout(timer);
    if (min <= first && max >= last) return;
    timer = setTimeout(() => {
      load(`&from=${min}&to=${max}`).then((fine) => {
        if (asked !== range) return;
        chart.setData(table([refined(plot.line, fine.line), ...plot.others]), false);
        chart.setScale("x", range);
      }, fail);
    }, 200);
  };
  let chart = draw(place, plot, zoomed);
  new ResizeObserver(() =>
    chart.setSize({ width: place.clientWidth, height: chart.height }),
  ).observe(place);

  card?.querySelectorAll("button").forEach((button) => {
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
  const others = card?.querySelector("input[name=others]");
  if (!(others instanceof HTMLInputElement)) return;
  others.addEventListener("change", () => {
    load(`&others=${others.checked}`).then((loaded) => {
      plot = loaded;
      chart.destroy();
      chart = draw(place, plot, zoomed);
      if (others.checked && plot.others.length === 0)
        place.append("No other batch of this product has this tag.");
    }, fail);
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
