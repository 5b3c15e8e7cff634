// The box in which a panel is searched for.

import { byID, clamp, element } from "./dom.js";
import { currentPanel, drafts, set, state, valueOf } from "./state.js";

const input = byID("panel");
const list = byID("panel-list");
let offered = [];
let active = 0;

function factsOf(panel) {
  const shows = panel.isCharacter ? "characters" : `${panel.isOLED ? "OLED" : "LCD"}, ${panel.levels} levels`;
  return `${panel.controller} · ${panel.width}×${panel.height} ${shows}`;
}

function noPanel() {
  if (state.draft.verb === "emulate") return { name: "", title: "From the file", facts: "If a trace names its panel" };
  return { name: "", title: "No panel", facts: "A bitmap of any size, such as an icon" };
}

function offer(query) {
  const words = query.toLowerCase().replaceAll("×", "x").split(/\s+/);
  const describe = (panel) => ({ name: panel.name, title: panel.name, facts: factsOf(panel), more: panel.description });
  offered = [noPanel(), ...state.catalog.panels.map(describe)].filter(({ title, facts, more = "" }) => {
    const text = `${title} ${facts} ${more}`.toLowerCase().replaceAll("×", "x");
    // A small number is a whole word, or "4 levels" would find every 128x64.
    return words.every((word) => (/^\d\d?$/.test(word) ? text.split(/\D+/).includes(word) : text.includes(word)));
  });
  const row = ({ name, title, facts, more }, i) =>
    element(
      "li",
      { id: `panel-${i}`, role: "option", onclick: () => choose(name) },
      element("b", {}, title),
      element("span", {}, more ? `${facts} · ${more}` : facts),
    );
  const nothing = element("li", { class: "muted" }, "No panel matches. For your own glass, drop its .toml file.");
  list.replaceChildren(...(offered.length > 0 ? offered.map(row) : [nothing]));
  setOpen(true);
  const wanted = query.trim().toLowerCase() || valueOf("panel");
  activate(offered.findIndex(({ name }) => name === wanted));
}

function activate(index) {
  active = clamp(index, 0, Math.max(offered.length - 1, 0));
  [...list.children].forEach((row, i) => row.setAttribute("aria-selected", i === active && offered.length > 0));
  input.setAttribute("aria-activedescendant", `panel-${active}`);
  list.children[active].scrollIntoView({ block: "nearest" });
}

function setOpen(isOpen) {
  list.hidden = !isOpen;
  input.setAttribute("aria-expanded", isOpen);
  if (!isOpen) input.removeAttribute("aria-activedescendant");
}

function close() {
  setOpen(false);
  syncPanel();
}

function choose(name) {
  // People have one display, so pictures and text follow each other.
  const isGraphic = state.catalog.panels.some((panel) => panel.name === name && !panel.isCharacter);
  const together = [drafts.picture, drafts.text];
  if (isGraphic && together.includes(state.draft)) {
    for (const draft of together) draft.values.panel = [name];
  }
  setOpen(false);
  set({ panel: name });
}

export function syncPanel() {
  const panel = currentPanel();
  if (list.hidden) input.value = valueOf("panel");
  input.placeholder = `${noPanel().title}: type to search`;
  byID("panel-facts").textContent = panel ? factsOf(panel) : noPanel().facts;
}

function onKey(event) {
  const stride = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (stride && list.hidden) offer("");
  else if (stride) activate(active + stride);
  else if (event.key === "Enter" && !list.hidden) choose(offered[active]?.name ?? input.value.trim());
  else if (event.key === "Escape") close();
  else return;
  event.preventDefault();
}

export function startPanels() {
  input.addEventListener("focus", () => input.select());
  input.addEventListener("click", () => list.hidden && offer(""));
  input.addEventListener("input", () => offer(input.value));
  input.addEventListener("keydown", onKey);
  input.addEventListener("blur", close);
  list.addEventListener("mousedown", (event) => event.preventDefault()); // which would close it before the click
}
