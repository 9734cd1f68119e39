// Ways to get somewhere: the whole set, the nearest minibrot, and a point's Julia set.

import { stream } from "./api.js";
import { button } from "./dom.js";
import { pointer } from "./gestures.js";
import { complain, dismiss, tell } from "./notice.js";
import { leap, on, state } from "./state.js";
import { centred, isJulia, WHOLE_SET } from "./view.js";

const julia = button("julia");
const minibrot = button("minibrot");

/** @type {import("./view.js").View | null} */
let beforeJulia = null;

/** @type {AbortController | null} */
let search = null;

export function showWholeSet() {
  const { im, zoom, rotation, stretch } = WHOLE_SET;
  const home = isJulia(state.view) ? { re: "0", im, zoom } : state.outline.home;
  leap({ ...state.view, ...home, rotation, stretch });
}

/** @param {import("./view.js").Spot} spot */
function enterJulia(spot) {
  const { re, im } = centred(state.view, spot, state.outline.imaginaryUp);
  beforeJulia = state.view;
  leap({ ...WHOLE_SET, re: "0", "julia.re": re, "julia.im": im });
}

/** With the pointer elsewhere, the next click on the picture picks the point. */
function toggleJulia() {
  const { view } = state;
  if (isJulia(view)) {
    leap(beforeJulia ?? { ...WHOLE_SET, re: view["julia.re"], im: view["julia.im"], zoom: "2" });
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
