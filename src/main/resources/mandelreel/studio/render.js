// Rendering the video, and playing it at the end.

import { token } from "./api.js";
import { button, element, find } from "./dom.js";
import { duration, metric } from "./figures.js";
import { reasonOf } from "./notice.js";
import { order } from "./plan.js";
import { command } from "./preset.js";
import { on, state } from "./state.js";

const dialog = find("render-dialog", HTMLDialogElement);
const video = find("video", HTMLVideoElement);
const bar = find("render-progress", HTMLProgressElement);
const status = element("render-status");
const destination = find("render-destination", HTMLSelectElement);

/** The render whose end this page waits for. */
let awaited = 0;
let refusal = "";

/** @param {import("./state.js").Render} render */
function describe({ stage, file, frame, frames, skipped, seconds, bytes, error }) {
  switch (stage) {
    case "RUNNING": {
      const rate = (frame - skipped) / seconds;
      const left = duration((frames - frame) / rate);
      const pace = rate > 0 ? ` · ${rate.toFixed(1)} frames/s · ${left} left` : "";
      return `Frame ${frame} of ${frames}${pace}`;
    }
    case "DONE":
      return `Wrote ${file} (${metric(bytes, "B")}) in ${duration(seconds)}`;
    case "CANCELLED":
      return "Cancelled. Rendering again carries on from here.";
    default:
      return error;
  }
}

/** @param {number} id of a finished render, or 0 for no video */
function load(id) {
  const source = id ? `/api/video?token=${token()}&render=${id}` : null;
  if (source === video.getAttribute("src")) {
    return;
  }
  video.hidden = !source;
  if (source) {
    video.src = source;
    video.play().catch(() => {});
  } else {
    // Lets go of the file, which the next render replaces.
    video.removeAttribute("src");
    video.load();
  }
}

function refresh() {
  const { outline } = state;
  const own = state.render?.preset === state.preset.file || state.render?.stage === "RUNNING";
  const render = own ? state.render : undefined;
  const running = render?.stage === "RUNNING";
  const share = render?.frames ? render.frame / render.frames : 0;
  if (running) {
    awaited = render.id;
  } else if (render?.id === awaited) {
    awaited = 0;
    if (render.stage !== "CANCELLED" && !dialog.open) {
      dialog.showModal();
    }
  }
  button("render").textContent = running ? `Rendering ${Math.floor(100 * share)}%` : "Render";
  element("render-summary").textContent =
    `${outline.width} × ${outline.height} · ${Number(outline.fps.toFixed(3))} fps · ` +
    duration(outline.frames / outline.fps);
  const lines = render ? [...render.notices, describe(render)] : [];
  const text = refusal || lines.join("\n");
  if (status.textContent !== text) {
    status.textContent = text;
  }
  status.classList.toggle("error", Boolean(refusal) || render?.stage === "FAILED");
  bar.hidden = !running;
  bar.value = share;
  button("render-cancel").hidden = !running;
  button("render-start").hidden = running;
  find("render-choices", HTMLFieldSetElement).disabled = running;
  load(dialog.open && render?.stage === "DONE" ? render.id : 0);
}

/**
 * @param {string} route
 * @param {object} body
 */
async function send(route, body) {
  refusal = "";
  await command(route, () => body).catch((error) => {
    refusal = reasonOf(error);
  });
  refresh();
}

/** Each destination names its keys and its codec in the page. */
function chooseDestination() {
  const { keys, codec } = destination.selectedOptions[0].dataset;
  find("render-codec", HTMLSelectElement).value = codec ?? "";
  if (keys !== undefined) {
    send("edit", {
      action: "set",
      values: { bitrate: "", filesize: "", ...Object.fromEntries(new URLSearchParams(keys)) },
    });
  }
}

export function startRender() {
  button("render").addEventListener("click", () => {
    refusal = "";
    dialog.showModal();
    refresh();
  });
  button("render-start").addEventListener("click", () => send("render", order()));
  destination.addEventListener("change", chooseDestination);
  video.addEventListener("error", () => {
    video.hidden = true;
  });
  button("render-cancel").addEventListener("click", () => send("cancel", {}));
  dialog.addEventListener("close", refresh);
  on(["status"], refresh);
}
