// The Discover dialog: dives that go on from the present view, each as a row of pictures.

import { stream } from "./api.js";
import { button, contextOf, element, find, make } from "./dom.js";
import { extend } from "./edits.js";
import { complain, reasonOf } from "./notice.js";
import { command } from "./preset.js";
import { emit, lastKeyframe, on, selectedKeyframe, showKeyframe, state, uncued } from "./state.js";
import { alike, isJulia } from "./view.js";

/** @typedef {import("./view.js").View} View */

const SIZE = { width: 224, height: 126 };
const SEEDS = 1e6;

const dialog = find("discover-dialog", HTMLDialogElement);
const status = element("discover-status");

let search = new AbortController();

/**
 * The dive starts from the present view, which is added too unless it is empty or a keyframe.
 * @param {View[]} places
 * @param {boolean} throughView
 */
function choose(places, throughView) {
  dialog.close();
  const kept = alike(selectedKeyframe().place, uncued(state.view));
  extend(kept || !throughView ? places : [state.view, ...places]).catch(complain);
}

/**
 * Adds a row, and returns a function that draws its pictures.
 * @param {{style: string, throughView: boolean, places: View[]}} way
 * @param {AbortSignal} signal
 */
function offer({ style, throughView, places }, signal) {
  const images = places.map(() => Object.assign(make("canvas"), SIZE));
  const row = make("button", make("span", style), ...images);
  row.title = `Add this dive to zoom ${places[places.length - 1].zoom} as keyframes`;
  row.addEventListener("click", () => choose(places, throughView));
  element("ways").append(row);
  return async () => {
    for (const [index, place] of places.entries()) {
      const request = { view: place, once: true, ...SIZE };
      await stream("picture", "way", request, signal, {
        rows: ({ top }, pixels) =>
          contextOf(images[index]).putImageData(new ImageData(pixels, SIZE.width), 0, top),
      });
    }
  };
}

async function findWays() {
  search.abort();
  search = new AbortController();
  const { signal } = search;
  element("ways").replaceChildren();
  status.textContent = "Searching\u2026";
  status.classList.remove("error");
  const request = { view: state.view, seed: Math.floor(Math.random() * SEEDS) };
  let drawn = Promise.resolve();
  try {
    await stream("discover", "discover", request, signal, {
      way(way) {
        drawn = drawn.then(offer(way, signal)).catch(complain);
      },
    });
    await drawn;
    if (!signal.aborted) {
      status.textContent = "Choose one to add it after the selected keyframe.";
    }
  } catch (error) {
    status.textContent = reasonOf(error);
    status.classList.add("error");
  }
}

/** The server puts the dive into the preset, with its pace, cues and expressions. */
async function followSong() {
  search.abort();
  search = new AbortController();
  element("ways").replaceChildren();
  status.textContent = "Finding a dive that follows the song\u2026";
  status.classList.remove("error");
  const request = { revision: state.preset.revision, seed: Math.floor(Math.random() * SEEDS) };
  emit("begin");
  try {
    if (await stream("direct", "discover", request, search.signal, {})) {
      await command("state");
      showKeyframe(lastKeyframe());
      dialog.close();
    }
  } catch (error) {
    status.textContent = reasonOf(error);
    status.classList.add("error");
  }
  emit("end");
}

function refresh() {
  button("discover").disabled = isJulia(state.view) || state.preset.problems.length > 0;
}

export function startDiscover() {
  button("discover").addEventListener("click", () => {
    dialog.showModal();
    findWays();
  });
  button("discover-again").addEventListener("click", findWays);
  button("discover-song").addEventListener("click", followSong);
  dialog.addEventListener("close", () => search.abort());
  on(["view", "status"], refresh);
}
