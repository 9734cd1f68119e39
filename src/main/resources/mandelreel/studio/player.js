// Plays a draft with its sound. The server sends each frame when it is due.

import { stream } from "./api.js";
import { button } from "./dom.js";
import { addRows } from "./layers.js";
import { complain } from "./notice.js";
import { stopDrawing } from "./picture.js";
import { playSound, stopSound } from "./sound.js";
import { emit, on, showFrame, state } from "./state.js";

const toggle = button("play");

/** @type {AbortController | null} */
let running = null;

async function play() {
  const first = state.frame >= state.outline.frames - 1 ? 0 : state.frame;
  const playing = new AbortController();
  running = playing;
  emit("begin");
  state.playing = true;
  stopDrawing("Draft");
  showFrame(first);
  await stream("play", "picture", { frame: first }, playing.signal, {
    frame({ frame, width, height }, pixels) {
      if (frame === first) {
        playSound(frame / state.outline.fps);
      }
      showFrame(frame);
      addRows(state.view, { width, height, top: 0, bottom: height, share: 1 }, pixels, true);
    },
  }).catch(complain);
  if (running === playing) {
    stop();
  }
}

function stop() {
  state.playing = false;
  emit("selection", "target");
}

/** Any move of the view ends the playing too. */
function follow() {
  toggle.ariaPressed = String(state.playing);
  if (running && !state.playing) {
    running.abort();
    running = null;
    stopSound();
    emit("end");
  }
}

export function startPlayer() {
  toggle.addEventListener("click", () => (state.playing ? stop() : play()));
  on(["selection"], follow);
  on(["outline"], () => state.playing && stop());
}
