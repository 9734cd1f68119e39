// The geometry of views. A view is never changed; each move gives a new one.

import { add, format, parse, round, scaled, scientific, subtract, toNumber } from "./decimal.js";

/** @typedef {Readonly<Record<string, string>>} View a preset's values, by key */

/** @typedef {{x: number, y: number}} Spot from the picture's centre, in its shorter sides */

/** @typedef {import("./decimal.js").Decimal} Decimal */

/** @typedef {{re: Decimal, im: Decimal, mantissa: number, tens: number, angle: number}} Numbers */

/** Decimals beyond the zoom's exponent, which place a centre within a hundredth of a pixel. */
const SPARE_DECIMALS = 7;
const ZOOM_DIGITS = 5;
const LOWEST_TENS = -2;
const HIGHEST_TENS = 100000;

/** @type {View} the keys that place a view */
export const WHOLE_SET = {
  re: "-0.8",
  im: "0",
  zoom: "0.35",
  rotation: "0",
  stretch: "auto",
  "stretch.angle": "0",
  "julia.re": "none",
  "julia.im": "none",
};

/** Counts and shapes differ from place to place, so a jump leaves these to be measured. */
export const AUTOMATIC = {
  stretch: "auto",
  iterations: "auto",
  sensitivity: "auto",
  baseline: "auto",
};

/** @type {WeakMap<View, Numbers>} */
const parsed = new WeakMap();

/** @param {View} view */
function numbers(view) {
  const known = parsed.get(view) ?? {
    re: parse(view.re),
    im: parse(view.im),
    ...scientific(parse(view.zoom)),
    angle: (Number(view.rotation) * Math.PI) / 180,
  };
  parsed.set(view, known);
  return known;
}

/** What `stretch = auto` came to in the latest picture. It changes slowly from view to view. */
let automatic = { factor: 1, degrees: 0 };

/** @type {(factor: number, degrees: number) => void} */
export function noteStretch(factor, degrees) {
  automatic = { factor, degrees };
}

/**
 * Applies a view's stretch to an offset in the plane, or with a power of -1 undoes it.
 * @param {View} view
 * @param {number} re
 * @param {number} im
 * @param {number} power
 */
function stretched(view, re, im, power) {
  const given = { factor: Number(view.stretch), degrees: Number(view["stretch.angle"]) };
  const { factor, degrees } = view.stretch === "auto" ? automatic : given;
  if (factor === 1) {
    return [re, im];
  }
  const cos = Math.cos((degrees * Math.PI) / 180);
  const sin = Math.sin((degrees * Math.PI) / 180);
  const along = (cos * re + sin * im) * factor ** power;
  const across = (cos * im - sin * re) / factor ** power;
  return [cos * along - sin * across, sin * along + cos * across];
}

/** @param {View} view */
export const isJulia = (view) => view["julia.re"] !== "none";

/**
 * Whether two views differ in no more than the spelling of their numbers.
 * @param {View} a
 * @param {View} b
 */
export function alike(a, b) {
  /** @param {string} text */
  const plain = (text) => (/^[-+]?[\d.]+(e[-+]?\d+)?$/i.test(text) ? format(parse(text)) : text);
  return Object.keys(a).every((key) => a[key] === b[key] || plain(a[key]) === plain(b[key]));
}

/** @param {View} view */
export function decades(view) {
  const { mantissa, tens } = numbers(view);
  return tens + Math.log10(mantissa);
}

/**
 * The view whose centre is at a spot of this one.
 * @param {View} view
 * @param {Spot} spot
 * @param {boolean} up whether the imaginary part grows upwards
 * @param {number} tens the exponent of the zoom at which that centre will be seen
 * @returns {View}
 */
export function centred(view, { x, y }, up, tens = numbers(view).tens) {
  if (x === 0 && y === 0) {
    return view;
  }
  const from = numbers(view);
  const cos = Math.cos(from.angle) / from.mantissa;
  const sin = Math.sin(from.angle) / from.mantissa;
  /** @type {(start: Decimal, step: number) => string} */
  const moved = (start, step) =>
    format(round(add(start, scaled(step, -from.tens)), Math.max(tens, from.tens) + SPARE_DECIMALS));
  const [re, im] = stretched(view, cos * x + sin * y, (up ? -1 : 1) * (cos * y - sin * x), 1);
  return { ...view, re: moved(from.re, re), im: moved(from.im, im) };
}

/**
 * Zooms by about a factor, while the point at a spot stays there.
 * @param {View} view
 * @param {number} factor
 * @param {Spot} spot
 * @param {boolean} up
 * @returns {View}
 */
export function zoomed(view, factor, spot, up) {
  const from = numbers(view);
  const rounded = Number((from.mantissa * factor).toPrecision(ZOOM_DIGITS));
  let to = scientific(scaled(rounded, from.tens));
  if (to.tens >= HIGHEST_TENS) {
    to = { mantissa: 1, tens: HIGHEST_TENS };
  } else if (to.tens < LOWEST_TENS && factor < 1) {
    return view;
  }
  const share = 1 - (from.mantissa / to.mantissa) * 10 ** (from.tens - to.tens);
  return {
    ...centred(view, { x: spot.x * share, y: spot.y * share }, up, to.tens),
    zoom: format(scaled(to.mantissa, to.tens)),
  };
}

/**
 * @param {View} view
 * @param {number} degrees clockwise
 * @returns {View}
 */
export function turned(view, degrees) {
  return { ...view, rotation: String(Number((Number(view.rotation) + degrees).toFixed(6))) };
}

/**
 * Where a view shows a point.
 * @param {View} view
 * @param {Decimal} re
 * @param {Decimal} im
 * @param {boolean} up
 * @returns {Spot}
 */
export function spotOf(view, re, im, up) {
  const here = numbers(view);
  const wayRe = toNumber(subtract(re, here.re), here.tens) * here.mantissa;
  const wayIm = toNumber(subtract(im, here.im), here.tens) * here.mantissa;
  const [right, along] = stretched(view, wayRe, wayIm, -1);
  const down = up ? -along : along;
  const cos = Math.cos(here.angle);
  const sin = Math.sin(here.angle);
  return { x: cos * right - sin * down, y: sin * right + cos * down };
}

/**
 * How a view shows another one's picture: its centre, its size, and its turn in radians.
 * @param {View} view
 * @param {View} other
 * @param {boolean} up
 */
export function placement(view, other, up) {
  const here = numbers(view);
  const there = numbers(other);
  return {
    ...spotOf(view, there.re, there.im, up),
    scale: (here.mantissa / there.mantissa) * 10 ** (here.tens - there.tens),
    angle: here.angle - there.angle,
  };
}
