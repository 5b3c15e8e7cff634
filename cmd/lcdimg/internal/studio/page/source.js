// The card beside the glass: the picture, the text, or the sample line of a font.

import { setCropSize, syncCrop } from "./crop.js";
import { byID, counted } from "./dom.js";
import { generation } from "./files.js";
import { changed, command, state, valueOf, valuesOf } from "./state.js";
import { call } from "./transport.js";

/** The picture that is shown: { key, width, height, frames }, or only its key if it cannot be read. */
let picture = {};
export const sourcePicture = () => picture;

/** Fetches the source picture, if it is another than before. */
export async function loadSource(signal) {
  const { verb, sources } = command();
  const key = `${generation} ${sources[0]}`;
  if (verb !== "image" || key === picture.key) return;
  // If it cannot be read, the conversion has said why.
  const source = sources[0] && (await call("source", { name: sources[0] }, { signal }).catch(() => null));
  signal.throwIfAborted();
  picture = { key, width: source?.width, height: source?.height, frames: source?.frames };
  if (source) {
    const image = byID("source-image");
    const png = `data:image/png;base64,${source.png}`;
    image.onerror = source.svg ? () => image.src !== png && (image.src = png) : null;
    image.src = source.svg ? `data:image/svg+xml;base64,${source.svg}` : png;
    image.classList.toggle("coarse", !source.svg && Math.max(source.width, source.height) < 200);
    setCropSize(source.width, source.height);
  }
  syncSource();
}

function factsOf({ verb, sources }) {
  switch (verb) {
    case "text":
      return valueOf("file") ? `The text is that of ${valueOf("file")}.` : "Each line is a line on the glass.";
    case "font":
      return valuesOf("font").join(", ") || "The built-in font. Drop your own.";
    case "emulate":
      return sources[0] ?? "";
  }
  if (sources.length === 0) return "The test pattern";
  const facts = [sources.length > 1 ? counted(sources.length, "file") : sources[0]];
  if (picture.width) facts.push(`${picture.width}×${picture.height}`);
  if (picture.frames > 1) facts.push(counted(picture.frames, "frame"));
  if (picture.width && !valueOf("crop")) facts.push("drag to crop");
  return facts.join(" · ");
}

export function syncSource() {
  const { verb, sources, sample } = state.draft;
  const words = byID("words");
  const text = verb === "font" ? sample : sources.join("\n");
  words.hidden = verb !== "text" && verb !== "font";
  words.disabled = verb === "text" && Boolean(valueOf("file"));
  if (!words.hidden && words.value !== text) words.value = text;
  byID("source-title").textContent = { text: "Text", font: "Sample line" }[verb] ?? "Source";
  const lacksPicture = verb === "image" && Boolean(picture.key) && !picture.width;
  byID("source-room").hidden = verb !== "image" || lacksPicture;
  byID("crop-area").hidden = !picture.width;
  byID("invite").hidden = verb !== "emulate" && !lacksPicture;
  byID("invite").textContent = `Drop or choose ${lacksPicture ? "a picture" : "a trace or a recording"}`;
  byID("source-facts").textContent = factsOf(command());
  syncCrop();
}

export function startSource() {
  byID("words").addEventListener("input", ({ target }) => {
    if (state.draft.verb === "font") state.draft.sample = target.value;
    else state.draft.sources = target.value.split("\n");
    changed();
  });
}
