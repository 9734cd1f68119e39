// Asks the server for the picture of the view, and reports how far it has come.

import { Refusal, stream } from "./api.js";
import { element } from "./dom.js";
import { duration, metric } from "./figures.js";
import { addRows, canvas, stopGrowing } from "./layers.js";
import { complain } from "./notice.js";
import { cued, emit, on, state } from "./state.js";
import { noteStretch } from "./view.js";

/** During a gesture each request gets this long to bring a first picture. */
const PATIENCE_MILLIS = 150;
const RETRY_MILLIS = 500;
const progress = element("progress");

let running = new AbortController();
let patient = false;

/** What was last asked for, so that an edit which leaves the picture alone does not redraw it. */
let drawn = "";

function target() {
  const size = { width: canvas.width, height: canvas.height };
  return state.pin ? { ...state.pin, ...size } : { view: state.view, ...size };
}

/**
 * Draws one picture in place of any other.
 * @param {object} request
 * @param {() => void} begun called at the first rows
 */
async function draw(request, begun) {
  running.abort();
  running = new AbortController();
  stopGrowing();
  const start = performance.now();
  let view = state.view;
  let pixels = 0;
  let share = 0;
  let doing = "";
  const seconds = () => (performance.now() - start) / 1000;
  const rate = () => metric(pixels / seconds(), "pixels/s");
  const report = () => {
    const parts = [`${Math.floor(100 * share)}%`, pixels ? rate() : "", duration(seconds()), doing];
    progress.textContent = parts.filter(Boolean).join(" · ");
  };
  progress.dataset.stage = "drawing";
  emit("busy");
  const finished = await stream("picture", "picture", request, running.signal, {
    place(place) {
      view = "view" in request ? place : cued(place);
      if ("frame" in request && state.pin && "frame" in state.pin) {
        state.view = view;
        emit("view");
      }
    },
    exposure(exposure) {
      state.exposure = exposure;
      noteStretch(exposure.stretch, exposure["stretch.angle"]);
      emit("exposure");
    },
    reference(terms) {
      doing = `reference orbit: ${terms} terms`;
    },
    working: report,
    rows(rows, bytes) {
      if (pixels === 0) {
        performance.clearMeasures("first picture");
        performance.measure("first picture", { start });
        begun();
      }
      addRows(view, rows, bytes, false);
      pixels += bytes.length / 4;
      share = rows.share;
      doing = "";
      report();
    },
  });
  if (finished) {
    progress.textContent = `Done in ${duration(seconds())} · ${rate()}`;
    progress.dataset.stage = "done";
    emit("idle");
  }
}

/** @param {string} instead what the page shows from now on */
export function stopDrawing(instead) {
  running.abort();
  stopGrowing();
  progress.textContent = instead;
  progress.dataset.stage = "drawing";
  emit("busy");
}

function update() {
  if (state.playing) {
    drawn = "";
    return;
  }
  const request = target();
  const key = JSON.stringify([
    request,
    "view" in request ? state.outline.look : state.preset.revision,
  ]);
  if (key === drawn || patient) {
    return;
  }
  drawn = key;
  patient = true;
  let waiting = true;
  const proceed = () => {
    if (waiting) {
      waiting = false;
      patient = false;
      queueMicrotask(update);
    }
  };
  setTimeout(proceed, PATIENCE_MILLIS);
  draw(request, proceed).catch((error) => {
    stopGrowing();
    progress.textContent = "";
    if (error instanceof Refusal && ![0, 401, 429].includes(error.status)) {
      complain(error);
    } else {
      drawn = "";
      setTimeout(update, RETRY_MILLIS);
    }
  });
}

export function startPicture() {
  on(["target"], update);
}
