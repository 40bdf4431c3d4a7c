/** Adds and removes the lines of a specification, and numbers them as the server's refusals do. */

const editor = /** @type {HTMLFormElement} */ (document.getElementById("editor"));

/** @param {Element} row */
function empty(row) {
  row.querySelectorAll("input").forEach((field) => (field.value = ""));
  row.querySelectorAll("select").forEach((choice) => (choice.selectedIndex = 0));
  row.querySelector("small")?.remove();
}

editor.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const rows = target.closest(".card")?.querySelector("tbody");
  const row = target.closest("tr");
  if (rows && "add" in target.dataset) {
    const added = /** @type {Element} */ (rows.rows[0]?.cloneNode(true));
    empty(added);
    rows.append(added);
    added.querySelector("input")?.focus();
  } else if (rows && row) {
    // A table keeps one line, from which further ones are copied.
    if (rows.rows.length > 1) row.remove();
    else empty(row);
  }
  editor.querySelectorAll(".line").forEach((line, index) => (line.textContent = `${index + 1}`));
});

export {};
