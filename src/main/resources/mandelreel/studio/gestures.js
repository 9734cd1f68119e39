// Mouse, trackpad and touch on the picture.

import { element } from "./dom.js";
import { canvas } from "./layers.js";
import { glide, leap, state } from "./state.js";
import { centred, zoomed } from "./view.js";

/** @typedef {import("./view.js").Spot} Spot */

const CLICK_ZOOM = 3;
const DRAG_PIXELS = 4;
const WHEEL_PIXELS_PER_DOUBLING = 240;

/** A trackpad's pinch arrives as a wheel with Ctrl, in much smaller steps. */
const PINCH_PIXELS_PER_DOUBLING = 70;
const PIXELS_PER_LINE = 33;
export const CENTRE = { x: 0, y: 0 };

export const pointer = {
  /** Where it is, if over the picture. */
  spot: /** @type {Spot | null} */ (null),
  /** Takes the next click instead of the zoom. */
  picker: /** @type {((spot: Spot) => void) | null} */ (null),
};

const box = element("box");

/** @type {Map<number, Spot>} */
const pressed = new Map();

/** @type {{kind: "click" | "pan" | "box", start: Spot, boxes: boolean}} */
let gesture = { kind: "pan", start: CENTRE, boxes: false };

const side = () => Math.min(canvas.clientWidth, canvas.clientHeight);
const up = () => state.outline.imaginaryUp;

/** @type {(a: Spot, b: Spot) => number} */
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(a: Spot, b: Spot) => Spot} */
const middle = (a, b) => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });

/** @type {(from: Spot, to: Spot) => import("./view.js").View} */
const dragged = (from, to) => centred(state.view, { x: from.x - to.x, y: from.y - to.y }, up());

/** @param {MouseEvent} event */
function locate(event) {
  const { left, top, width, height } = canvas.getBoundingClientRect();
  return {
    x: (event.clientX - left - width / 2) / side(),
    y: (event.clientY - top - height / 2) / side(),
  };
}

/**
 * @param {Spot} spot becomes the centre
 * @param {number} factor
 */
function zoomTo(spot, factor) {
  leap(zoomed(centred(state.view, spot, up()), factor, CENTRE, up()));
}

/** @param {PointerEvent} event */
function press(event) {
  canvas.setPointerCapture(event.pointerId);
  const start = locate(event);
  pressed.set(event.pointerId, start);
  const kind = pressed.size === 1 ? "click" : "pan";
  gesture = { kind, start, boxes: event.shiftKey || event.button === 2 };
}

/** @param {PointerEvent} event */
function move(event) {
  const spot = locate(event);
  const before = pressed.get(event.pointerId);
  pointer.spot = spot;
  if (!before) {
    return;
  }
  if (gesture.kind === "click") {
    if (distance(spot, gesture.start) * side() < DRAG_PIXELS) {
      return;
    }
    gesture.kind = gesture.boxes ? "box" : "pan";
  }
  const other = [...pressed.values()].find((held) => held !== before);
  pressed.set(event.pointerId, spot);
  if (gesture.kind === "box") {
    showBox(gesture.start, spot);
  } else if (other && distance(before, other) > 0 && distance(spot, other) > 0) {
    const panned = dragged(middle(before, other), middle(spot, other));
    const spread = distance(spot, other) / distance(before, other);
    glide(zoomed(panned, spread, middle(spot, other), up()));
  } else {
    canvas.classList.add("dragging");
    glide(dragged(before, spot));
  }
}

/** @param {PointerEvent} event */
function release(event) {
  const wasPressed = pressed.delete(event.pointerId);
  box.hidden = true;
  canvas.classList.remove("dragging");
  if (!wasPressed || event.type === "pointercancel") {
    return;
  }
  const { kind, start } = gesture;
  const spot = locate(event);
  if (kind === "box") {
    const across = Math.abs(spot.x - start.x) / canvas.clientWidth;
    const down = Math.abs(spot.y - start.y) / canvas.clientHeight;
    const share = Math.max(across, down) * side();
    zoomTo(middle(start, spot), 1 / Math.max(share, DRAG_PIXELS / side()));
  } else if (kind === "click" && (event.button === 2 || event.altKey)) {
    leap(zoomed(state.view, 1 / CLICK_ZOOM, CENTRE, up()));
  } else if (kind === "click" && pointer.picker) {
    pointer.picker(spot);
  } else if (kind === "click") {
    zoomTo(spot, CLICK_ZOOM);
  }
}

/** @type {(a: Spot, b: Spot) => void} */
function showBox(a, b) {
  box.hidden = false;
  box.style.left = `${canvas.clientWidth / 2 + Math.min(a.x, b.x) * side()}px`;
  box.style.top = `${canvas.clientHeight / 2 + Math.min(a.y, b.y) * side()}px`;
  box.style.width = `${Math.abs(a.x - b.x) * side()}px`;
  box.style.height = `${Math.abs(a.y - b.y) * side()}px`;
}

/** @param {WheelEvent} event */
function wheel(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE);
  const doublings =
    -pixels / (event.ctrlKey ? PINCH_PIXELS_PER_DOUBLING : WHEEL_PIXELS_PER_DOUBLING);
  if (doublings !== 0) {
    glide(zoomed(state.view, 2 ** Math.max(-2, Math.min(2, doublings)), locate(event), up()));
  }
}

/** Forgets a drag that is going on, so that a box zooms nowhere. */
export function cancelGesture() {
  pressed.clear();
  box.hidden = true;
}

export function startGestures() {
  canvas.addEventListener("pointerdown", press);
  canvas.addEventListener("pointermove", move);
  canvas.addEventListener("pointerup", release);
  canvas.addEventListener("pointercancel", release);
  canvas.addEventListener("pointerleave", () => {
    pointer.spot = null;
  });
  canvas.addEventListener("wheel", wheel, { passive: false });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
}
