// The fields of a step, read and written as text by their anchors.

export const form = document.querySelector("[data-step]");

/** What the server holds for each field, as far as this page knows. */
export const seen = JSON.parse(form.elements.seen.value);

const controls = (anchor) => [...document.getElementsByName(anchor)];
const isTicked = (control) => control.type === "checkbox" || control.type === "radio";
const same = (one, other) => one.replaceAll("\r", "").trim() === other.replaceAll("\r", "").trim();

export function read(anchor) {
  const given = controls(anchor).filter((control) => !isTicked(control) || control.checked);
  return given.map((control) => control.value).join(",");
}

export function write(anchor, text) {
  for (const control of controls(anchor)) {
    if (isTicked(control)) control.checked = text.split(",").includes(control.value);
    else control.value = text;
  }
}

export const isEdited = (anchor) => !same(read(anchor), seen[anchor]);
export const edited = () => Object.keys(seen).filter(isEdited);
export const hasFocus = (anchor) => document.activeElement?.name === anchor;

export function showProblem(anchor, problem) {
  document.getElementById(`${anchor}_error`).textContent = problem;
  for (const control of controls(anchor)) control.setAttribute("aria-invalid", Boolean(problem));
}

export const problemOf = (anchor) => document.getElementById(`${anchor}_error`).textContent;

export function post(address, body, headers = {}) {
  // The token changes at each sign-in, which may have happened in another tab.
  const token = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1];
  if (token) form.elements.csrfmiddlewaretoken.value = token;
  return fetch(address, {
    method: "POST",
    body,
    headers: { "X-CSRFToken": form.elements.csrfmiddlewaretoken.value, ...headers },
    redirect: "manual",
  });
}

/** Opens whatever folds the element away, and puts the cursor in it. */
export function goTo(element) {
  for (let fold = element?.closest("details"); fold; fold = fold.parentElement.closest("details")) {
    fold.open = true;
  }
  const first = element?.matches("input, select, textarea")
    ? element
    : element?.querySelector("input, select, textarea");
  first?.focus();
}
