/** Shows what the server takes each file for, and publishes it only when asked. */
import { ask, complaint, fieldsOf, filesOf, make } from "./dom.js";

/**
 * @typedef {object} Upload
 * @property {string} kind
 * @property {string[]} facts
 * @property {number} readings
 * @property {number} rejected
 * @property {{line: number | null, reason: string, value: string}[]} rejections
 * @property {Record<string, number>} kinds
 * @property {string[]} batches
 * @property {{id: string, version: string, state: string}[]} specifications
 * @property {string[]} preview
 */

const form = /** @type {HTMLFormElement} */ (document.getElementById("upload"));
const previews = /** @type {HTMLElement} */ (document.getElementById("previews"));

/**
 * @param {File} file
 * @param {URLSearchParams} options
 * @param {"dryRun" | "wait"} mode
 * @returns {Promise<Upload>}
 */
async function post(file, options, mode) {
  const query = new URLSearchParams(options);
  query.set("name", file.name);
  query.set(mode, "true");
  return (await ask(`/api/v1/inputs?${query}`, file)).json();
}

/** @param {Upload} upload */
function describe(upload) {
  /** @type {[string, number][]} */
  const counts = [
    ...Object.entries(upload.kinds),
    ["readings", upload.readings],
    ["rejected", upload.rejected],
  ];
  const facts = counts
    .filter(([name, count]) => count > 0 || name === "rejected")
    .map(([name, count]) =>
      make("div", "", make("dt", "sentence", name), make("dd", "", count.toLocaleString("en"))),
    );
  const rejections = upload.rejections.map(({ line, reason, value }) =>
    make(
      "div",
      "notice warn",
      line === null ? reason : `Line ${line}: ${reason}`,
      make("small", "", value),
    ),
  );
  return [
    make("p", "", "Taken for ", make("strong", "", upload.kind), "."),
    make("ul", "", ...upload.facts.map((fact) => make("li", "", fact))),
    make("dl", "facts", ...facts),
    make(
      "p",
      "",
      upload.batches.length > 0 ? `Batches: ${upload.batches.join(", ")}` : "It names no batch.",
    ),
    ...rejections,
    make(
      "details",
      "",
      make("summary", "", "The first inputs"),
      make("pre", "", upload.preview.join("\n")),
    ),
  ];
}

/** @param {Upload} upload */
function published(upload) {
  const links = upload.batches.map((id) =>
    Object.assign(make("a", "", id), { href: `/records/${encodeURIComponent(id)}` }),
  );
  for (const { id, version, state } of upload.specifications) {
    const href = `/specifications/${encodeURIComponent(id)}/versions/${encodeURIComponent(version)}`;
    links.push(Object.assign(make("a", "", `${id} version ${version} (${state})`), { href }));
  }
  const rejected = upload.rejected > 0 ? `, but for ${upload.rejected} rejected inputs` : "";
  return make("div", "notice good links", `Published${rejected}.`, ...links);
}

/**
 * @param {File} file
 * @param {URLSearchParams} options
 */
async function preview(file, options) {
  const waiting = make("p", "muted", "Reading…");
  previews.append(make("section", "card", make("h2", "", file.name), waiting));
  try {
    const publish = make("button", "primary", "Publish this file");
    const last = make("div", "", publish);
    waiting.replaceWith(...describe(await post(file, options, "dryRun")), last);
    publish.addEventListener("click", async () => {
      publish.disabled = true;
      publish.textContent = "Publishing…";
      last.replaceWith(await post(file, options, "wait").then(published, complaint));
    });
  } catch (error) {
    waiting.replaceWith(complaint(error));
  }
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  const options = new URLSearchParams([...fieldsOf(form)].filter(([, value]) => value !== ""));
  const [mapping] = filesOf(form, "mapping");
  if (mapping) options.set("mapping", await mapping.text());
  previews.replaceChildren();
  for (const file of filesOf(form, "files")) await preview(file, options);
});

// What is published must be what was previewed.
form.addEventListener("input", () => previews.replaceChildren());
