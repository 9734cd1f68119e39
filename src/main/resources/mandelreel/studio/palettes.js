// Choosing a palette.

import { ask } from "./api.js";
import { element, make } from "./dom.js";
import { setKeys } from "./edits.js";
import { complain, offer } from "./notice.js";
import { command } from "./preset.js";
import { cued, emit, leap, on, rulingCue, state } from "./state.js";

const swatches = element("swatches");

/** Shows the top level's palette, and says so if the video would not. */
export async function showPalette() {
  const { written } = state.outline;
  const { palette } = await ask("place", { view: {} });
  const own = Object.keys(written).filter((name) => name.endsWith(".palette"));
  if (own.length || !state.pin) {
    leap({ ...state.view, palette });
  }
  if (own.length) {
    const count =
      own.length === 1 ? "One keyframe or cue has" : `${own.length} keyframes or cues have`;
    offer(`${count} another palette.`, "Use this one everywhere", () =>
      command("edit", () => ({ action: "unify", key: "palette" })).catch(complain),
    );
  }
}

/**
 * Changes the palette that is being looked at: a cue's, or else the preset's.
 * @param {string} palette
 */
export async function setPalette(palette) {
  const cue = rulingCue();
  if (cue && cue.palette === state.view.palette) {
    await setKeys(
      { [`cue.${cue.number}.palette`]: palette },
      () => state.pin || leap(cued(state.view)),
    );
    return;
  }
  emit("begin");
  try {
    await setKeys({ palette });
    await showPalette();
  } finally {
    emit("end");
  }
}

export function startPalettes() {
  for (const { name, colors } of state.outline.palettes) {
    const swatch = Object.assign(make("button"), { title: name, ariaLabel: name });
    swatch.style.backgroundImage = `linear-gradient(90deg, ${colors})`;
    swatch.addEventListener("click", () => setPalette(name).catch(complain));
    swatches.append(swatch);
    element("palette-names").append(new Option(name));
    on(["view"], () => {
      swatch.ariaPressed = String(name === state.view.palette);
    });
  }
}
