// The render dialog's forecast: warnings of blank stretches, and the estimate.

import { stream } from "./api.js";
import { button, element, find, make } from "./dom.js";
import { duration, metric } from "./figures.js";
import { reasonOf } from "./notice.js";
import { on, showFrame, state } from "./state.js";

/**
 * @typedef {object} Warning
 * @property {number} from seconds
 * @property {number} to
 * @property {string} cause
 * @property {string} remedy
 */

const dialog = find("render-dialog", HTMLDialogElement);
const warnings = element("render-warnings");
const estimate = element("render-estimate");
let running = new AbortController();

/** The revision of the preset that the forecast is of, or is being made for. */
let planned = 0;
let finished = false;

/** @param {Warning} warning */
function item({ from, to, cause, remedy }) {
  const show = make("button", "Show");
  show.title = "Go to this stretch of the video";
  show.addEventListener("click", () => {
    dialog.close();
    showFrame(((from + to) / 2) * state.outline.fps);
  });
  return make("li", make("span", make("b", "warning"), `: ${cause}; ${remedy}.`), show);
}

async function plan() {
  if (!dialog.open || planned === state.preset.revision) {
    return;
  }
  running.abort();
  running = new AbortController();
  planned = state.preset.revision;
  finished = false;
  warnings.replaceChildren();
  estimate.textContent = "Checking the path …";
  try {
    await stream("plan", "plan", {}, running.signal, {
      warnings(found) {
        warnings.replaceChildren(...found.map(item));
        estimate.textContent = "Estimating …";
      },
      estimate({ seconds, bytes, complete }) {
        const time = `${complete ? "about" : "more than"} ${duration(seconds)}`;
        estimate.textContent = `Estimate: ${time} to render, and a file of ${metric(bytes, "B")}.`;
        finished = true;
      },
    });
  } catch (error) {
    estimate.textContent = `There is no estimate: ${reasonOf(error)}`;
  }
}

function stop() {
  running.abort();
  planned = finished ? planned : 0;
}

export function startPlan() {
  button("render").addEventListener("click", plan);
  dialog.addEventListener("close", stop);
  on(["status"], plan);
}
