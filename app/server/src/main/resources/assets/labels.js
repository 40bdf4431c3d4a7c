/** Words a plot's numbers and times, so that no two places on an axis read alike. */

/** @typedef {import("./plot.js").Line} Line */

export const timeZone = document.body.dataset.zone ?? "UTC";

/** Swedish writes dates as ISO 8601 does. */
const clock = new Intl.DateTimeFormat("sv-SE", {
  timeZone,
  dateStyle: "short",
  timeStyle: "medium",
});
const offsets = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });

/**
 * The zone's offset in the hour that repeats each autumn, and nothing at any other time.
 * @param {number} millis
 */
function pass(millis) {
  const repeats = [-60, -30, 30, 60].some(
    (minutes) => clock.format(millis + minutes * 60_000) === clock.format(millis),
  );
  return repeats ? ` ${offsets.format(millis).split("GMT")[1] || "+00:00"}` : "";
}

/** @param {number} millis */
const fraction = (millis) => new Date(millis).toISOString().slice(19, 23);

/**
 * A time as the pages write it and their forms take it.
 * @param {number} seconds since 1970
 */
export function timeText(seconds) {
  const millis = Math.round(seconds * 1000);
  return clock.format(millis) + (millis % 1000 === 0 ? "" : fraction(millis)) + pass(millis);
}

/**
 * @param {number[]} ticks in seconds since 1970
 * @param {number} step between them
 */
export function timeTicks(ticks, step) {
  const from = step >= 28 * 86400 ? 0 : step >= 3 * 3600 ? 5 : 11;
  const to = step >= 86400 ? 10 : step >= 60 ? 16 : 19;
  return ticks
    .map((tick) => Math.round(tick * 1000))
    .map((at) => clock.format(at).slice(from, to) + (step < 1 ? fraction(at) : "") + pass(at));
}

/** @param {number[]} ticks */
export function numberTicks(ticks) {
  const largest = Math.max(...ticks.map(Math.abs));
  const format = new Intl.NumberFormat("en", {
    maximumSignificantDigits: 14,
    notation: largest >= 1e15 || (largest > 0 && largest < 1e-6) ? "scientific" : "standard",
  });
  return ticks.map((tick) => format.format(Math.abs(tick) <= largest * 1e-14 ? 0 : tick));
}

/**
 * A line's last reading up to x. One that was not taken at x itself names its own place.
 * @param {Line} line
 * @param {number} x
 * @param {{unit: string | null, axis: string | null}} plot
 */
export function readingText(line, x, { unit, axis }) {
  const index = line.x.filter((each) => each <= x).length - 1;
  const [at, y] = [line.x[index], line.y[index]];
  if (at === undefined || y === undefined || y === null) return "–";
  const own = at - line.shift;
  const place = axis === null ? timeText(own) : Number(own.toPrecision(12));
  return `${y}${unit ? ` ${unit}` : ""}${own === x ? "" : ` at ${place}`}`;
}

/**
 * Puts phases that run at the same time into rows of their own.
 * @template {{from: number, to: number | null}} T
 * @param {T[]} phases
 */
export function rows(phases) {
  /** @type {T[][]} */
  const all = [];
  for (const phase of [...phases].sort((one, other) => one.from - other.from)) {
    const free = all.find((row) => (row.at(-1)?.to ?? Infinity) <= phase.from);
    if (free) free.push(phase);
    else all.push([phase]);
  }
  return all;
}
