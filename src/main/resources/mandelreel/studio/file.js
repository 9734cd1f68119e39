// The preset's file: its name and state, saving, its mistakes, and conflicts.

import { ask } from "./api.js";
import { button, element, make } from "./dom.js";
import { complain } from "./notice.js";
import { command } from "./preset.js";
import { on, state } from "./state.js";

let listed = "";

const fileName = () => state.preset.file.replace(/^.*[\\/]/, "");

/** @type {(id: string, text: string) => void} */
function write(id, text) {
  // Setting even the same text would lose the user's selection at each poll.
  if (element(id).textContent !== text) {
    element(id).textContent = text;
  }
}

function listProblems() {
  const { problems } = state.preset;
  element("problems").hidden = problems.length === 0;
  if (JSON.stringify(problems) !== listed) {
    listed = JSON.stringify(problems);
    element("problem-list").replaceChildren(
      ...problems.map(({ line, cause, excerpt }) =>
        line
          ? make("li", make("b", `Line ${line}`), " ", cause, make("code", excerpt))
          : make("li", cause),
      ),
    );
  }
}

function refresh() {
  const { file, exists, edited, conflict, problems } = state.preset;
  const title = state.outline.title ?? fileName().replace(/\.properties$/, "");
  document.title = `${edited ? "• " : ""}${title} – Mandelreel`;
  write("title", title);
  write("file", file);
  write("saved", edited ? "Edited" : exists ? "Saved" : "Not saved yet");
  element("file").title = file;
  element("saved").classList.toggle("edited", edited);
  element("conflict").hidden = !conflict;
  button("save").disabled = exists && !edited;
  button("render").disabled = problems.length > 0 && !state.render;
  listProblems();
}

async function download() {
  const { text } = await ask("text", {});
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(make("a"), { href, download: fileName() }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

export function startFile() {
  for (const route of ["save", "revert"]) {
    button(route).addEventListener("click", () => command(route).catch(complain));
  }
  button("download").addEventListener("click", () => download().catch(complain));
  refresh();
  on(["status"], refresh);
}
