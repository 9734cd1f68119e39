// The keyframes' thumbnails. A click shows one, and a drag reorders them.

import { stream } from "./api.js";
import { contextOf, draggable, element, make } from "./dom.js";
import { moveKeyframe } from "./edits.js";
import { emit, IMPLIED, on, showKeyframe, state } from "./state.js";

/** @typedef {import("./state.js").Keyframe} Keyframe */
/** @typedef {{keyframe: Keyframe, face: HTMLElement, image: HTMLCanvasElement}} Card */

const THUMBNAIL_PIXELS = 256 * 144;
const list = element("cards");

/** @type {Card[]} */
let cards = [];

/** @type {Map<string, HTMLCanvasElement>} finished thumbnails, by what they show */
let finished = new Map();

/** @param {Keyframe} keyframe */
const subject = (keyframe) => state.outline.look + JSON.stringify(keyframe.place);

/** @type {(image: HTMLCanvasElement, from: HTMLCanvasElement) => void} */
function copy(image, from) {
  Object.assign(image, { width: from.width, height: from.height });
  contextOf(image).drawImage(from, 0, 0);
}

/**
 * @param {Keyframe} keyframe
 * @returns {Card}
 */
function cardOf(keyframe) {
  const implied = keyframe.number === IMPLIED;
  const name = implied ? "start" : String(keyframe.number);
  const image = Object.assign(make("canvas"), { width: 1, height: 1 });
  const face = make("button", image, make("span", make("b", name), `×${keyframe.zoom}`));
  face.className = implied ? "card implied" : "card";
  face.title = implied ? "A single location is reached from the whole set" : `Keyframe ${name}`;
  if (keyframe.caption) {
    face.append(make("q", keyframe.caption));
    face.title += `: ${keyframe.caption}`;
  }
  const known = finished.get(subject(keyframe));
  if (known) {
    copy(image, known);
  }
  if (!implied) {
    letReorder(keyframe, face);
  }
  face.addEventListener("click", () => {
    emit("leap");
    state.cue = null;
    showKeyframe(keyframe);
    emit("leap");
  });
  return { keyframe, face, image };
}

/** @type {(keyframe: Keyframe, face: HTMLElement) => void} */
function letReorder(keyframe, face) {
  /** @type {Card | undefined} */
  let target;
  draggable(
    face,
    (shift, x) => {
      face.classList.add("carried");
      face.style.translate = `${shift}px`;
      target?.face.classList.remove("target");
      const movable = cards.filter((card) => card.keyframe.number !== IMPLIED);
      target =
        movable.findLast(
          (card) => (card.face.parentElement?.getBoundingClientRect().left ?? 0) < x,
        ) ?? movable[0];
      target.face.classList.add("target");
    },
    (completed) => {
      face.classList.remove("carried");
      face.style.translate = "";
      target?.face.classList.remove("target");
      if (completed && target && target.face !== face) {
        moveKeyframe(keyframe.number, target.keyframe.number);
      }
    },
  );
}

function rebuild() {
  const subjects = new Set(state.outline.keyframes.map(subject));
  finished = new Map([...finished].filter(([shown]) => subjects.has(shown)));
  cards = state.outline.keyframes.map(cardOf);
  list.replaceChildren(...cards.map(({ face }) => make("li", face)));
  mark();
}

function mark() {
  for (const { keyframe, face } of cards) {
    const current = String(keyframe.number === state.selected);
    if (face.ariaCurrent !== current) {
      face.ariaCurrent = current;
      if (current === "true") {
        face.scrollIntoView({ block: "nearest", inline: "nearest" });
      }
    }
  }
}

/**
 * Draws the thumbnails that are in sight and missing.
 * @param {AbortSignal} signal
 */
export async function drawThumbnails(signal) {
  const { width, height } = state.outline;
  const scale = Math.sqrt(THUMBNAIL_PIXELS / (width * height));
  const size = {
    width: Math.ceil(Math.min(1024, width * scale)),
    height: Math.ceil(Math.min(1024, height * scale)),
  };
  for (const { keyframe, face, image } of cards) {
    const { left, right } = face.getBoundingClientRect();
    const shown = subject(keyframe);
    if (!finished.has(shown) && right > 0 && left < innerWidth) {
      const drawn = Object.assign(make("canvas"), size);
      const request = { keyframe: keyframe.number, once: true, ...size };
      const done = await stream("picture", "background", request, signal, {
        rows: ({ top }, pixels) =>
          contextOf(drawn).putImageData(new ImageData(pixels, size.width), 0, top),
      });
      if (!done) {
        return;
      }
      finished.set(shown, drawn);
    }
    const known = finished.get(shown);
    if (known) {
      copy(image, known);
      face.dataset.drawn = "true";
    }
  }
}

export function startCards() {
  rebuild();
  on(["outline"], rebuild);
  on(["selection"], mark);
}
