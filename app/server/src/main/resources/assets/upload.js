/** Gives each chosen file a card with options of its own, and publishes only what was previewed. */
import { Refusal, ask, complaint, fieldsOf, filesOf, make } from "./dom.js";
import { account, columns, outcome, question } from "./upload-view.js";

/** @typedef {import("./upload-view.js").Upload} Upload */

const chooser = /** @type {HTMLFormElement} */ (document.getElementById("upload"));
const previews = /** @type {HTMLElement} */ (document.getElementById("previews"));
const template = /** @type {HTMLTemplateElement} */ (document.getElementById("card"));

/** @type {Set<Card>} */
const unpublished = new Set();

/** The browser no longer lets a file be read once it has changed on disk. */
class ChangedOnDisk extends Error {
  /** @param {File} file */
  constructor(file) {
    super(`${file.name} has changed on disk, or was moved, since you chose it. Choose it again.`);
  }
}

/** @param {File} file */
async function requireReadable(file) {
  await file
    .slice(0, 1)
    .arrayBuffer()
    .catch(() => {
      throw new ChangedOnDisk(file);
    });
}

class Card {
  /** The roles that the user gave, by column. @type {Map<string, string>} */
  roles = new Map();
  /** Counts changes, so that the answer to an earlier preview is dropped. */
  changes = 0;
  /** What the preview on show was made with. @type {URLSearchParams | null} */
  previewed = null;
  /** @type {string | null} */
  mapping = null;
  pause = 0;

  /** @param {File} file */
  constructor(file) {
    this.file = file;
    this.element = /** @type {HTMLElement} */ (template.content.firstElementChild?.cloneNode(true));
    this.form = /** @type {HTMLFormElement} */ (this.part("form"));
    this.part("h2").textContent = file.name;
    this.form.addEventListener("submit", (event) => event.preventDefault());
    this.form.addEventListener("input", () => {
      this.outdate();
      this.pause = setTimeout(() => void this.preview(), 700);
    });
    this.part(".publish").addEventListener("click", () => void this.publish());
    this.part(".save").addEventListener("click", () => this.save());
    this.part(".remove").addEventListener("click", () => this.remove());
    unpublished.add(this);
    previews.append(this.element);
  }

  /** @param {string} selector */
  part(selector) {
    return /** @type {HTMLElement} */ (this.element.querySelector(selector));
  }

  /**
   * @param {string} selector
   * @param {boolean} enabled
   */
  enable(selector, enabled) {
    this.element
      .querySelectorAll(selector)
      .forEach((one) => one.toggleAttribute("disabled", !enabled));
  }

  outdate() {
    clearTimeout(this.pause);
    this.changes++;
    this.previewed = null;
    this.enable(".publish, .save", false);
    this.part(".reading").ariaBusy = "true";
  }

  async options() {
    const options = new URLSearchParams(
      [...fieldsOf(this.form)].filter(([, value]) => value !== ""),
    );
    this.roles.forEach((role, name) => options.append("column", `${name}=${role}`));
    const [mapping] = filesOf(chooser, "mapping");
    if (mapping) {
      options.set(
        "mapping",
        await mapping
          .text()
          .catch(() => Promise.reject(new Error(new ChangedOnDisk(mapping).message))),
      );
    }
    options.set("name", this.file.name);
    return options;
  }

  /**
   * @param {URLSearchParams} options
   * @param {"dryRun" | "wait"} mode
   * @returns {Promise<Upload>}
   */
  async post(options, mode) {
    try {
      return await (await ask(`/api/v1/inputs?${options}&${mode}=true`, this.file)).json();
    } catch (error) {
      if (error instanceof Refusal) throw error;
      await requireReadable(this.file);
      throw new Error("The server did not answer. Trying again is safe: nothing counts twice.");
    }
  }

  async preview() {
    this.outdate();
    const turn = this.changes;
    const reading = this.part(".reading");
    if (!reading.hasChildNodes()) reading.append(make("p", "muted", "Reading…"));
    /** @type {Node[]} */
    let parts;
    try {
      const options = await this.options();
      const upload = await this.post(options, "dryRun");
      if (turn !== this.changes) return;
      this.previewed = options;
      this.mapping = upload.mapping ?? null;
      this.enable(".publish", true);
      this.enable(".save", this.mapping !== null);
      parts = account(upload, this);
    } catch (error) {
      if (turn !== this.changes) return;
      parts = this.explain(error);
    }
    const focused = reading.contains(document.activeElement) && document.activeElement?.ariaLabel;
    this.part(".outcome").replaceChildren();
    reading.replaceChildren(...parts);
    reading.ariaBusy = "false";
    reading
      .querySelectorAll("select")
      .forEach((list) => list.ariaLabel === focused && list.focus());
  }

