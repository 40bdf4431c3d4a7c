/**
 * Keeps what is typed into a form with data-draft until that form is saved. Drafts belong to the
 * account and end with the browser's tab. No password or meaning of a signature is kept.
 */

/** These differ between two loads of the same form. */
const PASSING = ["csrf", "hash", "show", "cursor"];

/** @param {HTMLFormElement} form */
function keyOf(form) {
  const subject = Array.from(form.querySelectorAll("input"))
    .filter((field) => field.type === "hidden" && !PASSING.includes(field.name))
    .map((field) => field.value);
  const target = form.dataset.upload ?? form.getAttribute("action");
  return JSON.stringify(["draft", document.body.dataset.account, target, ...subject]);
}

/** @param {HTMLFormElement} form */
function typedFields(form) {
  return Array.from(form.elements).flatMap((field) =>
    field instanceof HTMLTextAreaElement ||
    field instanceof HTMLSelectElement ||
    (field instanceof HTMLInputElement && field.type === "text")
      ? [field]
      : [],
  );
}

/**
 * The boxes that choose single items. One that stands for all is not kept, as it may mean more now.
 * @param {HTMLFormElement} form
 */
function boxes(form) {
  return Array.from(form.elements).flatMap((box) =>
    box instanceof HTMLInputElement && box.type === "checkbox" && !box.dataset.ticks ? [box] : [],
  );
}

/** @param {HTMLFormElement} form */
export function keep(form) {
  if (!("draft" in form.dataset)) return;
  const draft = {
    typed: Object.fromEntries(typedFields(form).map((field) => [field.name, field.value])),
    ticked: boxes(form).flatMap((box) => (box.checked ? [box.value] : [])),
  };
  sessionStorage.setItem(keyOf(form), JSON.stringify(draft));
}

/** @param {HTMLFormElement} form */
export function discard(form) {
  sessionStorage.removeItem(keyOf(form));
}

/** @param {HTMLFormElement} form */
export function restore(form) {
  const stored = sessionStorage.getItem(keyOf(form));
  if (stored === null) return;
  /** @type {{typed: Record<string, string>, ticked: string[]}} */
  const draft = JSON.parse(stored);
  for (const field of typedFields(form)) field.value = draft.typed[field.name] ?? field.value;
  for (const box of boxes(form)) box.checked = draft.ticked.includes(box.value);
  if (Object.values(draft.typed).some(Boolean)) form.closest("details")?.setAttribute("open", "");
}
