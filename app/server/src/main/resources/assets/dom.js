/** What the pages' scripts share: making elements, and asking the server. */

/**
 * Strings become text, never markup.
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/** @param {unknown} error */
export function complaint(error) {
  const notice = make(
    "div",
    "notice bad sentence",
    error instanceof Error ? error.message : String(error),
  );
  notice.setAttribute("role", "alert");
  return notice;
}

/** An answer that refuses, in the server's own words. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {any} body
   */
  constructor(status, body) {
    super(body.detail ?? `The server answered ${status}.`);
    this.status = status;
    this.body = body;
  }
}

/**
 * Throws an Error with the server's own words if it refuses.
 * @param {string} url
 * @param {BodyInit} [body] makes it a POST
 */
export async function ask(url, body) {
  const headers = { Accept: "application/json", "X-CSRF-Token": document.body.dataset.csrf ?? "" };
  const answer = await fetch(
    url,
    body === undefined ? { headers } : { method: "POST", headers, body },
  ).catch(() => {
    throw new Error("The server did not answer. Load the page again to see what it has stored.");
  });
  if (answer.status === 401) {
    throw new Refusal(401, {
      detail: "Your session has ended, so you must sign in again",
    });
  }
  if (!answer.ok) {
    throw new Refusal(answer.status, await answer.json().catch(() => ({})));
  }
  return answer;
}

/**
 * A form's text fields.
 * @param {HTMLFormElement} form
 */
export function fieldsOf(form) {
  const fields = new URLSearchParams();
  new FormData(form).forEach((value, name) => {
    if (typeof value === "string") fields.append(name, value);
  });
  return fields;
}

/**
 * The files that were chosen in a form's field.
 * @param {HTMLFormElement} form
 * @param {string} name
 */
export function filesOf(form, name) {
  const field = form.elements.namedItem(name);
  return field instanceof HTMLInputElement ? Array.from(field.files ?? []) : [];
}
