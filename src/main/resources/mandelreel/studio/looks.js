// The named looks, as pictures of the present view, and the sliders for a look's strengths.

import { stream } from "./api.js";
import { contextOf, element, make } from "./dom.js";
import { setSetting } from "./edits.js";
import { complain } from "./notice.js";
import { emit, glide, leap, on, state, wholeView } from "./state.js";
import { alike } from "./view.js";

/** @typedef {import("./state.js").NamedLook} NamedLook */

const SIZE = { width: 128, height: 80 };

/** @type {{look: NamedLook, face: HTMLElement, image: HTMLCanvasElement, shown: string}[]} */
let tiles = [];

/**
 * Makes it the preset's look, and shows the view in it even where a keyframe sets its own values.
 * @param {NamedLook} look
 */
async function choose(look) {
  await setSetting("look", look.name);
  const view = { ...state.view, ...look.dials };
  if (!alike(view, state.view)) {
    leap(view);
  }
}

/** @param {NamedLook} look */
function tileOf(look) {
  const image = Object.assign(make("canvas"), SIZE);
  const face = make("button", image, make("span", look.name));
  face.title = `look = ${look.name}`;
  face.addEventListener("click", () => choose(look).catch(complain));
  return { look, face, image, shown: "" };
}

/**
 * Draws the looks that do not show the present view yet.
 * @param {AbortSignal} signal
 */
export async function drawLooks(signal) {
  for (const tile of tiles) {
    const view = { ...wholeView(), ...tile.look.dials, ...tile.look.settings };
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

/** @type {(slider: HTMLInputElement, key: string) => void} */
function bindSlider(slider, key) {
  slider.addEventListener("input", () => glide({ ...state.view, [key]: slider.value }));
  slider.addEventListener("pointerdown", () => emit("leap"));
  slider.addEventListener("change", () => emit("leap"));
  on(["view"], () => {
    slider.value = state.view[key];
  });
  slider.value = state.view[key];
}

function mark() {
  for (const { look, face } of tiles) {
    const sameDials = alike({ ...state.view, ...look.dials }, state.view);
    const sameSettings = Object.entries(look.settings).every(
      ([key, value]) => state.outline.settings[key] === value,
    );
    face.ariaPressed = String(sameDials && sameSettings);
  }
}

export function startLooks() {
  tiles = state.outline.looks.map(tileOf);
  element("looks").replaceChildren(...tiles.map(({ face }) => face));
  for (const slider of document.querySelectorAll("input")) {
    if (slider.dataset.slider) {
      bindSlider(slider, slider.dataset.slider);
    }
  }
  mark();
  on(["view", "outline"], mark);
}
