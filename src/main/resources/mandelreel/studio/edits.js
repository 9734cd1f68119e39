// The edits of the preset, and the buttons that act on the selected keyframe.

import { button, element, find } from "./dom.js";
import { complain } from "./notice.js";
import { command } from "./preset.js";
import { emit, IMPLIED, on, selectedKeyframe, showKeyframe, state, uncued } from "./state.js";
import { alike } from "./view.js";

/** @param {number} number */
const indexOf = (number) => state.outline.keyframes.findIndex((other) => other.number === number);

/** @param {number} index */
function select(index) {
  const { keyframes } = state.outline;
  showKeyframe(keyframes[Math.max(0, Math.min(keyframes.length - 1, index))]);
}

/**
 * @param {Record<string, string>} values by each key's whole name; an empty one removes its key
 * @param {() => void} [then] part of the same step
 */
export function setKeys(values, then) {
  return command("edit", () => ({ action: "set", values }), then);
}

/** @type {(keyframe: number, to: number) => void} */
export function moveKeyframe(keyframe, to) {
  command(
    "edit",
    () => ({ action: "move", keyframe, to }),
    () => select(indexOf(to)),
  ).catch(complain);
}

/**
 * Keeps the view as a keyframe.
 * @param {"add" | "update"} action
 */
function keep(action) {
  let view = state.view;
  // Counted from the end, since an edit may write out the start that a location implies.
  let following = 0;
  command(
    "edit",
    () => {
      view = state.view;
      following = state.outline.keyframes.length - 1 - indexOf(state.selected);
      return { action, keyframe: state.selected, view: uncued(view) };
    },
    () => {
      const { keyframes } = state.outline;
      const kept = keyframes[keyframes.length - 1 - following];
      if (state.pin || alike(state.view, view)) {
        showKeyframe(kept);
      } else {
        // The user has already moved on.
        state.selected = kept.number;
        emit("selection");
      }
    },
  ).catch(complain);
}

/**
 * Adds views after the selected keyframe, as one step for Undo, and shows the last.
 * @param {import("./view.js").View[]} views
 */
export function extend(views) {
  let following = 0;
  return command(
    "edit",
    () => {
      following = state.outline.keyframes.length - 1 - indexOf(state.selected);
      return { action: "extend", keyframe: state.selected, views: views.map(uncued) };
    },
    () => select(state.outline.keyframes.length - 1 - following),
  );
}

function deleteKeyframe() {
  let index = 0;
  command(
    "edit",
    () => {
      index = indexOf(state.selected);
      return { action: "delete", keyframe: state.selected };
    },
    () => select(index),
  ).catch(complain);
}

/** @param {number} step */
function neighbour(step) {
  return state.outline.keyframes[indexOf(state.selected) + step]?.number ?? IMPLIED;
}

function refresh() {
  const { number, place } = selectedKeyframe();
  const broken = state.preset.problems.length > 0;
  element("keyframe-name").textContent =
    number === IMPLIED ? "Start of the dive" : `Keyframe ${number}`;
  find("keyframe", HTMLFieldSetElement).disabled = broken || number === IMPLIED;
  button("add").disabled = broken;
  button("add-cue").disabled = broken;
  button("update").classList.toggle("due", !state.pin && !alike(place, uncued(state.view)));
  button("earlier").disabled = neighbour(-1) === IMPLIED;
  button("later").disabled = neighbour(1) === IMPLIED;
  button("delete").disabled = neighbour(-1) === IMPLIED && neighbour(1) === IMPLIED;
}

export function startEdits() {
  button("add").addEventListener("click", () => keep("add"));
  button("update").addEventListener("click", () => keep("update"));
  button("delete").addEventListener("click", deleteKeyframe);
  button("earlier").addEventListener("click", () => moveKeyframe(state.selected, neighbour(-1)));
  button("later").addEventListener("click", () => moveKeyframe(state.selected, neighbour(1)));
  on(["selection", "status"], refresh);
}
