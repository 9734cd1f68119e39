// Writes a picture as the address's fragment, and reads it back.

/** @typedef {import("./view.js").View} View */
/** @typedef {Pick<import("./state.js").Outline, "keys" | "settings" | "written">} Preset */

const ALWAYS_WRITTEN = ["re", "im", "zoom", "palette", "formula"];

/** A longer palette is a list of a file's colors, which would swamp the address. */
const LONGEST_PALETTE = 2000;

/** @param {import("./state.js").Key} key */
const fallbackOf = (key) => key.fallback || "auto";

/** @type {(view: View, preset: Preset) => string} */
export function addressOf(view, { keys, settings, written }) {
  /** @type {Record<string, string | undefined>} */
  const all = { ...view, ...settings, look: written.look };
  const values = new URLSearchParams();
  for (const key of keys) {
    const value = all[key.name];
    const telling = ALWAYS_WRITTEN.includes(key.name) || value !== fallbackOf(key);
    if (value && telling && !(key.name === "palette" && value.length > LONGEST_PALETTE)) {
      values.set(key.name, value);
    }
  }
  return `#${values}`;
}

/**
 * The view in an address, and the top-level values that it needs. An address without a formula is
 * from release 0.2.0 or earlier, and leaves those to the open preset.
 * @type {(address: string, preset: Preset) => {view: View, settings: Record<string, string>}}
 */
export function readAddress(address, preset) {
  const values = new URLSearchParams(address.slice(1));
  /** @type {Record<string, string>} */
  const view = {};
  /** @type {Record<string, string>} */
  const settings = {};
  for (const key of preset.keys) {
    const value = values.get(key.name) ?? fallbackOf(key);
    if (key.scope === "INHERITED" && (key.name !== "palette" || values.has(key.name))) {
      view[key.name] = value;
    } else if (values.has("formula") && (key.name in preset.settings || key.name === "look")) {
      settings[key.name] = value;
    }
  }
  return { view, settings };
}
