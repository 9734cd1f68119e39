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
 * @property {Key[]} keys
 * @property {Record<string, string | undefined>} written what the text sets, by each key's name
 * @property {Record<string, string>} settings the top-level values that decide a view's picture
 * @property {string} look equal for two presets in which a view looks the same
 * @property {{re: string, im: string, zoom: string}} home
 * @property {string[]} formulas
 * @property {{name: string, colors: string[]}[]} palettes
 * @property {NamedLook[]} looks
 * @property {Keyframe[]} keyframes
 * @property {Cue[]} cues
 */

/**
 * @typedef {object} Key a row of the server's table of keys
 * @property {string} name
 * @property {"INHERITED" | "KEYFRAME" | "CUE" | "TOP"} scope
 * @property {boolean} inCue
 * @property {string} fallback
 * @property {string} accepts
 * @property {{kind: string, min: string, max: string, words: string[]}} type
 */

/**
 * @typedef {object} Cue
 * @property {number} number
 * @property {number} start seconds into the video
 * @property {number} time its own key, which may count from a keyframe
 * @property {number} seconds how long it takes
 * @property {string} label
 * @property {string} [palette]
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
 * @property {number} version names the text, which the server can restore
 * @property {string} file
 * @property {boolean} exists
 * @property {boolean} edited
 * @property {boolean} conflict
 * @property {{line: number, cause: string, excerpt: string}[]} problems
 * @property {Outline} [outline] only when it is new
 */

/**
 * @typedef {object} Render
 * @property {number} id
 * @property {"RUNNING" | "DONE" | "CANCELLED" | "FAILED"} stage
 * @property {string} preset its file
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
 * - begin, end: all that happens between these is one step
 * - selection: another keyframe is selected, or the playhead has moved
 * - exposure: the automatic values are known
 * - idle, busy: the main picture is finished, or has been begun
 * @typedef {"status" | "outline" | "target" | "view" | "leap" | "selection" | "exposure"
 *   | "idle" | "busy" | "begin" | "end"} Change
 */

/** The number of the start that a single location implies. */
export const IMPLIED = -1;

/** The preset and its outline are there before any part of the page starts. */
export const state = {
  preset: /** @type {Preset} */ ({}),
  outline: /** @type {Outline} */ ({}),
  render: /** @type {Render | undefined} */ (undefined),
  /** What a keyframe here would hold. All else that decides the picture is in the preset. */
  view: WHOLE_SET,
  /** While there is one, the view follows the preset. */
  pin: /** @type {Pin | null} */ (null),
  selected: IMPLIED,
  /** The number of the cue that is being edited. */
  cue: /** @type {number | null} */ (null),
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

/** The cue whose palette holds at the playhead, whatever the keyframes say. */
export function rulingCue() {
  const { cues, fps } = state.outline;
  return cues.findLast(({ start, palette }) => palette && start * fps <= state.frame + 0.5);
}

/** @type {(view: View) => View} in the palette that the video has at the playhead */
export const cued = (view) => ({ ...view, palette: rulingCue()?.palette ?? view.palette });

/** @type {(view: View) => View} for a keyframe, which has no use for a cue's palette */
export const uncued = (view) =>
  view.palette === rulingCue()?.palette
    ? { ...view, palette: selectedKeyframe().place.palette }
    : view;

/** @param {Keyframe} keyframe */
export function showKeyframe(keyframe) {
  state.pin = { keyframe: keyframe.number };
  state.selected = keyframe.number;
  state.frame = frameOf(keyframe);
  state.view = cued(keyframe.place);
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
