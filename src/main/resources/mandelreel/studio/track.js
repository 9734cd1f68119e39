// The time axis: the playhead for scrubbing, and a marker for each keyframe to retime it by.

import { draggable, element, make } from "./dom.js";
import { setKeys } from "./edits.js";
import { clock } from "./figures.js";
import { complain } from "./notice.js";
import { shareOf } from "./plot.js";
import { onBeat } from "./sound.js";
import { IMPLIED, on, showFrame, showKeyframe, state } from "./state.js";

/** @typedef {import("./state.js").Keyframe} Keyframe */

const track = element("track");
const markers = element("markers");
const playhead = element("playhead");

/** @param {number} seconds */
export const left = (seconds) => `${100 * shareOf(seconds * state.outline.fps)}%`;

/** @param {number} x in the window */
function frameAt(x) {
  const { left, width } = track.getBoundingClientRect();
  return ((x - left) / width) * (state.outline.frames - 1);
}

/** @param {number} frame */
export function scrub(frame) {
  state.playing = false;
  showFrame(frame);
}

/** @type {(keyframe: Keyframe, index: number, all: Keyframe[]) => HTMLElement} */
function markerOf(keyframe, index, all) {
  const marker = make("button");
  marker.className = keyframe.time === "auto" ? "marker" : "marker timed";
  marker.style.left = left(keyframe.arrival);
  marker.hidden = keyframe.number === IMPLIED;
  marker.title = `Keyframe ${keyframe.number} at ${clock(keyframe.arrival)}. Drag to retime.`;
  marker.tabIndex = -1;
  const { fps } = state.outline;
  const earliest = index > 0 ? all[index - 1].arrival + all[index - 1].hold + 2 / fps : 0;
  const latest = (all[index + 1]?.arrival ?? Infinity) - keyframe.hold - 2 / fps;
  let seconds = keyframe.arrival;
  draggable(
    marker,
    (_, x) => {
      seconds = Math.max(earliest, Math.min(latest, onBeat(Math.round(frameAt(x)) / fps)));
      marker.style.left = left(seconds);
      element("clock").textContent = clock(seconds);
    },
    async (completed) => {
      if (completed) {
        const time = String(Number(seconds.toFixed(3)));
        await setKeys({ [`keyframe.${keyframe.number}.time`]: time }).catch(complain);
      }
      rebuild();
    },
  );
  marker.addEventListener("click", () => {
    state.cue = null;
    showKeyframe(keyframe);
  });
  return marker;
}

function rebuild() {
  markers.replaceChildren(...state.outline.keyframes.map(markerOf));
  refresh();
}

function refresh() {
  const { fps, frames, keyframes } = state.outline;
  playhead.style.left = left(state.frame / fps);
  playhead.classList.toggle("away", !state.pin);
  track.ariaValueNow = String(state.frame);
  track.ariaValueMax = String(frames - 1);
  element("clock").textContent = clock(state.frame / fps);
  element("frame-number").textContent = `frame ${state.frame}`;
  for (const [index, marker] of [...markers.children].entries()) {
    marker.ariaCurrent = String(keyframes[index]?.number === state.selected);
  }
}

/** @param {KeyboardEvent} event */
function step(event) {
  const stride = event.shiftKey ? Math.ceil(state.outline.fps) : 1;
  /** @type {Record<string, number | undefined>} */
  const steps = { ArrowLeft: -stride, ArrowRight: stride, Home: -Infinity, End: Infinity };
  const frames = steps[event.key];
  if (frames && !event.altKey) {
    event.preventDefault();
    scrub(state.frame + frames);
  }
}

export function startTrack() {
  track.addEventListener("pointerdown", (event) => {
    track.setPointerCapture(event.pointerId);
    scrub(frameAt(event.clientX));
  });
  track.addEventListener("pointermove", (event) => {
    if (track.hasPointerCapture(event.pointerId)) {
      scrub(frameAt(event.clientX));
    }
  });
  track.addEventListener("keydown", step);
  rebuild();
  on(["outline"], rebuild);
  on(["selection"], refresh);
}
