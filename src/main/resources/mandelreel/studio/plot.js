// Zoom, iterations and sensitivity along the path, each on a logarithmic scale of its own.

import { stream } from "./api.js";
import { blank, color, element, find, oncePerFrame } from "./dom.js";
import { power } from "./figures.js";
import { on, state } from "./state.js";

const TICK_SECONDS = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600];
const LEAST_TICK_PIXELS = 64;
const RULER_PIXELS = 15;
const MARGIN_PIXELS = 8;
const canvas = find("plot", HTMLCanvasElement);

/** @type {number[]} the frames that are sampled */
let frames = [];

/** @type {Record<string, number[]>} base-10 logarithms at those frames, with holes until known */
let curves = {};
let complete = false;

/** @param {number} frame */
export const shareOf = (frame) => Math.min(1, frame / Math.max(1, state.outline.frames - 1));

/** @param {CanvasRenderingContext2D} context */
function paintRuler(context) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const { fps, keyframes } = state.outline;
  /** @param {number} seconds */
  const x = (seconds) => shareOf(seconds * fps) * width;
  const end = (state.outline.frames - 1) / fps;
  const least = (LEAST_TICK_PIXELS * end) / width;
  const step = TICK_SECONDS.find((seconds) => seconds >= least) ?? 3600 * Math.ceil(least / 3600);
  context.fillStyle = "#ffffff14";
  for (const { arrival, hold } of keyframes) {
    context.fillRect(x(arrival), 0, Math.max(1, x(arrival + hold) - x(arrival)), height);
  }
  context.font = `10px ${getComputedStyle(canvas).fontFamily}`;
  context.fillStyle = color("muted");
  for (let tick = 0; tick * step < end - least / 2; tick++) {
    const seconds = Number((tick * step).toFixed(1));
    const minutes = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
    context.fillRect(Math.round(x(seconds)), height - 4, tick ? 1 : 0, 4);
    context.fillText(end < 120 ? `${seconds} s` : minutes, x(seconds) + 4, height - 3);
  }
}

const repaint = oncePerFrame(() => {
  const context = blank(canvas);
  const bottom = canvas.clientHeight - RULER_PIXELS;
  paintRuler(context);
  context.lineWidth = 1.5;
  context.lineJoin = "round";
  for (const [order, name] of ["sensitivity", "iterations", "zoom"].entries()) {
    const values = curves[name] ?? [];
    const known = values.filter(Number.isFinite);
    const low = Math.min(...known);
    const high = Math.max(...known);
    const ends = new Set(known.length ? [power(low), power(high)] : []);
    element(`range-${name}`).textContent = [...ends].join(" – ");
    context.beginPath();
    values.forEach((value, index) => {
      // Flat curves are set apart, so that none hides another.
      const level = ends.size > 1 ? (value - low) / (high - low) : (order + 1) / 4;
      const x = shareOf(frames[index]) * canvas.clientWidth;
      context.lineTo(x, bottom - level * (bottom - MARGIN_PIXELS));
    });
    context.strokeStyle = color(name);
    context.stroke();
  }
});

/**
 * Fetches the curves, unless they are complete. The server remembers what it has measured.
 * @param {AbortSignal} signal
 */
export async function drawPlot(signal) {
  if (complete) {
    return;
  }
  complete = await stream("plot", "background", {}, signal, {
    zooms(zooms) {
      frames = zooms.frames;
      curves = { iterations: [], sensitivity: [], ...curves, zoom: zooms.decades };
      repaint();
    },
    point({ index, iterations, sensitivity }) {
      curves.iterations[index] = Math.log10(iterations);
      curves.sensitivity[index] = Math.log10(sensitivity);
      repaint();
    },
  });
  canvas.dataset.complete = String(complete);
}

export function startPlot() {
  on(["outline"], () => {
    curves = {};
    complete = false;
    canvas.dataset.complete = "false";
    repaint();
  });
  new ResizeObserver(repaint).observe(canvas);
}
