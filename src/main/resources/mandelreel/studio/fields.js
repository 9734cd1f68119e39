// Makes a control for any key, from its row in the table of keys.

import { make } from "./dom.js";
import { reasonOf } from "./notice.js";
import { inTurn } from "./preset.js";

/** @typedef {import("./state.js").Key} Key */
/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/**
 * @typedef {object} Source where some keys' values are kept
 * @property {string} prefix of their controls' names
 * @property {(key: Key) => string} read empty where nothing is set
 * @property {(key: Key) => string} hint what holds then
 * @property {(key: Key) => (value: string) => Promise<unknown>} writer for what is selected now
 * @property {(key: Key, value: string) => void} [slide] follows a slider
 */

/** @type {Record<string, string | undefined>} */
const LABELS = { re: "Real", im: "Imaginary", formula: "Steps", audio: "Sound" };

/** @param {Key} key */
function controlFor({ type }) {
  const words = type.kind === "FLAG" ? ["true", "false"] : type.words;
  if (["WORD", "FLAG"].includes(type.kind)) {
    return make("select", new Option("", ""), ...words.map((word) => new Option(word)));
  }
  if (type.kind === "EXPRESSION") {
    return Object.assign(make("textarea"), { rows: 1 });
  }
  const input = Object.assign(make("input"), { autocomplete: "off" });
  if (type.kind === "PALETTE") {
    input.setAttribute("list", "palette-names");
  }
  return input;
}

/** @type {(key: Key, slide: (key: Key, value: string) => void) => HTMLInputElement | null} */
function sliderFor(key, slide) {
  const { kind, min, max } = key.type;
  const range = key.name === "light" ? { max: "360", step: "1" } : { max, step: "0.01" };
  if (key.name !== "light" && !(kind === "NUMBER" && min === "0" && max === "1")) {
    return null;
  }
  const slider = Object.assign(make("input"), {
    type: "range",
    ariaLabel: `${key.name} slider`,
    ...range,
  });
  slider.dataset.slider = key.name;
  slider.addEventListener("input", () => slide(key, slider.value));
  return slider;
}

/**
 * Says what is wrong, and marks the column if the cause names one.
 * @type {(mistake: HTMLElement, cause: string, control: Control) => void}
 */
function showMistake(mistake, cause, control) {
  const at = Number(/ at column (\d+):/.exec(cause)?.[1]) - 1;
  const text = control.value.trim();
  mistake.replaceChildren(cause);
  if (at >= 0) {
    const marked = make("mark", text[at] ?? " ");
    mistake.prepend(
      make("code", text.slice(Math.max(0, at - 24), at), marked, text.slice(at + 1, at + 13)),
    );
  }
  mistake.hidden = false;
  control.ariaInvalid = "true";
}

/**
 * @param {Key} key
 * @param {Source} source
 * @returns {{row: HTMLElement, refresh: () => void}}
 */
export function field(key, source) {
  /** @type {Control} */
  const control = Object.assign(controlFor(key), {
    name: source.prefix + key.name,
    title: key.accepts,
  });
  const slider = source.slide ? sliderFor(key, source.slide) : null;
  const mistake = Object.assign(make("p"), { className: "mistake", role: "alert", hidden: true });
  const name = LABELS[key.name] ?? key.name[0].toUpperCase() + key.name.slice(1).replace(".", " ");
  const row = make("div", make("label", make("span", name), control), slider ?? "", mistake);
  row.className = slider ? "field dial" : "field";
  row.dataset.key = key.name;

  /** @type {((value: string) => Promise<unknown>) | null} Where the text that is being typed will go. */
  let write = null;

  function refresh() {
    if (control instanceof HTMLSelectElement) {
      control.options[0].text = source.hint(key);
    } else {
      control.placeholder = source.hint(key);
    }
    const value = source.read(key);
    const shown = control instanceof HTMLTextAreaElement ? value.replaceAll("; ", ";\n") : value;
    // Setting even the same text would lose the selection.
    if (!write && control.value !== shown) {
      control.value = shown;
    }
    if (slider) {
      slider.value = value;
    }
  }

  function abandon() {
    write = null;
    mistake.hidden = true;
    control.ariaInvalid = null;
    refresh();
  }

  async function enter() {
    const entered = control.value;
    write ??= source.writer(key);
    try {
      await write(entered.trim().replaceAll("\n", " "));
      if (control.value === entered) {
        abandon();
        control.blur();
      }
    } catch (error) {
      showMistake(mistake, reasonOf(error), control);
    }
  }

  control.addEventListener("input", () => {
    write ??= source.writer(key);
  });
  control.addEventListener("change", enter);
  row.addEventListener("keydown", (event) => {
    if (event.key === "Escape") {
      abandon();
      control.blur();
    } else if (event.key === "Enter" && !event.shiftKey && control instanceof HTMLTextAreaElement) {
      event.preventDefault();
      control.blur();
    }
  });
  // A wrong expression stays to be corrected, since it may have taken long to type.
  control.addEventListener("blur", () =>
    inTurn(async () => {}).then(() =>
      setTimeout(() => {
        if (!control.matches(":focus, textarea[aria-invalid]")) {
          abandon();
        }
      }),
    ),
  );
  return { row, refresh };
}
