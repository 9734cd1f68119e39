// Keeps the page in step with the preset that the server holds.

import { ask } from "./api.js";
import { element } from "./dom.js";
import { reasonOf } from "./notice.js";
import {
  emit,
  lastKeyframe,
  on,
  selectedKeyframe,
  showFrame,
  showKeyframe,
  state,
} from "./state.js";

/** @typedef {import("./state.js").Preset} Preset */
/** @typedef {{preset: Preset, render?: import("./state.js").Render, warnings: string[]}} Answer */

const POLL_MILLIS = 350;

/** One request at a time, so that each edit names the revision that the one before it made. */
let queue = Promise.resolve();

/**
 * @template T
 * @param {() => Promise<T>} work
 */
export function inTurn(work) {
  const done = queue.then(work);
  queue = done.then(
    () => {},
    () => {},
  );
  return done;
}

/**
 * @param {string} route
 * @param {Blob | (() => object)} body a function is called when the request's turn has come
 * @param {() => void} [then] part of the same step, and called before any later request
 * @returns {Promise<Answer>}
 */
export function command(route, body = () => ({}), then) {
  return inTurn(async () => {
    const sent = body instanceof Blob ? body : { ...body(), revision: state.preset.revision };
    const answer = await ask(route, sent);
    // What the answer changes is a step of its own. Most polls change nothing.
    const changes = then || answer.preset.version !== state.preset.version;
    if (changes) {
      emit("begin");
    }
    take(answer);
    then?.();
    if (changes) {
      emit("end");
    }
    return answer;
  });
}

/** @param {Answer} answer */
function take({ preset, render }) {
  const before = state.preset.file;
  state.preset = preset;
  state.render = render;
  if (preset.outline) {
    state.outline = preset.outline;
    if (before !== preset.file) {
      state.selected = lastKeyframe().number;
      state.pin = { keyframe: state.selected };
    }
    emit("outline");
  }
  emit("status");
}

/** Asks until the server answers, and says meanwhile why it does not. */
export async function poll() {
  const offline = element("offline");
  for (;;) {
    try {
      await command("state");
      offline.hidden = true;
      return;
    } catch (error) {
      offline.textContent = reasonOf(error);
      offline.hidden = false;
      // A dialog would cover the message, and wait for ever.
      for (const dialog of document.querySelectorAll("dialog")) {
        dialog.close();
      }
      await pause(4 * POLL_MILLIS);
    }
  }
}

/** @param {number} millis */
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));

/** Keeps a pinned view on the path when that changes. */
function follow() {
  state.selected = selectedKeyframe().number;
  if (state.pin && "frame" in state.pin) {
    showFrame(state.pin.frame);
  } else if (state.pin) {
    showKeyframe(selectedKeyframe());
  } else {
    state.frame = Math.min(state.frame, state.outline.frames - 1);
    emit("view", "selection", "target");
  }
}

export async function watchPreset() {
  on(["outline"], follow);
  for (;;) {
    await pause(POLL_MILLIS);
    await poll();
  }
}
