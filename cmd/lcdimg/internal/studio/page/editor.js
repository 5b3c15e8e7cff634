// The dot editor. Its drawings become a file for --glyphs, so the command can use them too.

import { alertUser, button, byID, hex, roam, stopAt } from "./dom.js";
import { upload } from "./files.js";
import { colour, glassOfGlyph, swatch, tintFor } from "./glass.js";
import { changed, state } from "./state.js";

const fileName = "studio-glyphs.txt";
const height = 8;
const grid = byID("dots");
const characterBox = byID("glyph-character");

/** The drawings by character. A row has its rightmost dot in bit 0. */
const glyphs = new Map();
let rows = [0b00100, 0b01110, 0b11111, 0b00100, 0b00100, 0b10100, 0b01000, 0];
let width = 0;
let panel = null;
let saving = Promise.resolve();

const character = () => [...characterBox.value.normalize().trim()][0];
const bitOf = (i) => 1 << (width - 1 - (i % width));
const isLit = (i) => (rows[Math.floor(i / width)] & bitOf(i)) !== 0;

function fileText() {
  const drawn = (row) => row.toString(2).padStart(width, "0").slice(-width).replaceAll("0", ".").replaceAll("1", "#");
  const entry = ([name, dots]) => `U+${hex(name.codePointAt(0), 4)}\n${dots.map(drawn).join("\n")}\n`;
  return [...glyphs].map(entry).join("\n");
}

/** Uploads follow each other, so that the last drawing is the one that stays. */
function saveGlyphs() {
  const { values } = state.draft;
  draw();
  saving = saving.then(async () => {
    try {
      const others = (values.glyphs ?? []).filter((name) => name !== fileName);
      if (glyphs.size > 0) await upload(fileName, new Blob([fileText()]), { madeHere: true });
      values.glyphs = glyphs.size > 0 ? [fileName, ...others] : others;
      if (values.glyphs.length === 0) delete values.glyphs;
      changed();
    } catch (error) {
      alertUser(error.message);
    }
  });
}

function keep() {
  if (!character()) return draw();
  glyphs.set(character(), [...rows]);
  saveGlyphs();
}

function setDot(i, lit) {
  if (isLit(i) === lit) return;
  rows[Math.floor(i / width)] ^= bitOf(i);
  keep();
}

function draw() {
  const tint = tintFor(panel);
  const [lit, unlit] = panel?.isOLED ? [tint.light, tint.dark] : [tint.dark, tint.light];
  grid.style.setProperty("--lit", colour(lit));
  grid.style.setProperty("--unlit", colour(unlit));
  grid.style.background = colour(tint.between);
  [...grid.children].forEach((dot, i) => dot.setAttribute("aria-pressed", isLit(i)));
  const tile = ([text, dots]) =>
    button(
      { class: "slot", "aria-label": `Edit ${text}`, onclick: () => editGlyph({ text, dots }) },
      swatch(glassOfGlyph(dots, width, panel), tint, 18, 24),
      text,
    );
  byID("own-glyphs").replaceChildren(...[...glyphs].map(tile));
  byID("glyph-remove").disabled = !glyphs.has(character());
  byID("glyph-insert").disabled = !character();
}

/** Starts from a cell's dots. Those of a stand-in are a start for the character that it stands for. */
export function editGlyph(cell) {
  if (byID("editor").hidden) return;
  characterBox.value = cell.for ?? cell.text;
  rows = [...cell.dots];
  draw();
  grid.firstChild.focus();
}

export function showEditor(cellWidth, shownOn) {
  panel = shownOn;
  if (cellWidth !== width) {
    width = cellWidth;
    const dot = (_, i) => button({ "aria-label": `Row ${Math.floor(i / width) + 1}, dot ${(i % width) + 1}` });
    grid.replaceChildren(...Array.from({ length: width * height }, dot));
    grid.style.setProperty("--columns", width);
    stopAt(grid);
  }
  draw();
}

/** A stroke lights dots or clears them, whichever its first one needed. */
function startStroke(down) {
  const indexAt = ({ clientX, clientY }) => [...grid.children].indexOf(document.elementFromPoint(clientX, clientY));
  if (indexAt(down) < 0 || down.button !== 0) return;
  const lit = !isLit(indexAt(down));
  setDot(indexAt(down), lit);
  grid.setPointerCapture(down.pointerId);
  grid.onpointermove = (event) => indexAt(event) >= 0 && setDot(indexAt(event), lit);
  grid.onlostpointercapture = () => (grid.onpointermove = null);
}

export function startEditor() {
  roam(grid, () => width);
  grid.addEventListener("pointerdown", startStroke);
  grid.addEventListener("click", (event) => {
    const i = [...grid.children].indexOf(event.target);
    const isByKeyboard = event.detail === 0;
    if (isByKeyboard && i >= 0) setDot(i, !isLit(i));
  });
  characterBox.addEventListener("input", () => {
    rows = [...(glyphs.get(character()) ?? rows)];
    draw();
  });
  byID("glyph-insert").addEventListener("click", () => {
    const words = byID("words");
    state.draft.sources = (words.value + character()).split("\n");
    keep();
  });
  byID("glyph-remove").addEventListener("click", () => {
    glyphs.delete(character());
    saveGlyphs();
  });
}
