// Ties the history to the page: each gesture or edit is a step, and has its address.

import { addressOf, readAddress } from "./address.js";
import { ask } from "./api.js";
import { button } from "./dom.js";
import { setKeys } from "./edits.js";
import { Steps } from "./history.js";
import { complain, tell } from "./notice.js";
import { command } from "./preset.js";
import {
  emit,
  glide,
  lastKeyframe,
  on,
  selectedKeyframe,
  showFrame,
  showKeyframe,
  state,
} from "./state.js";

/** @typedef {import("./history.js").Scene} Scene */
/** @typedef {import("./history.js").Step} Step */

/** A gesture has ended when the view has rested this long. */
const REST_MILLIS = 400;
const STORED = "mandelreel-steps";

const steps = new Steps();
let timer = 0;

/** While the page is on its way to another step, what it shows is no step. */
let travelling = false;
let arrivals = Promise.resolve();

/** @returns {Scene} */
function scene() {
  const { view, pin, selected } = state;
  return {
    version: state.preset.version,
    view,
    pin,
    selected,
    address: addressOf(view, state.outline),
  };
}

/** Brings the browser's present entry and the buttons into line with the present step. */
function mirror() {
  const step = steps.at();
  if (step && !travelling && JSON.stringify(history.state) !== JSON.stringify(step)) {
    history.replaceState(step, "", step.scene.address);
  }
  button("undo").disabled = !steps.at(-1);
  button("redo").disabled = !steps.at(1);
}

function note() {
  if (!travelling && steps.note(scene())) {
    history.pushState(steps.at(), "", steps.at()?.scene.address);
    mirror();
  }
}

function close() {
  steps.close();
  mirror();
}

function noteGesture() {
  note();
  clearTimeout(timer);
  timer = setTimeout(close, REST_MILLIS);
}

function release() {
  steps.release();
  mirror();
}

/** @param {Scene} earlier of the version that the preset has now */
function show({ view, pin, selected }) {
  Object.assign(state, { view, selected, playing: false });
  if (!pin) {
    glide(view);
  } else if ("frame" in pin) {
    showFrame(pin.frame);
  } else {
    showKeyframe(selectedKeyframe());
  }
}

/**
 * Shows the picture of an address. What that needs of the preset becomes an unsaved edit.
 * @param {string} address
 */
async function adopt(address) {
  const { view, settings } = readAddress(address, state.outline);
  const before = state.preset.version;
  const fresh = !state.preset.exists;
  if (settings.look && settings.look !== (state.outline.written.look ?? "plain")) {
    await command("edit", () => ({ action: "look", value: settings.look }));
  }
  const wanted = Object.entries(settings).filter(
    ([key, value]) => (state.outline.settings[key] ?? value) !== value,
  );
  if (fresh && view.palette && view.palette !== lastKeyframe().place.palette) {
    wanted.push(["palette", view.palette]);
  }
  if (fresh && !settings.transfer && view.sensitivity !== "auto") {
    wanted.push(["transfer", "linear"]);
  }
  if (wanted.length) {
    await setKeys(Object.fromEntries(wanted));
  }
  glide(await ask("place", { view }));
  if (state.preset.version !== before && !fresh) {
    tell("The preset now has the formula and look of this address. Undo goes back.");
  }
}

/**
 * Goes to a step, or else to an address.
 * @param {Step | null} step
 * @param {string} address
 */
function visit(step, address) {
  arrivals = arrivals.then(async () => {
    const known = step !== null && steps.moveTo(step.id);
    travelling = true;
    try {
      if (step) {
        await command("restore", () => ({ version: step.scene.version }));
      }
      if (step?.scene.version === state.preset.version) {
        show(step.scene);
      } else if (address) {
        await adopt(address);
      } else {
        showKeyframe(lastKeyframe());
      }
    } catch (error) {
      complain(error);
    }
    travelling = false;
    const present = steps.at();
    if (known && present) {
      present.scene = scene();
    } else {
      steps.note(scene());
    }
    close();
  });
  return arrivals;
}

/** @param {number} offset */
function walk(offset) {
  arrivals.then(() => {
    const step = steps.at(offset);
    return step && visit(step, step.scene.address);
  });
}

/** After a reload, the steps go on. An older version is not brought back unasked. */
function recall() {
  /** @type {Step | null} */
  const step = history.state?.scene?.version === state.preset.version ? history.state : null;
  showKeyframe(lastKeyframe());
  steps.list = step ? JSON.parse(sessionStorage.getItem(STORED) ?? "[]") : [];
  if (!step) {
    steps.note(scene());
    steps.close();
  }
  return visit(step, location.hash);
}

export async function startSteps() {
  await recall();
  on(["view", "selection"], noteGesture);
  on(["status"], note);
  on(["leap"], close);
  on(["begin"], () => steps.hold());
  on(["end"], release);
  // A drag is one step, however long it pauses.
  let pressed = false;
  addEventListener(
    "pointerdown",
    () => {
      if (!pressed) {
        pressed = true;
        emit("begin");
      }
    },
    { capture: true },
  );
  for (const end of ["pointerup", "pointercancel", "change", "blur"]) {
    addEventListener(end, () => {
      if (pressed) {
        pressed = false;
        emit("end");
      }
    });
  }
  button("undo").addEventListener("click", () => walk(-1));
  button("redo").addEventListener("click", () => walk(1));
  addEventListener("popstate", () =>
    visit(history.state?.scene ? history.state : null, location.hash),
  );
  addEventListener("pagehide", () => {
    try {
      sessionStorage.setItem(STORED, JSON.stringify(steps.list));
    } catch {
      // Views with very many digits do not fit, and Undo then ends at the reload.
    }
  });
}
