// Ways to get somewhere: the whole set, the nearest minibrot, and a point's Julia set.

import { stream } from "./api.js";
import { button } from "./dom.js";
import { pointer } from "./gestures.js";
import { complain, dismiss, tell } from "./notice.js";
import { leap, on, state } from "./state.js";
import { AUTOMATIC, centred, isJulia, WHOLE_SET } from "./view.js";

const julia = button("julia");
const minibrot = button("minibrot");

/** @type {{view: import("./view.js").View, formula: string} | null} */
let beforeJulia = null;

/** @type {AbortController | null} */
let search = null;

/**
 * A view's whole set, in its look.
 * @param {import("./view.js").View} view
 */
function wholeSetOf(view) {
  const { im, zoom, rotation } = WHOLE_SET;
  const home = isJulia(view) ? { re: "0", im, zoom } : state.outline.home;
  return { ...view, ...home, ...AUTOMATIC, rotation };
}

export function showWholeSet() {
  leap(wholeSetOf(state.view));
}

/** @param {import("./view.js").Spot} spot */
function enterJulia(spot) {
  const { re, im } = centred(state.view, spot, state.outline.imaginaryUp);
  beforeJulia = { view: state.view, formula: state.outline.settings.formula };
  leap(wholeSetOf({ ...state.view, "julia.re": re, "julia.im": im }));
}

/** The place from before is gone if the formula has changed. The look stays as it is now. */
function leaveJulia() {
  const { view } = state;
  const whole = wholeSetOf({ ...view, "julia.re": "none", "julia.im": "none" });
  const before = beforeJulia?.view;
  if (!before) {
    leap({ ...whole, re: view["julia.re"], im: view["julia.im"], zoom: "2" });
  } else if (beforeJulia?.formula === state.outline.settings.formula) {
    const placed = Object.keys({ ...WHOLE_SET, ...AUTOMATIC }).map((key) => [key, before[key]]);
    leap({ ...view, ...Object.fromEntries(placed) });
  } else {
    leap(whole);
  }
}

/** With the pointer elsewhere, the next click on the picture picks the point. */
function toggleJulia() {
  if (isJulia(state.view)) {
    leaveJulia();
  } else if (pointer.picker) {
    stopTools();
  } else if (pointer.spot) {
    enterJulia(pointer.spot);
  } else {
    pointer.picker = enterJulia;
    tell("Click a point to see its Julia set.", "lasting");
    show();
  }
}

async function findMinibrot() {
  const wasSearching = search !== null;
  stopTools();
  if (wasSearching) {
    return;
  }
  search = new AbortController();
  const { signal } = search;
  tell("Looking for the nearest minibrot. Esc stops the search.", "lasting");
  show();
  try {
    await stream("minibrot", "minibrot", { view: state.view }, signal, {
      minibrot({ place, period }) {
        leap(place);
        tell(`A minibrot of period ${period}.`);
      },
    });
  } catch (error) {
    stopTools();
    complain(error);
  }
}

export function stopTools() {
  if (search || pointer.picker) {
    dismiss();
  }
  search?.abort();
  search = null;
  pointer.picker = null;
  show();
}

function show() {
  julia.ariaPressed = String(isJulia(state.view) || pointer.picker !== null);
  minibrot.ariaPressed = String(search !== null);
  minibrot.disabled = isJulia(state.view);
}

export function startTools() {
  button("home").addEventListener("click", showWholeSet);
  julia.addEventListener("click", toggleJulia);
  minibrot.addEventListener("click", findMinibrot);
  on(["view"], stopTools);
}
