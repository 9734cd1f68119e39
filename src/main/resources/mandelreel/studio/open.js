// Opens a file that is dropped on the page or chosen.

import { Refusal } from "./api.js";
import { button, element, find } from "./dom.js";
import { complain, tell } from "./notice.js";
import { command } from "./preset.js";

const MOST_BYTES = 16 << 20;

/**
 * @param {File} file
 * @param {string} [entry]
 */
async function open(file, entry) {
  if (file.size > MOST_BYTES) {
    tell(`${file.name} is larger than the limit of 16 MB`, "error");
    return;
  }
  const query = new URLSearchParams(entry ? { name: file.name, entry } : { name: file.name });
  try {
    const { warnings } = await command(`open?${query}`, file);
    tell([`Opened ${file.name}. Undo goes back.`, ...warnings].join("\n"));
  } catch (error) {
    if (error instanceof Refusal && error.problems[0]?.kind === "ENTRY_NEEDED") {
      askForEntry(file, error.message);
    } else {
      complain(error);
    }
  }
}

/** @type {(file: File, reason: string) => void} */
function askForEntry(file, reason) {
  element("entry-reason").textContent = reason;
  element("entry-form").onsubmit = () => open(file, find("entry", HTMLInputElement).value.trim());
  find("entry-dialog", HTMLDialogElement).showModal();
}

export function startOpening() {
  const chooser = find("chooser", HTMLInputElement);
  button("open").addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", async () => {
    if (chooser.files?.length) {
      await open(chooser.files[0]);
    }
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
      open(event.dataTransfer.files[0]);
    }
  });
}
