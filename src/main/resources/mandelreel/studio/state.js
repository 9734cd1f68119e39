// What the page shows, and the events by which its parts hear of changes.

import { WHOLE_SET } from "./view.js";

/** @typedef {import("./view.js").View} View */

/**
 * @typedef {object} Keyframe
 * @property {number} number in the file, or IMPLIED
 * @property {number} arrival seconds
 * @property {string} time
 * @property {number} hold
 * @property {string} zoom in short
 * @property {string} [caption]
 * @property {View} place
 */

/**
 * @typedef {object} Outline
 * @property {string} [title]
 * @property {number} width
 * @property {number} height
 * @property {number} fps
 * @property {number} frames
 * @property {boolean} imaginaryUp
 * @property {Record<string, string>} settings
 * @property {string} look equal for two presets in which a view looks the same
 * @property {{re: string, im: string, zoom: string}} home
 * @property {string[]} formulas
 * @property {{name: string, colors: string[]}[]} palettes
 * @property {NamedLook[]} looks
 * @property {Keyframe[]} keyframes
 */

/**
 * @typedef {object} NamedLook
 * @property {string} name
 * @property {Record<string, string>} settings
 * @property {Record<string, string>} dials
 */

/**
 * @typedef {object} Preset
 * @property {number} revision
 * @property {string} file
 * @property {boolean} exists
 * @property {boolean} edited
 * @property {boolean} conflict
 * @property {boolean} canUndo
 * @property {boolean} canRedo
 * @property {{line: number, cause: string, excerpt: string}[]} problems
 * @property {Outline} [outline] only when it is new
 */

/**
 * @typedef {object} Render
 * @property {number} id
 * @property {"RUNNING" | "DONE" | "CANCELLED" | "FAILED"} stage
 * @property {string} file
 * @property {number} frame
 * @property {number} frames
 * @property {number} skipped
 * @property {number} seconds
 * @property {number} bytes
 * @property {string} error
 * @property {string[]} notices
 */

/** @typedef {{frame: number} | {keyframe: number}} Pin a place on the preset's path */

/**
 * - status: the server has said how the preset and the render stand
 * - outline: the preset has changed
 * - target: there is something else to draw
 * - view: the view's values have changed; leap: by a step that Back should undo by itself
 * - selection: another keyframe is selected, or the playhead has moved
 * - exposure: the automatic values are known
 * - idle, busy: the main picture is finished, or has been begun
 * @typedef {"status" | "outline" | "target" | "view" | "leap" | "selection" | "exposure"
 *   | "idle" | "busy"} Change
 */

/** The number of the start that a single location implies. */
export const IMPLIED = -1;

/** The preset and its outline are there before any part of the page starts. */
export const state = {
  preset: /** @type {Preset} */ ({}),
  outline: /** @type {Outline} */ ({}),
  render: /** @type {Render | undefined} */ (undefined),
  view: WHOLE_SET,
  /** A palette from the address, which is shown instead of the preset's. */
  palette: /** @type {string | undefined} */ (undefined),
  /** While there is one, the view follows the preset. */
  pin: /** @type {Pin | null} */ (null),
  selected: IMPLIED,
  frame: 0,
  playing: false,
  exposure: /** @type {Record<string, number>} */ ({}),
};

const events = new EventTarget();

/**
 * @param {Change[]} changes
 * @param {() => void} listener
 */
export function on(changes, listener) {
  for (const change of changes) {
    events.addEventListener(change, listener);
  }
}

/** @param {Change[]} changes */
export function emit(...changes) {
  for (const change of changes) {
    events.dispatchEvent(new Event(change));
  }
}

/**
 * Leaves the path for a view, as part of a gesture.
 * @param {View} view
 */
export function glide(view) {
  Object.assign(state, { view, pin: null, playing: false });
  emit("view", "selection", "target");
}

/**
 * Leaves the path for a view, in one step.
 * @param {View} view
 */
export function leap(view) {
  emit("leap");
  glide(view);
  emit("leap");
}

/** @param {Keyframe} keyframe */
function frameOf({ arrival }) {
  return Math.min(state.outline.frames - 1, Math.round(arrival * state.outline.fps));
}

/** @param {Keyframe} keyframe */
export function showKeyframe(keyframe) {
  state.pin = { keyframe: keyframe.number };
  state.palette = undefined;
  state.view = keyframe.place;
  state.selected = keyframe.number;
  state.frame = frameOf(keyframe);
  state.playing = false;
  emit("view", "selection", "target");
}

/**
 * Moves the playhead, and selects the last keyframe that it has passed.
 * @param {number} wanted
 */
export function showFrame(wanted) {
  const { frames, keyframes } = state.outline;
  const frame = Math.max(0, Math.min(frames - 1, Math.round(wanted)));
  const passed = keyframes.findLast((keyframe) => frameOf(keyframe) <= frame);
  state.pin = { frame };
  state.palette = undefined;
  state.frame = frame;
  state.selected = (passed ?? keyframes[0]).number;
  emit("selection", "target");
}

export function lastKeyframe() {
  return state.outline.keyframes[state.outline.keyframes.length - 1];
}

export function selectedKeyframe() {
  return state.outline.keyframes.find(({ number }) => number === state.selected) ?? lastKeyframe();
}

/** The view as the server needs it. */
export function wholeView() {
  return { ...state.view, palette: state.palette };
}
