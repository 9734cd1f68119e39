// The orbit of the point under the pointer: on the picture, and on a map of the whole plane.

import { stream } from "./api.js";
import { scaled } from "./decimal.js";
import { blank, button, color, element, find } from "./dom.js";
import { pointer } from "./gestures.js";
import { canvas } from "./layers.js";
import { on, state } from "./state.js";
import { centred, decades, spotOf } from "./view.js";

/** @typedef {import("./view.js").View} View */
/** @typedef {{values: {re: number, im: number}[], count: number}} Orbit count is -1 if bounded */

/** Any deeper, and nearly all terms lie far outside the picture. */
const DEEPEST_TRACE = 1.7;
const PLANE_RADIUS = 2.15;

const toggle = button("orbit");
const trace = find("trace", HTMLCanvasElement);
const plane = find("plane", HTMLCanvasElement);
const inset = element("inset");
let asking = false;
let stale = false;

/**
 * @param {View} point
 * @returns {Promise<Orbit | null>}
 */
async function orbitOf(point) {
  let orbit = null;
  await stream("orbit", "orbit", { view: point }, new AbortController().signal, {
    orbit(terms) {
      orbit = terms;
    },
  }).catch(() => {});
  return orbit;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {{x: number, y: number}[]} points
 */
function join(context, points) {
  context.beginPath();
  for (const { x, y } of points) {
    context.lineTo(x, y);
  }
  context.lineJoin = "round";
  // A dark edge keeps the line clear over the brightest colors.
  context.strokeStyle = "#00203a88";
  context.lineWidth = 3;
  context.stroke();
  context.strokeStyle = "#7cc8ff";
  context.lineWidth = 1;
  context.stroke();
  for (const [index, { x, y }] of [...points.entries()].reverse()) {
    context.fillStyle = index === 0 ? color("accent") : "#fff";
    context.beginPath();
    context.arc(x, y, index === 0 ? 3.5 : 1.5, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

/** @param {Orbit | null} orbit */
function paint(orbit) {
  const over = blank(trace);
  inset.hidden = !orbit;
  if (!orbit) {
    return;
  }
  const { values, count } = orbit;
  const terms = count < 0 ? values : values.slice(0, count + 1);
  const up = state.outline.imaginaryUp;
  element("fate").textContent =
    count < 0 ? `Bounded for ${values.length} terms` : `Escapes at count ${count}`;

  const map = blank(plane);
  const half = plane.clientWidth / 2;
  const unit = half / PLANE_RADIUS;
  map.strokeStyle = "#ffffff38";
  map.arc(half, half, 2 * unit, 0, 2 * Math.PI);
  map.rect(-1, half, 2 * half + 2, half + 1);
  map.rect(half, -1, half + 1, 2 * half + 2);
  map.stroke();
  join(
    map,
    terms.map(({ re, im }) => ({ x: half + re * unit, y: half + (up ? -im : im) * unit })),
  );

  if (decades(state.view) < DEEPEST_TRACE) {
    const { clientWidth: width, clientHeight: height } = trace;
    const side = Math.min(width, height);
    join(
      over,
      terms
        .map(({ re, im }) => spotOf(state.view, scaled(re, 0), scaled(im, 0), up))
        .map(({ x, y }) => ({ x: width / 2 + x * side, y: height / 2 + y * side })),
    );
  }
}

/** One request at a time, and then one more for where the pointer has got to. */
async function update() {
  stale = true;
  if (asking || (toggle.ariaPressed !== "true" && inset.hidden)) {
    return;
  }
  asking = true;
  while (stale) {
    stale = false;
    const spot = toggle.ariaPressed === "true" ? pointer.spot : null;
    paint(spot && (await orbitOf(centred(state.view, spot, state.outline.imaginaryUp))));
  }
  asking = false;
}

export function startOrbit() {
  toggle.addEventListener("click", () => {
    toggle.ariaPressed = String(toggle.ariaPressed !== "true");
    update();
  });
  canvas.addEventListener("pointermove", update);
  canvas.addEventListener("pointerleave", update);
  on(["view"], update);
}
