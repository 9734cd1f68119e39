// Shows the pictures that have arrived so far, each where it belongs in the present view.

import { contextOf, element, find, make, oncePerFrame } from "./dom.js";
import { emit, on, state } from "./state.js";
import { placement } from "./view.js";

/** @typedef {import("./view.js").View} View */
/** @typedef {{width: number, height: number, top: number, bottom: number, share: number}} Rows */

/**
 * @typedef {object} Layer one pass over a view
 * @property {HTMLCanvasElement} image
 * @property {View} view
 * @property {string} look
 * @property {number} rows how many have arrived
 */

const FRAMING = ["re", "im", "zoom", "rotation"];
const MOST_LAYERS = 6;
const LONGEST_SIDE = 4096;
const MOST_PIXELS = 3840 * 2160;
const BORDER_COLOR = "#3ddc5a";

/** A picture that would be shown larger or smaller than this, or further off, shows nothing. */
const MOST_SCALE = 4096;

export const canvas = find("picture", HTMLCanvasElement);
const context = contextOf(canvas);

/** @type {Layer[]} oldest first */
let layers = [];

/** @type {Layer | null} the one that is being computed */
let growing = null;

/** @param {View} view */
function lookOf(view) {
  const keys = Object.keys(view).filter((key) => !FRAMING.includes(key));
  return [state.outline.look, ...keys.map((key) => view[key])].join();
}

/**
 * @param {View} view
 * @param {Rows} rows
 * @param {Uint8ClampedArray<ArrayBuffer>} pixels
 * @param {boolean} alone whether the finished pass takes the place of all others, however sharp
 */
export function addRows(view, { width, height, top, bottom }, pixels, alone) {
  if (top === 0 || !growing) {
    const image = Object.assign(make("canvas"), { width, height });
    growing = { image, view, look: lookOf(view), rows: 0 };
    layers.push(growing);
  }
  const layer = growing;
  contextOf(layer.image).putImageData(new ImageData(pixels, width), 0, top);
  layer.rows = bottom;
  if (bottom === height) {
    growing = null;
    const covers = alone || width === canvas.width;
    layers = layers.filter((other) => other === layer || (!covers && other.look === layer.look));
  }
  if (layers.length > MOST_LAYERS) {
    // The oldest is usually the last sharp one.
    layers.splice(1, 1);
  }
  repaint();
}

export function stopGrowing() {
  growing = null;
  repaint();
}

/** Paints from coarse to sharp, so that an old picture stays until a new one is as good. */
const repaint = oncePerFrame(() => {
  const side = Math.min(canvas.width, canvas.height);
  const look = lookOf(state.view);
  const placed = layers
    .map((layer) => {
      const { x, y, scale, angle } = placement(state.view, layer.view, state.outline.imaginaryUp);
      const pixel = (scale * side) / Math.min(layer.image.width, layer.image.height);
      const blur = layer.look === look ? Math.max(1, pixel) : MOST_SCALE + Math.max(1, pixel);
      return { layer, x, y, scale, angle, pixel, blur };
    })
    .filter(({ x, y, scale }) => Math.max(scale, 1 / scale, Math.hypot(x, y)) < MOST_SCALE)
    .sort((a, b) => b.blur - a.blur);
  context.resetTransform();
  context.clearRect(0, 0, canvas.width, canvas.height);
  for (const [index, { layer, x, y, angle, pixel }] of placed.entries()) {
    const { width, height } = layer.image;
    context.resetTransform();
    // A pixel shows the point at its index, which on a canvas lies half a pixel further on.
    context.translate((canvas.width + 1) / 2 + x * side, (canvas.height + 1) / 2 + y * side);
    context.rotate(angle);
    context.scale(pixel, pixel);
    context.translate(-(width + 1) / 2, -(height + 1) / 2);
    if (pixel > 1 && index === 0) {
      // That half pixel would leave a gap at two edges.
      context.drawImage(layer.image, 0, 0, width + 1, height + 1);
    }
    context.drawImage(layer.image, 0, 0);
  }
  if (growing && !state.playing) {
    context.resetTransform();
    context.fillStyle = BORDER_COLOR;
    const y = Math.round((growing.rows / growing.image.height) * canvas.height);
    context.fillRect(0, y, canvas.width, Math.ceil(1.5 * devicePixelRatio));
  }
});

/** Gives the picture the video's shape, as large as the stage allows. */
function fit() {
  const stage = element("stage");
  const video = state.outline;
  const shown = Math.min(stage.clientWidth / video.width, stage.clientHeight / video.height);
  const { style } = element("frame");
  style.width = `${Math.round(video.width * shown)}px`;
  style.height = `${Math.round(video.height * shown)}px`;
  const scale = Math.min(
    shown * devicePixelRatio,
    LONGEST_SIDE / Math.max(video.width, video.height),
    0.99 * Math.sqrt(MOST_PIXELS / (video.width * video.height)),
  );
  const width = Math.max(1, Math.round(video.width * scale));
  const height = Math.max(1, Math.round(video.height * scale));
  const changed = width !== canvas.width || height !== canvas.height;
  if (changed) {
    Object.assign(canvas, { width, height });
    repaint();
  }
  return changed;
}

export function startLayers() {
  fit();
  on(["outline"], fit);
  on(["view"], repaint);
  new ResizeObserver(() => fit() && emit("target")).observe(element("stage"));
}
