// Says when the view shows nothing, and offers the way to the nearest detail.

import { stream } from "./api.js";
import { button, element } from "./dom.js";
import { complain } from "./notice.js";
import { leap, on, state } from "./state.js";

/** @type {Record<string, string>} */
const REASONS = {
  BLANK: "No part of the set is in view.",
  INSIDE: "This view lies inside the set.",
  LIMIT_TOO_LOW: "The iteration limit is too low to show anything here.",
};

const banner = element("empty");
const detail = button("detail");
let running = new AbortController();

function hide() {
  running.abort();
  running = new AbortController();
  banner.hidden = true;
  detail.disabled = false;
}

/** @param {string} reason */
function offer(reason) {
  element("empty-reason").textContent = reason;
  banner.hidden = false;
  detail.disabled = false;
}

function check() {
  hide();
  stream("emptiness", "empty", { view: state.view }, running.signal, {
    empty: (kind) => offer(REASONS[kind]),
  }).catch(() => {}); // What fails here also fails in the picture, which reports it.
}

async function goToDetail() {
  detail.disabled = true;
  element("empty-reason").textContent = "Looking for the edge of the set …";
  try {
    await stream("detail", "empty", { view: state.view }, running.signal, { detail: leap });
  } catch (error) {
    hide();
    complain(error);
  }
}

export function startEmpty() {
  hide();
  detail.addEventListener("click", goToDetail);
  on(["busy"], hide);
  on(["idle"], check);
}
