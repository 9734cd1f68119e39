// The gradient editor: a bar with the palette's stops, to add, drag and recolour.

import { button, draggable, element, find, make } from "./dom.js";
import { complain } from "./notice.js";
import { setPalette } from "./palettes.js";
import { on, state } from "./state.js";
import { inOrder, paletteOf, stopAt, stopsOf, wrapped } from "./stops.js";

/** @typedef {import("./stops.js").Stop} Stop */

/** More handles than this could not be told apart. */
const MOST_STOPS = 64;

const bar = element("gradient");
const handles = element("stops");
const color = find("stop-color", HTMLInputElement);

/** @type {Stop[]} */
let stops = [];
let chosen = 0;
let shown = "";
let sent = "none";

/** @param {number} x in the window */
function percentAt(x) {
  const { left, width } = bar.getBoundingClientRect();
  return Math.max(0, Math.min(100, Math.round((200 * (x - left)) / width) / 2));
}

function paint() {
  bar.style.backgroundImage = stops.length
    ? `linear-gradient(90deg in oklab, ${paletteOf(wrapped(stops))})`
    : "";
}

/** @param {Stop | undefined} stop the one that is chosen afterwards */
function keep(stop) {
  stops = inOrder(stops);
  chosen = stop ? stops.indexOf(stop) : 0;
  rebuild();
  sent = paletteOf(stops);
  setPalette(sent).catch(complain);
}

/** @type {(stop: Stop, index: number) => HTMLElement} */
function handleOf(stop, index) {
  const handle = Object.assign(make("button"), {
    ariaLabel: `Stop at ${Math.round(stop.percent)}%`,
  });
  handle.ariaCurrent = String(index === chosen);
  handle.style.backgroundColor = stop.color;
  handle.style.left = `${stop.percent}%`;
  draggable(
    handle,
    (_, x) => {
      stop.percent = percentAt(x);
      handle.style.left = `${stop.percent}%`;
      paint();
    },
    () => keep(stop),
  );
  handle.addEventListener("click", () => {
    chosen = index;
    rebuild();
  });
  return handle;
}

const editable = () => stops.length > 0 && stops.length <= MOST_STOPS;

function rebuild() {
  chosen = Math.min(chosen, Math.max(0, stops.length - 1));
  handles.replaceChildren(...(editable() ? stops.map(handleOf) : []));
  color.value = stops[chosen]?.color ?? "#000000";
  color.disabled = !editable();
  button("stop-delete").disabled = !editable() || stops.length < 3;
  paint();
}

export function startGradient() {
  bar.addEventListener("click", (event) => {
    if (editable() && stops.length < MOST_STOPS) {
      stops.push(stopAt(stops, percentAt(event.clientX)));
      keep(stops[stops.length - 1]);
    }
  });
  color.addEventListener("change", () => {
    stops[chosen].color = color.value;
    keep(stops[chosen]);
    color.blur();
  });
  button("stop-delete").addEventListener("click", () => {
    stops.splice(chosen, 1);
    keep(undefined);
  });
  on(["view"], () => {
    if (state.view.palette !== shown) {
      shown = state.view.palette;
      const held = stopsOf(shown, state.outline.palettes);
      // The answer to an edit here must not replace a handle that is being dragged again.
      if (paletteOf(held) !== sent) {
        stops = held;
        rebuild();
      }
      sent = "none";
    }
  });
}
