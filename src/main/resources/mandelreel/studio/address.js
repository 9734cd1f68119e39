// The address holds the view, and each gesture leaves one entry in the browser's history.

import { ask } from "./api.js";
import { leaveHistogram } from "./edits.js";
import { complain } from "./notice.js";
import { emit, glide, lastKeyframe, on, showFrame, showKeyframe, state } from "./state.js";
import { WHOLE_SET } from "./view.js";

/** A gesture has ended when the view has rested this long. */
const REST_MILLIS = 400;
const ALWAYS_WRITTEN = ["re", "im", "zoom"];

/** A longer palette is a list of a file's colors, which would swamp the address. */
const LONGEST_PALETTE = 400;

/** Whether the present entry belongs to a gesture that is still going on. */
let open = true;
let timer = 0;
let visits = 0;

function fragment() {
  const values = new URLSearchParams();
  for (const key of Object.keys(WHOLE_SET)) {
    if (ALWAYS_WRITTEN.includes(key) || state.view[key] !== WHOLE_SET[key]) {
      values.set(key, state.view[key]);
    }
  }
  const palette = state.palette ?? state.outline.settings.palette;
  if (palette.length <= LONGEST_PALETTE) {
    values.set("palette", palette);
  }
  return `#${values}`;
}

const entry = () => ({ pin: state.pin, revision: state.preset.revision });

function close() {
  clearTimeout(timer);
  if (open) {
    history.replaceState(entry(), "", fragment());
    open = false;
  }
}

function record() {
  if (!open && fragment() !== location.hash) {
    history.pushState(entry(), "", fragment());
    open = true;
  }
  clearTimeout(timer);
  timer = setTimeout(close, REST_MILLIS);
}

/** Shows what the address holds: the same place on the path if that has not changed. */
async function visit() {
  clearTimeout(timer);
  open = false;
  const thisVisit = ++visits;
  const values = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  /** @type {import("./state.js").Pin | null} */
  const pin = history.state?.revision === state.preset.revision ? history.state.pin : null;
  const palette = values.palette === state.outline.settings.palette ? undefined : values.palette;
  /** @type {import("./view.js").View | null} */
  const view = location.hash
    ? await ask("place", { view: { ...WHOLE_SET, ...values, palette } }).catch(complain)
    : null;
  if (view && view.sensitivity !== "auto" && !pin && !state.preset.exists) {
    await leaveHistogram().catch(complain);
  }
  if (thisVisit !== visits) {
    return;
  }
  open = true;
  state.palette = view ? palette : undefined;
  state.playing = false;
  const keyframe = state.outline.keyframes.find(
    ({ number }) => pin && "keyframe" in pin && number === pin.keyframe,
  );
  if (keyframe || !view) {
    showKeyframe(keyframe ?? lastKeyframe());
  } else if (pin && "frame" in pin) {
    state.view = view;
    showFrame(pin.frame);
  } else {
    glide(view);
  }
  emit("view", "leap");
}

export function startAddress() {
  on(["view"], record);
  on(["leap"], close);
  addEventListener("popstate", visit);
  return visit();
}
