/** Sends forms without leaving the page, so that a refusal loses nothing that was typed. */
import { ask, complaint, fieldsOf, filesOf, make } from "./dom.js";
import { discard, keep, restore } from "./drafts.js";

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
    discard(form);
    if (form.closest(".findings")) sessionStorage.setItem("scroll", String(scrollY));
    location.assign(page);
  } catch (error) {
    const notice = complaint(error);
    if (/moved on|new data|another session|session has ended/.test(notice.textContent ?? "")) {
      const again = make("a", "", "Load the page again");
      again.href = location.pathname + location.search;
      if ("draft" in form.dataset) notice.append(". ", again, ": what you typed is kept.");
    }
    form.append(notice);
    notice.scrollIntoView({ block: "nearest" });
    form.querySelectorAll("input").forEach((field) => {
      if (field.type === "password") field.value = "";
    });
    form.ariaBusy = "false";
  }
}

// A second click would repeat the deed, and its answer would replace the first one's.
document.addEventListener("submit", (event) => {
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || event.defaultPrevented) return;
  if (form.ariaBusy === "true") {
    event.preventDefault();
  } else if ("inline" in form.dataset) {
    event.preventDefault();
    void submit(form);
  } else if (form.method === "post") {
    form.ariaBusy = "true";
    if (form.dataset.busy) {
      form.append(Object.assign(make("p", "notice info", form.dataset.busy), { role: "status" }));
    }
  }
});

// Reloading the answer to a form then asks for the page, and does not send the form again.
if (document.body.dataset.method === "POST") history.replaceState(null, "", location.href);

// A box with data-ticks stands for all boxes of that name, and no longer once one is cleared.
document.addEventListener("change", ({ target }) => {
  if (!(target instanceof HTMLInputElement) || !target.form) return;
  for (const box of Array.from(target.form.elements)) {
    if (!(box instanceof HTMLInputElement)) continue;
    if (box.name === target.dataset.ticks) box.checked = target.checked;
    if (box.dataset.ticks === target.name && !target.checked) box.checked = false;
  }
});

Array.from(document.forms).forEach(restore);
for (const type of ["input", "change"]) {
  document.addEventListener(type, ({ target }) => {
    if (target && "form" in target && target.form instanceof HTMLFormElement) keep(target.form);
  });
}

// Only a fold that a person opens takes the focus, and not one that opens to show a draft.
document.querySelectorAll("details").forEach((fold) =>
  fold.addEventListener("toggle", () => {
    if (
      fold.open &&
      fold.contains(document.activeElement) &&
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
