/** Draws what the server says of a file: its questions, its columns, its preview and its outcome. */
import { make } from "./dom.js";

/**
 * @typedef {object} Doubt
 * @property {string} problem
 * @property {string} option
 * @property {{value: string, meaning: string}[]} choices
 *
 * @typedef {object} Table
 * @property {string} part
 * @property {{name: string, role: string | null, cells: string[]}[]} columns
 *
 * @typedef {object} Impact
 * @property {{recordId: string, what: string, before: string, after: string}[]} replaced
 * @property {number} replacedCount
 * @property {{recordId: string, status: string, certain: boolean}[]} reopened
 * @property {number} reopenedCount
 * @property {number} uncompared
 * @property {string | null} sentBefore
 * @property {boolean} voided
 *
 * @typedef {object} Counts
 * @property {number} added
 * @property {number} duplicates
 * @property {number} waiting
 * @property {number} rejected
 * @property {string[]} records
 * @property {number} recordCount
 *
 * @typedef {object} Upload
 * @property {string} upload
 * @property {string} kind
 * @property {string[]} facts
 * @property {string[]} units
 * @property {Table[]} tables
 * @property {string | null} mapping
 * @property {number} readings
 * @property {number} rejected
 * @property {{line: number | null, reason: string, value: string}[]} rejections
 * @property {Record<string, number>} kinds
 * @property {string[]} batches
 * @property {number} batchCount
 * @property {{id: string, version: string, state: string}[]} specifications
 * @property {string[]} preview
 * @property {Impact | null} impact
 * @property {Counts | null} outcome
 *
 * @typedef {object} Options The card of one file.
 * @property {(option: string, value: string) => void} answer
 * @property {(option: string) => string | null} caption
 * @property {(option: string) => HTMLElement | null} field
 * @property {(text: string) => string} reword
 */

const roles = /** @type {HTMLTemplateElement} */ (document.getElementById("roles"));
const WARNING = "warning: ";
const MOST_COLUMNS = 100;

/** @type {Record<string, string>} */
const QUESTIONS = {
  as: "What are its rows?",
  batch:
    "Which batch is it about? Fill in “Batch of all rows”, or give a column the role “the batch”.",
  column: "What does the column hold?",
  "date-order": "In which order are its dates written?",
  decimal: "Which mark stands before the decimals?",
  zone: "In which time zone were its times taken? Fill in “Time zone”.",
};

/** @param {number} count */
const number = (count) => count.toLocaleString("en");

/**
 * @param {string} href
 * @param {string} text
 */
const link = (href, text) => Object.assign(make("a", "", text), { href, target: "_blank" });

/** @param {string} id */
const record = (id) => link(`/records/${encodeURIComponent(id)}`, id);

/**
 * Says so where a list stops short.
 * @param {unknown[]} shown
 * @param {number} count
 */
const cut = (shown, count) =>
  count > shown.length
    ? [make("small", "", `These are the first ${number(shown.length)} of ${number(count)}.`)]
    : [];

/** @param {[string, Node | string][]} pairs */
const facts = (pairs) =>
  make(
    "dl",
    "facts",
    ...pairs.map(([name, value]) =>
      make("div", "", make("dt", "sentence", name), make("dd", "", value)),
    ),
  );

/**
 * @param {Doubt} doubt
 * @param {Options} options
 */
export function question({ problem, option, choices }, options) {
  const buttons = choices.map(({ value, meaning }) => {
    const button = make("button", "", meaning);
    button.addEventListener("click", () => options.answer(option, value));
    return button;
  });
  const field = `“${options.caption(option)}”`;
  const asked =
    QUESTIONS[option] ?? (choices.length > 0 ? `${field}: which is right?` : `Fill in ${field}.`);
  if (choices.length === 0) options.field(option)?.closest("details")?.setAttribute("open", "");
  const notice = make(
    "div",
    "notice info question",
    make("p", "sentence", `${options.reword(problem)}.`),
    make("p", "strong", asked),
    make("div", "links", ...buttons),
  );
  notice.setAttribute("role", "alert");
  return notice;
}

/**
 * The first rows of a table, under each column's role.
 * @param {Table} table
 * @param {Options} options
 */
export function columns(table, options) {
  const view = make("div", "columns");
  /** @param {number} most */
  const draw = (most) => {
    const shown = table.columns.slice(0, most);
    const heads = shown.map(({ name, role }) => {
      const list = /** @type {HTMLSelectElement} */ (
        roles.content.firstElementChild?.cloneNode(true)
      );
      if (role?.includes(":")) list.add(new Option(role, role));
      list.value = role ?? "";
      list.ariaLabel = `Role of ${name}`;
      list.addEventListener("change", () => options.answer("column", `${name}=${list.value}`));
      return Object.assign(make("th", "", make("div", "", name), list), { scope: "col" });
    });
    const rows = (shown[0]?.cells ?? []).map((_, row) =>
      make("tr", "", ...shown.map(({ cells }) => make("td", "", cells[row] ?? ""))),
    );
    const all = make("button", "", `Show all ${number(table.columns.length)} columns`);
    all.addEventListener("click", () => draw(Infinity));
    view.replaceChildren(
      make(
        "h3",
        "",
        `${table.part ? `${table.part}: the` : "The"} first rows, and what each column holds`,
      ),
      make(
        "div",
        "scroll",
        make("table", "", make("thead", "", make("tr", "", ...heads)), make("tbody", "", ...rows)),
      ),
      shown.length < table.columns.length ? make("div", "", all) : "",
    );
  };
  draw(MOST_COLUMNS);
  return view;
}

