// Fills the panel with fields. The page says which keys are in sight, and the rest go into its folds.

import { ask } from "./api.js";
import { element, find, make } from "./dom.js";
import { setKeys } from "./edits.js";
import { field } from "./fields.js";
import { chooseLook } from "./looks.js";
import { complain } from "./notice.js";
import { setPalette } from "./palettes.js";
import { inTurn } from "./preset.js";
import { glide, leap, on, selectedKeyframe, state } from "./state.js";
import { showWholeSet } from "./tools.js";
import { isJulia } from "./view.js";

/** @typedef {import("./state.js").Key} Key */
/** @typedef {import("./fields.js").Source & {has: (key: Key) => boolean}} Source */

const formulas = find("formulas", HTMLSelectElement);

/** @param {number | undefined} value what "auto" comes to, if that is known */
function automatic(value) {
  if (value === undefined) {
    return "auto";
  }
  return `auto ${Math.abs(value) < 100 ? Number(value.toPrecision(3)) : Math.round(value)}`;
}

/** @type {(key: Key, value: string) => Promise<unknown>} */
async function setView({ name, fallback }, value) {
  if (name === "palette") {
    return setPalette(value || fallback);
  }
  const entered = value || fallback || "auto";
  const leavesJulia = name.startsWith("julia.") && entered === "none";
  const change = leavesJulia ? { "julia.re": entered, "julia.im": entered } : { [name]: entered };
  const place = () => ask("place", { view: { ...state.view, ...change } });
  // The histogram would ignore a given sensitivity or baseline, so it gives way to one.
  const given = ["sensitivity", "baseline"].includes(name) && entered !== "auto";
  if (given && state.outline.settings.transfer === "histogram") {
    const view = await inTurn(place);
    return setKeys({ transfer: "linear" }, () => leap(view));
  }
  return inTurn(async () => leap(await place()));
}

/**
 * A place of one formula means nothing in another, so the view goes to the new whole set.
 * @param {string} formula
 */
function setFormula(formula) {
  const before = state.outline.settings.formula;
  return setKeys({ formula }, () => state.outline.settings.formula === before || showWholeSet());
}

/**
 * Keys that are lines of the preset, in the section that is selected when typing begins.
 * @param {string} prefix
 * @param {() => string} section
 * @param {(key: Key) => boolean} has
 * @returns {Source}
 */
function lines(prefix, section, has) {
  return {
    prefix,
    has,
    read: (key) => state.outline.written[section() + key.name] ?? "",
    hint: (key) => key.fallback,
    writer(key) {
      const name = section() + key.name;
      return (value) => setKeys({ [name]: value });
    },
  };
}

const top = lines(
  "",
  () => "",
  (key) => key.scope === "TOP",
);

/** @type {Record<string, Source>} */
const SOURCES = {
  view: {
    prefix: "",
    has: (key) => key.scope === "INHERITED",
    read: (key) => (state.view[key.name] === "auto" ? "" : (state.view[key.name] ?? "")),
    hint: (key) => automatic(state.exposure[key.name]),
    writer: (key) => (value) => setView(key, value),
    slide: (key, value) => glide({ ...state.view, [key.name]: value }),
  },
  top: {
    ...top,
    read(key) {
      const held = state.outline.settings[key.name];
      return ["formula", "shader"].includes(key.name) && held !== "none" ? held : top.read(key);
    },
    hint: ({ name, fallback }) =>
      name === "duration"
        ? automatic(state.outline.frames / state.outline.fps)
        : (state.outline.settings[name] ?? fallback),
    writer: (key) => ({ formula: setFormula, look: chooseLook })[key.name] ?? top.writer(key),
  },
  keyframe: {
    ...lines(
      "keyframe.",
      () => `keyframe.${state.selected}.`,
      (key) => key.scope === "KEYFRAME",
    ),
    hint: (key) => (key.name === "time" ? automatic(selectedKeyframe().arrival) : key.fallback),
  },
  cue: {
    ...lines(
      "cue.",
      () => `cue.${state.cue}.`,
      (key) => key.inCue,
    ),
    hint: (key) => (key.scope === "CUE" ? key.fallback : "unchanged"),
  },
};

/**
 * Gives each of a source's keys to the box that names it, or its kind, or else nothing.
 * @type {(name: string, source: Source) => (() => void)[]}
 */
function fill(name, source) {
  const boxes = [...document.querySelectorAll("div")].filter((box) => box.dataset.fields === name);
  return state.outline.keys.filter(source.has).map((key) => {
    const box =
      boxes.find(({ dataset }) => dataset.keys?.split(" ").includes(key.name)) ??
      boxes.find(({ dataset }) => dataset.kind === key.type.kind) ??
      boxes.find(({ dataset }) => !dataset.keys && !dataset.kind);
    const { row, refresh } = field(key, source);
    box?.append(row);
    return refresh;
  });
}

function listFormulas() {
  const other = Object.assign(make("option", "other steps"), { value: "", hidden: true });
  formulas.replaceChildren(...state.outline.formulas.map((name) => make("option", name)), other);
  formulas.addEventListener("change", () => {
    setFormula(formulas.value).catch(complain);
    formulas.blur();
  });
}

export function startInspector() {
  const refreshers = Object.entries(SOURCES).flatMap(([name, source]) => fill(name, source));
  listFormulas();
  on(["view", "outline", "selection", "exposure"], () => {
    for (const refresh of refreshers) {
      refresh();
    }
    const { formula } = state.outline.settings;
    formulas.value = state.outline.formulas.includes(formula) ? formula : "";
    element("constant").hidden = !isJulia(state.view);
  });
}
