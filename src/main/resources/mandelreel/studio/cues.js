// The lane of cues. A click opens one in the panel, and a drag retimes it.

import { button, draggable, element, make } from "./dom.js";
import { setKeys } from "./edits.js";
import { clock } from "./figures.js";
import { complain } from "./notice.js";
import { shareOf } from "./plot.js";
import { command } from "./preset.js";
import { onBeat } from "./sound.js";
import { emit, on, state } from "./state.js";
import { left, scrub } from "./track.js";

/** @typedef {import("./state.js").Cue} Cue */

const lane = element("cues");

/** @param {number} seconds */
const written = (seconds) => String(Number(seconds.toFixed(3)));

/** @param {number | null} number */
export function selectCue(number) {
  state.cue = number;
  emit("selection");
}

/** @param {Cue} cue */
function chipOf(cue) {
  const { fps, frames } = state.outline;
  const chip = make("button", cue.label);
  chip.title = `Cue ${cue.number} at ${clock(Math.max(0, cue.start))}. Drag to retime.`;
  chip.dataset.cue = String(cue.number);
  chip.style.left = left(Math.max(0, cue.start));
  chip.style.minWidth = `${100 * shareOf(cue.seconds * fps)}%`;
  let seconds = cue.start;
  draggable(
    chip,
    (shift) => {
      const moved = cue.start + (shift / lane.clientWidth) * ((frames - 1) / fps);
      seconds = onBeat(Math.max(0, Math.min(frames - 1, Math.round(moved * fps))) / fps);
      chip.style.left = left(seconds);
      element("clock").textContent = clock(seconds);
    },
    async (completed) => {
      if (completed) {
        await setKeys({
          [`cue.${cue.number}.time`]: written(cue.time + seconds - cue.start),
        }).catch(complain);
      }
      rebuild();
    },
  );
  chip.addEventListener("click", () => {
    // By then its change is complete, or its caption in full view.
    scrub((cue.start + Math.min(1, cue.seconds)) * fps);
    selectCue(cue.number);
  });
  return chip;
}

function rebuild() {
  lane.replaceChildren(...state.outline.cues.map(chipOf));
  refresh();
}

function refresh() {
  if (!state.outline.cues.some(({ number }) => number === state.cue)) {
    state.cue = null;
  }
  element("cue-panel").hidden = state.cue === null;
  element("keyframe-panel").hidden = state.cue !== null;
  element("cue-name").textContent = `Cue ${state.cue}`;
  for (const chip of lane.querySelectorAll("button")) {
    chip.ariaCurrent = String(chip.dataset.cue === String(state.cue));
  }
}

function addCue() {
  const seconds = onBeat(state.frame / state.outline.fps);
  command(
    "edit",
    () => ({ action: "addCue", value: written(seconds) }),
    () => {
      scrub((seconds + 1) * state.outline.fps);
      selectCue(Math.max(...state.outline.cues.map(({ number }) => number)));
    },
  ).catch(complain);
}

export function startCues() {
  button("add-cue").addEventListener("click", addCue);
  button("cue-done").addEventListener("click", () => selectCue(null));
  button("cue-delete").addEventListener("click", () =>
    command("edit", () => ({ action: "deleteCue", cue: state.cue })).catch(complain),
  );
  rebuild();
  on(["outline"], rebuild);
  on(["selection"], refresh);
}
