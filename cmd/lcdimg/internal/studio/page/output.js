// The command line, the manifest entry, and the files to copy or download.

import { alertUser, button, byID, copy, counted, element, fromBase64, hex, save } from "./dom.js";
import { choiceField } from "./fields.js";
import { applies, changed, drafts, settingNamed, state } from "./state.js";
import { call } from "./transport.js";

let libraryField = null;
let chosenFile = 0;

const textOf = ({ data }) => new TextDecoder().decode(fromBase64(data));

function hexDump(bytes) {
  const perLine = 16;
  const lines = [];
  for (let at = 0; at < Math.min(bytes.length, 4096); at += perLine) {
    lines.push(`${hex(at, 4)}  ${[...bytes.subarray(at, at + perLine)].map((byte) => hex(byte, 2)).join(" ")}`);
  }
  return lines.join("\n");
}

/** A result holds only the start of a long file, so that is asked for again. */
async function wholeOutputs() {
  const { outputs, asked } = state.draft.result;
  if (outputs.every(({ data, size }) => fromBase64(data).length === size)) return outputs;
  const whole = await call(asked.name, { ...asked.params, whole: true });
  if (!whole.outputs) throw new Error(whole.messages.at(-1).text);
  return whole.outputs;
}

function showFiles(outputs) {
  if (chosenFile >= outputs.length) chosenFile = 0;
  const tab = ({ name, size }, i) => {
    const onclick = () => {
      chosenFile = i;
      showFiles(outputs);
      byID("output-files").children[i].focus();
    };
    const label = `${name} · ${counted(size, "byte")}`;
    if (outputs.length === 1) return element("span", { class: "muted" }, label);
    return button({ class: "quiet small", "aria-pressed": String(i === chosenFile), onclick }, label);
  };
  byID("output-files").replaceChildren(...outputs.map(tab));
  const output = outputs[chosenFile];
  let text = "There is no output until the error is mended.";
  if (output) text = output.isText ? textOf(output) : hexDump(fromBase64(output.data));
  const mostShown = 12_000;
  byID("output-text").textContent = text.length > mostShown ? `${text.slice(0, mostShown)}\n…` : text;
  byID("copy-output").disabled = !output?.isText;
  byID("download").disabled = !output;
  byID("download").title = outputs.map(({ name }) => name).join(", ");
}

function showFormats({ result, unsuited = {}, format }) {
  const select = byID("format");
  const chosen = format || result?.format;
  const offered = state.catalog.formats.filter(({ name }) => !unsuited[name] || name === chosen);
  const key = offered.map(({ name }) => name).join();
  if (select.dataset.offered !== key) {
    const option = ({ name, summary }) => element("option", { value: name }, `${name} – ${summary}`);
    select.replaceChildren(...offered.map(option));
  }
  select.dataset.offered = key;
  select.value = chosen;
}

/** Offers the files that the command line names, and that exist only in this page. */
function showNeeds({ result }) {
  const { sources = [], values = {} } = result?.command ?? {};
  const words = [...sources, ...Object.values(values).flat()];
  const needed = [...state.madeHere].filter(([name]) => words.includes(name));
  const link = ([name, file]) => button({ class: "link", onclick: () => save(name, file) }, name);
  byID("needs").hidden = needed.length === 0;
  byID("needs").replaceChildren("To run the command, also download", ...needed.map(link));
}

export function showOutput(draft) {
  const { result } = draft;
  // A line would otherwise be broken at the dashes of a flag.
  const parts = (result?.line ?? "").split(/(?<= )(--?[a-z][a-z-]{0,24})/);
  byID("line").replaceChildren(...parts.map((part, i) => (i % 2 === 1 ? element("span", {}, part) : part)));
  byID("entry").textContent = result?.entry ?? "";
  byID("entry-card").hidden = !result?.entry;
  byID("format-field").hidden = draft === drafts.manifest;
  showFormats(draft);
  showFiles(result?.outputs ?? []);
  showNeeds(draft);
}

export function syncOutput() {
  byID("for-field").hidden = !applies(settingNamed("for"));
  libraryField?.sync();
}

function onClick(id, work) {
  const node = byID(id);
  node.addEventListener("click", () => work(node).catch((error) => alertUser(error.message)));
}

export function startOutput() {
  // A library has its own language, so choosing one lets go of the format.
  byID("setting-for").addEventListener("change", () => (state.draft.format = ""));
  const library = settingNamed("for");
  libraryField = library && choiceField(library, byID("setting-for"), "any code");
  byID("format").addEventListener("change", ({ target }) => {
    state.draft.format = target.value;
    delete state.draft.values.output; // whose extension would decide
    changed();
  });
  onClick("copy-line", (from) => copy(byID("line").textContent, from));
  onClick("copy-entry", (from) => copy(byID("entry").textContent, from));
  onClick("copy-output", async (from) => copy(textOf((await wholeOutputs())[chosenFile]), from));
  onClick("download", async () => {
    for (const { name, data } of await wholeOutputs()) save(name, fromBase64(data));
  });
}
