// The render dialog's forecast: the file, warnings of blank stretches, and the estimate.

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

/** What the forecast is of, or is being made for. */
let planned = "";

/** The dialog's choices that are no keys of the preset. */
export function order() {
  return {
    draft: find("render-draft", HTMLInputElement).checked,
    adopt: find("render-adopt", HTMLInputElement).checked,
    codec: find("render-codec", HTMLSelectElement).value,
  };
}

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
  const subject = JSON.stringify([state.preset.revision, state.preset.exists, order()]);
  if (!dialog.open || planned === subject || state.render?.stage === "RUNNING") {
    return;
  }
  running.abort();
  running = new AbortController();
  planned = subject;
  element("render-target").textContent = "";
  button("render-start").disabled = true;
  warnings.replaceChildren();
  estimate.textContent = "Checking the path …";
  try {
    await stream("plan", "plan", order(), running.signal, {
      target({ file, exists }) {
        element("render-target").textContent = `${exists ? "Replaces" : "Writes"} ${file}`;
        button("render-start").disabled = false;
      },
      warnings(found) {
        warnings.replaceChildren(...found.map(item));
        estimate.textContent = "Estimating …";
      },
      estimate({ seconds, bytes, complete }) {
        const time = `${complete ? "about" : "more than"} ${duration(seconds)}`;
        estimate.textContent = `Estimate: ${time} to render, and a file of ${metric(bytes, "B")}.`;
      },
    });
  } catch (error) {
    estimate.textContent = reasonOf(error);
  }
}

function stop() {
  running.abort();
  planned = "";
}

export function startPlan() {
  button("render").addEventListener("click", plan);
  dialog.addEventListener("close", stop);
  dialog.addEventListener("change", plan);
  button("render-start").addEventListener("click", () => {
    running.abort();
    estimate.textContent = estimate.textContent?.endsWith("…") ? "" : estimate.textContent;
  });
  on(["status"], plan);
}
