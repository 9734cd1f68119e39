// A short message over the picture.

import { element, make } from "./dom.js";

const MILLIS_TO_NOTICE = 3500;
const MILLIS_PER_LETTER = 50;
const notice = element("notice");
let timer = 0;

/**
 * @param {string} text
 * @param {"passing" | "lasting" | "error"} kind
 */
export function tell(text, kind = "passing") {
  clearTimeout(timer);
  notice.textContent = text;
  notice.classList.toggle("error", kind === "error");
  notice.hidden = false;
  if (kind !== "lasting") {
    timer = setTimeout(dismiss, MILLIS_TO_NOTICE + MILLIS_PER_LETTER * text.length);
  }
}

/** @type {(text: string, label: string, action: () => void) => void} */
export function offer(text, label, action) {
  tell(text, "lasting");
  notice.append(Object.assign(make("button", label), { onclick: action }));
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/** @param {unknown} error */
export function complain(error) {
  tell(reasonOf(error), "error");
}

export function dismiss() {
  notice.hidden = true;
}

notice.addEventListener("click", dismiss);
