// Takes files that are dropped, pasted or picked, and opens each in the tab for its kind.

import { alertUser, byID, element } from "./dom.js";
import { drafts, state, switchTo } from "./state.js";
import { call } from "./transport.js";

/** Rises whenever a name may have come to stand for other bytes. */
export let generation = 0;
export const filesChanged = () => generation++;

/** Hands a file to the converter, and returns its name and role there. */
export async function upload(name, file, { madeHere = false } = {}) {
  const { fileBytes } = state.catalog;
  if (file.size > fileBytes) throw new Error(`${name}: the file is over the limit of ${fileBytes >> 20} MiB`);
  const info = await call("upload", { name }, { file });
  if (madeHere) state.madeHere.set(info.name, file);
  else state.madeHere.delete(info.name);
  filesChanged();
  return info;
}

async function uploadAll(files, options) {
  alertUser("");
  const inOrder = files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const infos = [];
  for (const { name, file } of inOrder) {
    try {
      infos.push(await upload(name, file, options));
    } catch (error) {
      alertUser(error.message);
    }
  }
  return infos;
}

const named = (fileList) => [...fileList].map((file) => ({ name: file.name, file }));

/** Lets the user choose files for a setting, and returns their names. */
export function pickFiles(multiple) {
  return new Promise((resolve) => {
    const picker = element("input", { type: "file", multiple });
    picker.addEventListener("cancel", () => resolve([]));
    picker.addEventListener("change", async () => {
      resolve((await uploadAll(named(picker.files))).map(({ name }) => name));
    });
    picker.click();
  });
}

function forget(draft, ...names) {
  for (const name of names) delete draft.values[name];
}

/** Opens files. Several pictures become the frames of an animation, and several fonts each other's fallbacks. */
export function openFiles(infos) {
  const namesOf = (role) => infos.filter((info) => info.role === role).map(({ name }) => name);
  const first = (role) => namesOf(role).slice(0, 1);
  const has = (role) => namesOf(role).length > 0;
  // With a manifest, the others are what it names. Files that it lacked may also come later.
  const completesManifest = state.draft === drafts.manifest && state.draft.lacksFiles;
  if (has("manifest")) {
    // A project's folder may hold other TOML files too.
    const usual = namesOf("manifest").find((name) => name.endsWith("lcdimg.toml"));
    Object.assign(drafts.manifest, { sources: usual ? [usual] : first("manifest"), good: null });
  }
  if (has("manifest") || completesManifest) return switchTo(drafts.manifest);

  let draft = state.draft === drafts.manifest ? drafts.picture : state.draft;
  if (has("trace")) {
    draft = drafts.trace;
    draft.sources = first("trace");
    forget(draft, "panel", "probes", "framing", "address", "start", "output");
  } else if (has("picture")) {
    draft = drafts.picture;
    draft.sources = namesOf("picture");
    forget(draft, "crop", "frame", "delay", "grid", "grid-gap", "grid-margin", "test-pattern", "name", "output");
  } else if (has("text")) {
    draft = draft.verb === "text" ? draft : drafts.text;
    draft.values.file = first("text");
  } else if (has("glyphs")) {
    draft = drafts.characters;
  } else if (has("font") && draft.verb !== "text") {
    draft = drafts.font;
    forget(draft, "px", "name", "output"); // a bitmap font has a size of its own
  }
  if (has("font")) draft.values.font = namesOf("font");
  if (has("glyphs")) draft.values.glyphs = [...new Set([...namesOf("glyphs"), ...(draft.values.glyphs ?? [])])];
  if (has("panel")) draft.values.panel = first("panel");
  if (has("template")) draft.values.template = first("template");
  switchTo(draft);
}

async function take(files, options) {
  const infos = await uploadAll(files, options);
  if (infos.length > 0) openFiles(infos);
}

const mostInFolder = 10_000;

/** Returns the files under a dropped folder, named from inside it, so that a manifest there finds them. */
async function filesUnder(entry, prefix = "") {
  const found = [];
  const reader = entry.createReader();
  for (;;) {
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return found;
    if (found.length > mostInFolder) throw new Error(`it has over ${mostInFolder} files: drop those that you need`);
    for (const child of batch.filter(({ name }) => !name.startsWith("."))) {
      const name = prefix + child.name;
      if (child.isDirectory) found.push(...(await filesUnder(child, `${name}/`)));
      else found.push({ name, file: await new Promise((resolve, reject) => child.file(resolve, reject)) });
    }
  }
}

function welcome(drag) {
  if (!drag.dataTransfer.types.includes("Files")) return;
  drag.preventDefault();
  byID("drop").hidden = false;
}

async function onDrop(event) {
  const { files, items } = event.dataTransfer;
  byID("drop").hidden = true;
  if (files.length === 0) return;
  event.preventDefault();
  // The browser empties the lists as soon as this handler waits.
  const dropped = [...items].filter(({ kind }) => kind === "file");
  const entries = dropped.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const all = [];
  try {
    for (const { entry, file } of entries) {
      if (entry?.isDirectory) all.push(...(await filesUnder(entry, entries.length > 1 ? `${entry.name}/` : "")));
      else all.push({ name: file.name, file });
    }
  } catch (error) {
    return alertUser(`The folder cannot be read: ${error.message}`);
  }
  await take(all);
}

function onPaste(event) {
  const { files } = event.clipboardData;
  const text = event.clipboardData.getData("text/plain");
  const isTyping = event.target.matches?.("input[type=text], input[type=number], textarea");
  if (isTyping && text) return;
  event.preventDefault();
  if (files.length > 0) return take(named(files), { madeHere: true });
  if (/^\s*(<\?xml[^>]*>\s*)?<svg[\s>]/.test(text)) {
    return take([{ name: "pasted.svg", file: new Blob([text]) }], { madeHere: true });
  }
  if (!text) return;
  const draft = state.draft.verb === "text" ? state.draft : drafts.text;
  draft.sources = text.split(/\r\n?|\n/);
  forget(draft, "file");
  switchTo(draft);
}

export function startFiles() {
  const picker = byID("picker");
  for (const id of ["open", "invite"]) byID(id).addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const files = named(picker.files);
    picker.value = ""; // so that the same file can be picked again
    take(files);
  });
  document.addEventListener("dragenter", welcome);
  document.addEventListener("dragover", welcome);
  document.addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) byID("drop").hidden = true; // it has left the window
  });
  document.addEventListener("drop", onDrop);
  document.addEventListener("paste", onPaste);
}
