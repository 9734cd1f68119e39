// The soundtrack: its lane under the keyframes, and hearing it.

import { stream, token } from "./api.js";
import { blank, button, color, element, find, oncePerFrame } from "./dom.js";
import { complain, tell } from "./notice.js";
import { shareOf } from "./plot.js";
import { snap } from "./snap.js";
import { on, state } from "./state.js";

/** @typedef {{levels: number[], beats: number[], changes: number[], tempo: number, start: number}} Heard */

const SNAP_PIXELS = 8;
const LEAST_BEAT_PIXELS = 3;
const SILENCE = { levels: [], beats: [], changes: [], tempo: 0, start: 0 };

const canvas = find("wave", HTMLCanvasElement);
const audio = find("audio", HTMLAudioElement);

/** @type {Heard} */
let heard = SILENCE;
let subject = "";
let running = new AbortController();

/** @param {number} seconds */
export function onBeat(seconds) {
  const reach = (SNAP_PIXELS * state.outline.frames) / state.outline.fps / canvas.clientWidth;
  return find("snap", HTMLInputElement).checked ? snap(seconds, heard.beats, reach) : seconds;
}

/** @param {number} seconds into the video */
export function playSound(seconds) {
  if (state.outline.written.audio && audio.src) {
    audio.currentTime = heard.start + seconds;
    audio
      .play()
      .catch(
        (error) => error.name === "AbortError" || tell("This browser cannot play the soundtrack."),
      );
  }
}

export function stopSound() {
  audio.pause();
}

const repaint = oncePerFrame(() => {
  const context = blank(canvas);
  const { clientWidth: width, clientHeight: height } = canvas;
  /** @param {number} seconds */
  const x = (seconds) => Math.round(shareOf(seconds * state.outline.fps) * width);
  context.fillStyle = "#ffffff0d";
  for (let i = 0; i < heard.changes.length; i += 2) {
    const from = x(heard.changes[i]);
    context.fillRect(from, 0, x(heard.changes[i + 1] ?? Infinity) - from, height);
  }
  context.fillStyle = color("sound");
  for (let column = 0; column < width && heard.levels.length; column++) {
    const reach = heard.levels[Math.floor((column / width) * heard.levels.length)] * (height - 10);
    context.fillRect(column, (height - 5 - reach) / 2, 1, Math.max(1, reach));
  }
  context.fillStyle = color("muted");
  const every = Math.ceil(
    LEAST_BEAT_PIXELS / Math.max(0.01, shareOf((60 * state.outline.fps) / heard.tempo) * width),
  );
  for (const beat of heard.beats.filter((_, index) => index % every === 0)) {
    context.fillRect(x(beat), height - 4, 1, 4);
  }
  context.fillStyle = color("text");
  for (const change of heard.changes) {
    context.fillRect(x(change), 0, 1, height);
  }
});

/** @type {(sound: Heard, caption: string) => void} */
function take(sound, caption) {
  heard = sound;
  element("tempo").textContent = caption;
  canvas.dataset.beats = String(heard.beats.length);
  repaint();
}

function listen() {
  const { written, frames, fps } = state.outline;
  const file = written.audio === "none" ? undefined : written.audio;
  const source = file
    ? `/api/sound?token=${token()}&${new URLSearchParams({ of: state.preset.file + file })}`
    : "";
  const now = JSON.stringify([
    source,
    written["audio.start"],
    written.bpm,
    written["bpm.start"],
    frames,
    fps,
  ]);
  button("add-sound").hidden = Boolean(file || written.bpm);
  button("discover-song").hidden = !file;
  if (now === subject) {
    return;
  }
  subject = now;
  if (!source) {
    audio.removeAttribute("src");
  } else if (source !== audio.getAttribute("src")) {
    audio.src = source;
  }
  running.abort();
  running = new AbortController();
  take(SILENCE, file ? "listening …" : "");
  if (file || written.bpm) {
    stream("listen", "listen", {}, running.signal, {
      heard: (sound) => take(sound, sound.tempo ? `${Math.round(sound.tempo)} bpm` : "no beat"),
    }).catch((error) => {
      take(SILENCE, "");
      complain(error);
    });
  }
}

export function startSound() {
  listen();
  on(["outline"], listen);
  new ResizeObserver(repaint).observe(canvas);
}
