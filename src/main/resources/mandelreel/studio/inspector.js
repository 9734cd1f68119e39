// The fields beside the picture. The server reads what is typed, just as it reads a preset.

import { ask } from "./api.js";
import { element, find, make } from "./dom.js";
import { leaveHistogram, setSetting, setTiming } from "./edits.js";
import { complain, dismiss } from "./notice.js";
import { inTurn } from "./preset.js";
import { leap, on, selectedKeyframe, state } from "./state.js";
import { showWholeSet } from "./tools.js";
import { isJulia, WHOLE_SET } from "./view.js";

const swatches = element("swatches");
const formulas = find("formulas", HTMLSelectElement);

/** @type {(() => void)[]} */
const refreshers = [];

/**
 * Ties each field with a data attribute to the value of the key that the attribute names.
 * @param {string} attribute
 * @param {(key: string) => string} get
 * @param {(key: string) => number | undefined} automatic what "auto" comes to, if that is known
 * @param {(key: string, value: string) => Promise<unknown>} set
 */
function bind(attribute, get, automatic, set) {
  for (const input of document.querySelectorAll("input")) {
    const key = input.dataset[attribute];
    if (!key) {
      continue;
    }
    let typing = false;
    const refresh = () => {
      const value = get(key);
      const amount = automatic(key);
      input.placeholder = amount === undefined ? "auto" : `auto ${short(amount)}`;
      if (!typing) {
        const shown = value === "auto" ? "" : value;
        // Setting even the same text would lose the selection.
        if (input.value !== shown) {
          input.value = shown;
        }
        input.ariaInvalid = null;
      }
    };
    const abandon = () => {
      typing = false;
      refresh();
    };
    input.autocomplete = "off";
    input.addEventListener("input", () => {
      typing = true;
    });
    input.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        abandon();
        input.blur();
      }
    });
    input.addEventListener("blur", () => inTurn(async () => input.matches(":focus") || abandon()));
    input.addEventListener("change", async () => {
      const entered = input.value;
      try {
        await set(key, entered.trim() || "auto");
        dismiss();
        if (input.value === entered) {
          abandon();
          input.blur();
        }
      } catch (error) {
        input.ariaInvalid = "true";
        complain(error);
      }
    });
    refreshers.push(refresh);
  }
}

/** @param {number} value */
const short = (value) => (Math.abs(value) < 100 ? Number(value.toPrecision(3)) : Math.round(value));

const palette = () => state.palette ?? state.outline.settings.palette;

/** @type {(key: string, value: string) => Promise<void>} */
async function setView(key, value) {
  if (["sensitivity", "baseline"].includes(key) && value !== "auto") {
    await leaveHistogram();
  }
  const entered = value === "auto" && /^\d+$/.test(WHOLE_SET[key]) ? WHOLE_SET[key] : value;
  return inTurn(async () => leap(await ask("place", { view: { ...state.view, [key]: entered } })));
}

/**
 * A place of one formula means nothing in another, so the view goes to the new whole set.
 * @param {string} steps
 */
async function setFormula(steps) {
  const before = state.outline.settings.formula;
  await setSetting("formula", steps === "auto" ? "mandelbrot" : steps);
  if (state.outline.settings.formula !== before) {
    showWholeSet();
  }
}

function listFormulas() {
  formulas.replaceChildren(...state.outline.formulas.map((name) => make("option", name)));
  formulas.addEventListener("change", () => setFormula(formulas.value).catch(complain));
}

function listPalettes() {
  swatches.replaceChildren(
    ...state.outline.palettes.map(({ name, colors }) => {
      const swatch = Object.assign(make("button"), { title: name, ariaLabel: name });
      swatch.style.backgroundImage = `linear-gradient(90deg, ${colors})`;
      swatch.addEventListener("click", () => setSetting("palette", name).catch(complain));
      return swatch;
    }),
  );
}

function refresh() {
  for (const refreshField of refreshers) {
    refreshField();
  }
  formulas.value = state.outline.settings.formula;
  for (const label of document.querySelectorAll("label.julia")) {
    label.toggleAttribute("hidden", !isJulia(state.view));
  }
  for (const swatch of swatches.querySelectorAll("button")) {
    swatch.ariaPressed = String(swatch.title === palette());
  }
}

export function startInspector() {
  bind(
    "view",
    (key) => state.view[key],
    (key) => (state.view[key] === "auto" ? state.exposure[key] : undefined),
    setView,
  );
  bind(
    "setting",
    (key) => (key === "palette" ? palette() : state.outline.settings[key]),
    (key) => (key === "duration" ? state.outline.frames / state.outline.fps : undefined),
    (key, value) => (key === "formula" ? setFormula(value) : setSetting(key, value)),
  );
  bind(
    "timing",
    (key) => (key === "time" ? selectedKeyframe().time : String(selectedKeyframe().hold)),
    (key) => (key === "time" ? selectedKeyframe().arrival : undefined),
    (key, value) =>
      setTiming(state.selected, key, key === "hold" && value === "auto" ? "0" : value),
  );
  listFormulas();
  listPalettes();
  on(["view", "outline", "selection", "exposure"], refresh);
}
