// The named looks, as pictures of the present view.

import { stream } from "./api.js";
import { contextOf, element, make } from "./dom.js";
import { complain } from "./notice.js";
import { command } from "./preset.js";
import { leap, on, state } from "./state.js";
import { alike } from "./view.js";

/** @typedef {import("./state.js").NamedLook} NamedLook */

const SIZE = { width: 128, height: 80 };

/** @type {{look: NamedLook, face: HTMLElement, image: HTMLCanvasElement, shown: string}[]} */
let tiles = [];

/**
 * Gives it to the whole preset, and to the view.
 * @param {string} name
 */
export function chooseLook(name) {
  const look = state.outline.looks.find((other) => other.name === name) ?? state.outline.looks[0];
  return command(
    "edit",
    () => ({ action: "look", value: look.name }),
    () => state.pin || leap({ ...state.view, ...look.dials }),
  );
}

/** @param {NamedLook} look */
function tileOf(look) {
  const image = Object.assign(make("canvas"), SIZE);
  const face = make("button", image, make("span", look.name));
  face.title = `look = ${look.name}`;
  face.addEventListener("click", () => chooseLook(look.name).catch(complain));
  return { look, face, image, shown: "" };
}

/**
 * Draws the looks that do not show the present view yet.
 * @param {AbortSignal} signal
 */
export async function drawLooks(signal) {
  for (const tile of tiles) {
    const view = { ...state.view, ...tile.look.dials, ...tile.look.settings };
    const subject = state.outline.look + JSON.stringify(view);
    if (tile.shown !== subject) {
      const done = await stream("picture", "background", { view, once: true, ...SIZE }, signal, {
        rows: ({ top }, pixels) =>
          contextOf(tile.image).putImageData(new ImageData(pixels, SIZE.width), 0, top),
      });
      if (!done) {
        return;
      }
      tile.shown = subject;
      tile.face.dataset.drawn = "true";
    }
  }
}

function mark() {
  for (const { look, face } of tiles) {
    const sameDials = alike({ ...state.view, ...look.dials }, state.view);
    const sameSettings = Object.entries(look.settings).every(
      ([key, value]) => state.outline.settings[key] === value.replace(/\s+/g, " "),
    );
    face.ariaPressed = String(sameDials && sameSettings);
  }
}

export function startLooks() {
  tiles = state.outline.looks.map(tileOf);
  element("looks").replaceChildren(...tiles.map(({ face }) => face));
  mark();
  on(["view", "outline"], mark);
}
