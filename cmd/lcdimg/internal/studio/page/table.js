// The glyphs of a font.

import { byID, counted, element, hex } from "./dom.js";
import { swatch, tintFor } from "./glass.js";

export function showTable(result) {
  const table = result?.table;
  byID("table").hidden = !table;
  if (!table) return;
  const glyphs = table.glyphs ?? [];
  const tint = tintFor(result.panel);
  // All have one scale, so that their sizes can be compared.
  const tallest = Math.max(1, ...glyphs.map(({ glass }) => Math.max(glass.height, glass.width)));
  const side = 52;
  const scale = side < tallest ? side / tallest : Math.floor(side / tallest);
  const tile = ({ code, text, advance, glass }) =>
    element(
      "li",
      { title: `${text} U+${hex(code, 4)}, advances ${counted(advance, "dot")}` },
      swatch(glass, tint, glass.width * scale, glass.height * scale),
      hex(code, 2),
    );
  byID("glyphs").replaceChildren(...glyphs.map(tile));
  const facts = [counted(table.count, "glyph"), `lines of ${counted(table.lineHeight, "dot")}`];
  if (result.flash) facts.push(`${counted(result.flash, "byte")} of flash`);
  if (glyphs.length < table.count) facts.push(`the first ${glyphs.length} are shown`);
  byID("table-facts").textContent = facts.join(" · ");
}
