// Plays a draft in real time: each picture is the frame that is due, as large as there is time for.

import { button } from "./dom.js";
import { canvas } from "./layers.js";
import { complain } from "./notice.js";
import { draw } from "./picture.js";
import { emit, on, showFrame, state } from "./state.js";

const MILLIS_PER_PICTURE = 50;
const LEAST_PIXELS = 160 * 90;
const FIRST_PIXELS = 320 * 180;
const MOST_PIXELS = 960 * 540;
const toggle = button("play");
let plays = 0;

async function play() {
  const thisPlay = ++plays;
  const first = state.frame >= state.outline.frames - 1 ? 0 : state.frame;
  const start = performance.now();
  let pixels = FIRST_PIXELS;
  state.playing = true;
  while (state.playing && thisPlay === plays) {
    const asked = performance.now();
    showFrame(first + ((asked - start) / 1000) * state.outline.fps);
    if (state.frame === state.outline.frames - 1) {
      stop();
      return;
    }
    const scale = Math.min(1, Math.sqrt(pixels / (canvas.width * canvas.height)));
    const size = {
      width: Math.ceil(canvas.width * scale),
      height: Math.ceil(canvas.height * scale),
    };
    await draw({ frame: state.frame, once: true, ...size });
    const room = MILLIS_PER_PICTURE / (performance.now() - asked);
    pixels = Math.max(LEAST_PIXELS, Math.min(MOST_PIXELS, pixels * room ** 0.3));
    await new Promise(requestAnimationFrame);
  }
}

function stop() {
  state.playing = false;
  emit("selection", "target");
}

export function startPlayer() {
  toggle.addEventListener("click", () => {
    if (state.playing) {
      stop();
    } else {
      play().catch((error) => {
        stop();
        complain(error);
      });
    }
  });
  on(["selection"], () => {
    toggle.ariaPressed = String(state.playing);
  });
}
