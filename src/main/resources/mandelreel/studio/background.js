// Thumbnails and the plot are computed while the main picture leaves the processor free.

import { drawThumbnails } from "./cards.js";
import { element } from "./dom.js";
import { drawLooks } from "./looks.js";
import { drawPlot } from "./plot.js";
import { on, state } from "./state.js";

/** They do not wait longer than this for a slow picture. */
const LONGEST_WAIT_MILLIS = 1500;
const SCROLL_REST_MILLIS = 100;

let running = new AbortController();
let timer = 0;

/** @param {number} millis */
function restartIn(millis) {
  running.abort();
  clearTimeout(timer);
  timer = setTimeout(async () => {
    running = new AbortController();
    const { signal } = running;
    if (!state.playing) {
      // What fails here also fails in the main picture, which reports it.
      await drawThumbnails(signal).catch(() => {});
      await drawLooks(signal).catch(() => {});
      await drawPlot(signal).catch(() => {});
    }
  }, millis);
}

export function startBackground() {
  on(["idle", "outline"], () => restartIn(0));
  on(["busy"], () => restartIn(LONGEST_WAIT_MILLIS));
  element("cards").addEventListener("scroll", () => restartIn(SCROLL_REST_MILLIS));
}
