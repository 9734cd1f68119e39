// Opens files that are dropped on the page or chosen.

import { ask, Refusal } from "./api.js";
import { button, element, find } from "./dom.js";
import { complain, tell } from "./notice.js";
import { showPalette } from "./palettes.js";
import { command } from "./preset.js";
import { emit } from "./state.js";

const MOST_MEGABYTES = 16;
const MOST_SOUND_MEGABYTES = 200;
const PALETTE = /\.(map|ugr|ggr|gpl|kfp)$/i;
const SOUND = /\.(wav|mp3|m4a|aac|flac|og[ga]|opus|aiff?)$/i;

/**
 * @param {File} file
 * @param {string} [entry]
 * @returns {Promise<void>}
 */
async function open(file, entry) {
  const most = SOUND.test(file.name) ? MOST_SOUND_MEGABYTES : MOST_MEGABYTES;
  if (file.size > most << 20) {
    throw new Error(`${file.name} is larger than the limit of ${most} MB`);
  }
  const query = new URLSearchParams(entry ? { name: file.name, entry } : { name: file.name });
  try {
    const { warnings } = await command(`open?${query}`, file);
    tell([`Opened ${file.name}. Undo goes back.`, ...warnings].join("\n"));
    if (PALETTE.test(file.name)) {
      await showPalette();
    }
  } catch (error) {
    if (!(error instanceof Refusal && error.problems[0]?.kind === "ENTRY_NEEDED")) {
      throw error;
    }
    const chosen = await askForEntry(file);
    return chosen ? open(file, chosen) : undefined;
  }
}

/** @type {(file: File) => Promise<string>} empty if none is chosen */
async function askForEntry(file) {
  const dialog = find("entry-dialog", HTMLDialogElement);
  const list = find("entry", HTMLSelectElement);
  /** @type {string[]} */
  const names = await ask("entries", file);
  list.replaceChildren(...names.map((name) => new Option(name, name)));
  list.selectedIndex = 0;
  list.ondblclick = () => dialog.close("open");
  element("entry-reason").textContent = `${file.name} has several.`;
  dialog.returnValue = "";
  dialog.showModal();
  await new Promise((resolve) => dialog.addEventListener("close", resolve, { once: true }));
  return dialog.returnValue === "open" ? list.value : "";
}

/**
 * Palettes and sounds join a preset, so they come after the files that replace it.
 * @param {File[]} files
 */
async function openAll(files) {
  /** @param {File} file */
  const joins = ({ name }) => Number(PALETTE.test(name) || SOUND.test(name));
  emit("begin");
  try {
    for (const file of files.sort((a, b) => joins(a) - joins(b))) {
      await open(file);
    }
  } catch (error) {
    complain(error);
  }
  emit("end");
}

export function startOpening() {
  const chooser = find("chooser", HTMLInputElement);
  for (const [id, accept] of Object.entries({
    open: "",
    "add-sound": "audio/*",
    "choose-sound": "audio/*",
  })) {
    button(id).addEventListener("click", () => Object.assign(chooser, { accept }).click());
  }
  chooser.addEventListener("change", async () => {
    await openAll([...(chooser.files ?? [])]);
    chooser.value = "";
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.add("dropping");
    }
  });
  addEventListener("dragleave", () => document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => {
    document.body.classList.remove("dropping");
    if (event.dataTransfer?.files.length) {
      event.preventDefault();
      openAll([...event.dataTransfer.files]);
    }
  });
}