  /** @param {unknown} error */
  explain(error) {
    if (error instanceof Refusal && (error.status === 422 || error.status === 400)) {
      const { doubt, table } = error.body;
      const asked = doubt ? question(doubt, this) : complaint(this.reword(error.message));
      return table ? [asked, columns(table, this)] : [asked];
    }
    const again = make("button", "", "Try again");
    again.addEventListener("click", () => void this.preview());
    return [
      complaint(error),
      make("div", "", error instanceof ChangedOnDisk ? this.picker() : again),
    ];
  }

  /** Takes the file anew, and keeps what was typed. */
  picker() {
    const input = Object.assign(make("input", ""), {
      type: "file",
      ariaLabel: "Choose the file again",
    });
    input.addEventListener("change", () => {
      this.file = input.files?.[0] ?? this.file;
      this.part("h2").textContent = this.file.name;
      void this.preview();
    });
    return input;
  }

  async publish() {
    const options = this.previewed;
    if (!options) return;
    const controls = "fieldset, .publish, .remove, .reading select";
    const button = this.part(".publish");
    unpublished.delete(this);
    this.enable(controls, false);
    button.textContent = "Publishing…";
    try {
      this.part(".outcome").replaceChildren(...outcome(await this.post(options, "wait")));
      this.element.querySelectorAll(".forecast").forEach((warning) => warning.remove());
      button.textContent = "Published";
      this.part(".remove").textContent = "Close";
      this.enable(".remove", true);
    } catch (error) {
      this.part(".outcome").replaceChildren(
        complaint(error),
        error instanceof ChangedOnDisk ? this.picker() : "",
      );
      button.textContent = "Publish this file";
      this.enable(controls, true);
      unpublished.add(this);
      return;
    }
    // What this file has stored changes what the others would replace.
    unpublished.forEach((card) => void card.preview());
  }

  save() {
    const href = URL.createObjectURL(new Blob([this.mapping ?? ""], { type: "application/yaml" }));
    const download = `${this.file.name.replace(/\.[^.]*$/, "")}.mapping.yaml`;
    Object.assign(make("a", ""), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  remove() {
    this.outdate();
    unpublished.delete(this);
    this.element.remove();
  }

  /** @param {string} option */
  field(option) {
    const field = this.form.elements.namedItem(option);
    return field instanceof HTMLInputElement || field instanceof HTMLSelectElement ? field : null;
  }

  /** @param {string} option */
  caption(option) {
    return this.field(option)?.closest("label")?.querySelector("span")?.textContent ?? null;
  }

  /**
   * Settles an option, or the role of a column.
   * @param {string} option
   * @param {string} value
   */
  answer(option, value) {
    const field = this.field(option);
    if (option === "column") {
      const sign = value.lastIndexOf("=");
      this.roles.set(value.slice(0, sign), value.slice(sign + 1));
    } else if (field instanceof HTMLInputElement && field.type === "checkbox") {
      field.checked = value === "true";
    } else if (field) {
      field.value = value;
    }
    void this.preview();
  }

  /**
   * The readers advise in flags, which on this page are fields.
   * @param {string} text
   */
  reword(text) {
    return text.replace(/(give )?--([a-z-]+)(?: [A-Z][A-Z=]+\b)?/g, (flag, give, option) => {
      const caption = this.caption(option);
      if (option === "column") return `${give ? "set " : ""}the role`;
      return caption ? `${give ? "fill in " : ""}“${caption}”` : flag;
    });
  }
}

chooser.addEventListener("submit", (event) => event.preventDefault());
chooser.addEventListener("change", async ({ target }) => {
  if (!(target instanceof HTMLInputElement)) return;
  const cards =
    target.name === "files"
      ? filesOf(chooser, "files").map((file) => new Card(file))
      : [...unpublished];
  // The same file can then be chosen again, as after it was mended.
  if (target.name === "files") target.value = "";
  cards.forEach((card) => card.outdate());
  for (const card of cards) await card.preview();
});