/** @param {Impact} impact */
function forecast({
  replaced,
  replacedCount,
  reopened,
  reopenedCount,
  uncompared,
  sentBefore,
  voided,
}) {
  /** @param {(Node | string)[]} parts */
  const warn = (...parts) => make("div", "notice warn forecast", ...parts);
  const notices = [];
  if (voided) {
    notices.push(
      warn(
        "This file was sent with these options before, and voided. Sending it again brings nothing back.",
      ),
    );
  } else if (sentBefore) {
    notices.push(
      make(
        "div",
        "notice info forecast",
        "This file was sent with these options before. Nothing counts twice.",
      ),
    );
  }
  if (replacedCount > 0) {
    const lines = replaced.map(({ recordId, what, before, after }) =>
      make(
        "li",
        "",
        record(recordId),
        before === after
          ? `, ${what}: its limits, time or other details`
          : `, ${what}: ${before} → ${after}`,
      ),
    );
    notices.push(
      warn(
        make("strong", "", "Publishing replaces these values, each with a Change in its record:"),
        make("ul", "", ...lines),
        ...cut(replaced, replacedCount),
      ),
    );
  }
  if (reopenedCount > 0) {
    const lines = reopened.map(({ recordId, status, certain }) =>
      make(
        "li",
        "",
        record(recordId),
        ` is ${status}, and ${certain ? "will reopen" : "will reopen if any of this is new to it"}`,
      ),
    );
    notices.push(
      warn(
        make("strong", "", "Decided records that reopen must be signed again:"),
        make("ul", "", ...lines),
        ...cut(reopened, reopenedCount),
      ),
    );
  }
  if (uncompared > 0)
    notices.push(
      warn(
        `Records too large to compare with: ${number(uncompared)}. The file may replace values in them.`,
      ),
    );
  return notices;
}

/** @param {Upload} upload */
const doubts = ({ units }) =>
  units
    .filter((line) => line.startsWith(WARNING))
    .map((line) => make("div", "notice warn sentence forecast", line.slice(WARNING.length)));

/**
 * What the file was taken for, and what publishing it would do.
 * @param {Upload} upload
 * @param {Options} options
 */
export function account(upload, options) {
  /** @type {[string, number][]} */
  const counts = [
    ...Object.entries(upload.kinds),
    ["readings", upload.readings],
    ["rejected", upload.rejected],
  ];
  const notes = [...upload.facts, ...upload.units.filter((line) => !line.startsWith(WARNING))];
  const rejections = upload.rejections.map(({ line, reason, value }) =>
    make(
      "li",
      "",
      `${line === null ? "" : `Line ${line}: `}${options.reword(reason)}`,
      make("small", "", value),
    ),
  );
  return [
    make("p", "", "Taken for ", make("strong", "", upload.kind), "."),
    ...upload.tables.map((table) => columns(table, options)),
    make("ul", "muted", ...notes.map((note) => make("li", "sentence", options.reword(note)))),
    facts(
      counts
        .filter(([name, count]) => name !== "controlTags" && (count > 0 || name === "rejected"))
        .map(([name, count]) => [name, number(count)]),
    ),
    make(
      "p",
      "",
      upload.batchCount > 0 ? `Batches: ${upload.batches.join(", ")}` : "It names no batch.",
      ...cut(upload.batches, upload.batchCount),
    ),
    ...(rejections.length > 0
      ? [
          make(
            "div",
            "notice warn",
            make("strong", "", "These rows cannot be read, and are listed as rejected:"),
            make("ul", "", ...rejections),
            ...cut(rejections, upload.rejected),
          ),
        ]
      : []),
    ...doubts(upload),
    ...(upload.impact ? forecast(upload.impact) : []),
    make(
      "details",
      "",
      make("summary", "", "The first inputs"),
      make("pre", "", upload.preview.join("\n")),
    ),
  ];
}

/**
 * What became of a file that was published.
 * @param {Upload} upload
 */
export function outcome(upload) {
  const { added, duplicates, waiting, rejected, records, recordCount } = /** @type {Counts} */ (
    upload.outcome
  );
  /**
   * @param {number} count
   * @param {string} href
   */
  const linked = (count, href) => (count > 0 ? link(href, number(count)) : "0");
  const hasData = added + duplicates + waiting + rejected > 0;
  const links = [
    ...records.map(record),
    ...upload.specifications.map(({ id, version, state }) =>
      link(
        `/specifications/${encodeURIComponent(id)}/versions/${encodeURIComponent(version)}`,
        `${id} version ${version} (${state})`,
      ),
    ),
    ...(upload.kinds.catalogItem
      ? [link("/catalog", `Catalog items sent: ${number(upload.kinds.catalogItem)}`)]
      : []),
  ];
  return [
    make(
      "div",
      `notice ${rejected + waiting > 0 ? "warn" : "good"}`,
      hasData
        ? facts([
            ["new", number(added)],
            ["duplicate", number(duplicates)],
            ["waiting for a batch", linked(waiting, "/waiting")],
            ["rejected", linked(rejected, "/rejected")],
          ])
        : "",
      make("p", "links", ...(links.length > 0 ? links : ["It has reached no record."])),
      ...cut(records, recordCount),
      added + duplicates + waiting + recordCount > 0
        ? make(
            "p",
            "",
            "The wrong file? ",
            link(`/uploads/${upload.upload}`, "See this upload, or void it"),
          )
        : "",
    ),
    ...doubts(upload).map((notice) =>
      make("div", "notice warn sentence", notice.textContent ?? ""),
    ),
  ];
}
