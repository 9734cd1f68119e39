// The keyboard.

import { selectCue } from "./cues.js";
import { button, find } from "./dom.js";
import { CENTRE, cancelGesture } from "./gestures.js";
import { complain, dismiss } from "./notice.js";
import { command } from "./preset.js";
import { glide, state } from "./state.js";
import { stopTools } from "./tools.js";
import { scrub } from "./track.js";
import { centred, turned, zoomed } from "./view.js";

/** In shorter sides of the picture. */
const PAN_STEP = 0.1;
const ZOOM_STEP = 2;
const TURN_DEGREES = 15;

/** @type {(x: number, y: number) => () => void} */
const pan = (x, y) => () => glide(centred(state.view, { x, y }, state.outline.imaginaryUp));

/** @type {(factor: number) => () => void} */
const zoom = (factor) => () => glide(zoomed(state.view, factor, CENTRE, state.outline.imaginaryUp));

/** @type {(id: string) => () => void} */
const press = (id) => () => button(id).click();

const remove = () => button(state.cue === null ? "delete" : "cue-delete").click();

/** Leaving a field enters what was typed in it, which is then saved too. */
function save() {
  if (document.activeElement instanceof HTMLElement) {
    document.activeElement.blur();
  }
  command("save").catch(complain);
}

/** @type {Record<string, (() => void) | undefined>} */
const PLAIN = {
  arrowleft: pan(-PAN_STEP, 0),
  arrowright: pan(PAN_STEP, 0),
  arrowup: pan(0, -PAN_STEP),
  arrowdown: pan(0, PAN_STEP),
  "+": zoom(ZOOM_STEP),
  "=": zoom(ZOOM_STEP),
  "-": zoom(1 / ZOOM_STEP),
  "[": () => glide(turned(state.view, -TURN_DEGREES)),
  "]": () => glide(turned(state.view, TURN_DEGREES)),
  ",": () => scrub(state.frame - 1),
  ".": () => scrub(state.frame + 1),
  " ": press("play"),
  "?": press("help"),
  h: press("home"),
  m: press("minibrot"),
  f: press("discover"),
  d: press("detail"),
  o: press("orbit"),
  j: press("julia"),
  k: press("add"),
  u: press("update"),
  delete: remove,
  backspace: remove,
  c: press("add-cue"),
  escape() {
    cancelGesture();
    selectCue(null);
    stopTools();
    dismiss();
  },
};

/** @param {KeyboardEvent} event */
function actionOf(event) {
  const key = event.key.toLowerCase();
  const target = event.target instanceof Element ? event.target : document.body;
  const sliding = target.matches("[type=range]") && /^(arrow|home|end|page)/.test(key);
  const typing =
    sliding || target.matches("input:not([type=range], [type=checkbox]), select, textarea");
  // Some layouts type brackets with AltGr, which can count as Ctrl and Alt.
  if (!event.getModifierState("AltGraph") && (event.ctrlKey || event.metaKey)) {
    if (key === "s") {
      return save;
    }
    const history = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[key];
    return history && !typing ? press(history) : undefined;
  }
  const activates = key === " " && target.matches("button, summary, [type=checkbox]");
  const goesBack = event.altKey && key.startsWith("arrow");
  return typing || activates || goesBack ? undefined : PLAIN[key];
}

export function startKeys() {
  button("help").addEventListener("click", () =>
    find("help-dialog", HTMLDialogElement).showModal(),
  );
  // A button that kept the focus after a click would take Space for itself.
  addEventListener("click", ({ target, detail }) => {
    if (detail > 0 && target instanceof Element && !target.closest("dialog")) {
      /** @type {HTMLElement | null} */ (
        target.closest("button, summary, [type=range], [type=checkbox]")
      )?.blur();
    }
  });
  addEventListener("keydown", (event) => {
    const action = actionOf(event);
    if (action && !event.defaultPrevented && !document.querySelector("dialog[open]")) {
      event.preventDefault();
      action();
    }
  });
}
