/** Sends forms without leaving the page, so that a refusal loses nothing that was typed. */
import { ask, complaint, fieldsOf, filesOf, make } from "./dom.js";

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<string>} the page that shows the result
 */
async function send(form) {
  const fields = fieldsOf(form);
  const [file] = filesOf(form, "file");
  if (!file) {
    return (await ask(form.action, fields)).url;
  }
  fields.set("name", file.name);
  await ask(`${form.dataset.upload}?${fields}`, file);
  const page = new URL(location.href);
  page.searchParams.set("done", "attachments");
  return page.href;
}

/** @param {HTMLFormElement} form */
async function submit(form) {
  form.ariaBusy = "true";
  form.querySelector("[role=alert]")?.remove();
  try {
    const page = await send(form);
    if (form.closest(".finding")) sessionStorage.setItem("scroll", String(scrollY));
    location.assign(page);
  } catch (error) {
    const notice = complaint(error);
    if (/moved on|new data/.test(notice.textContent ?? "")) {
      const again = make("a", "", "Show the latest version");
      again.href = location.pathname;
      notice.append(". ", again);
    }
    form.append(notice);
    notice.scrollIntoView({ block: "nearest" });
    form.querySelectorAll("input").forEach((field) => {
      if (field.type === "password") field.value = "";
    });
    form.ariaBusy = "false";
  }
}

document.addEventListener("submit", (event) => {
  const form = event.target;
  if (form instanceof HTMLFormElement && "inline" in form.dataset) {
    event.preventDefault();
    if (form.ariaBusy !== "true") void submit(form);
  }
});

// A box with data-ticks stands for all boxes of that name, and no longer once one is cleared.
document.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.form) return;
  for (const box of Array.from(target.form.elements)) {
    if (!(box instanceof HTMLInputElement)) continue;
    if (box.name === target.dataset.ticks) box.checked = target.checked;
    if (box.dataset.ticks === target.name && !target.checked) box.checked = false;
  }
});

document.querySelectorAll("details").forEach((fold) =>
  fold.addEventListener("toggle", () => {
    if (
      fold.open &&
      fold.querySelector("textarea:first-of-type") &&
      !fold.querySelector("input[type=text]")
    )
      fold.querySelector("textarea")?.focus();
  }),
);

// A confirmation is shown once, and a reviewer keeps their place in a long list of findings.
const address = new URL(location.href);
if (address.searchParams.has("done")) {
  address.searchParams.delete("done");
  history.replaceState(null, "", address);
  scrollTo(0, Number(sessionStorage.getItem("scroll")));
}
sessionStorage.removeItem("scroll");
