// What the user has chosen. Each tab has a draft of its own.

function draft(title, verb, sources, values) {
  // `good` is the last result with a glass, and `result` the last of all.
  return { title, verb, sources, values, format: "", sample: "", good: null, result: null };
}

export const drafts = {
  picture: draft("Picture", "image", [], { panel: ["ssd1306"] }),
  text: draft("Text", "text", ["Größe", "21.5 °C"], { panel: ["ssd1306"], px: ["20"], align: ["center"] }),
  characters: draft("Characters", "text", ["Größe: 21°C", "Łódź → Kraków", "5 € for ⅛ l"], {
    panel: ["ssd1803"],
  }),
  font: { ...draft("Font", "font", [], { px: ["14"] }), sample: "The quick brown fox\njumps over 13 lazy dogs." },
  trace: draft("Trace", "emulate", [], {}),
  manifest: draft("Manifest", "build", [], {}),
};

export const state = {
  /** The settings, panels and formats, as the converter declares them. */
  catalog: null,
  draft: drafts.picture,
  /** The files that the page has made, which a command line needs too, by name. */
  madeHere: new Map(),
};

const listeners = [];
export const onChange = (listener) => listeners.push(listener);
export const changed = () => listeners.forEach((listener) => listener());

export function switchTo(next) {
  state.draft = next;
  changed();
}

export const valuesOf = (name) => state.draft.values[name] ?? [];
export const valueOf = (name) => valuesOf(name).at(-1) ?? "";

/** Changes settings. Each gets a text or a list of them; an empty one takes the setting away. */
export function set(changes) {
  for (const [name, value] of Object.entries(changes)) {
    const values = [value].flat().filter((text) => text !== "");
    if (values.length > 0) state.draft.values[name] = values;
    else delete state.draft.values[name];
  }
  changed();
}

export const allSettings = () => state.catalog.topics.flatMap((topic) => topic.settings);
export const settingNamed = (name) => allSettings().find((setting) => setting.name === name);

/** Returns the panel in force. One that a file describes is known only from a result. */
export function currentPanel() {
  const name = valueOf("panel");
  const known = state.catalog.panels.find((panel) => panel.name === name);
  if (known) return known;
  return name || state.draft.verb === "emulate" ? state.draft.good?.panel : null;
}

/** Reports whether a setting is for this command and this kind of panel. */
export function applies(setting) {
  if (!setting?.commands.includes(state.draft.verb)) return false;
  const panel = currentPanel();
  switch (setting.for) {
    case "panel":
      return Boolean(panel);
    case "graphic":
      return Boolean(panel) && !panel.isCharacter;
    case "character":
      return Boolean(panel?.isCharacter);
    case "dots":
      return !panel?.isCharacter;
  }
  return true;
}

/** Returns the draft as a command. A setting for another kind of panel is kept for later, and left out. */
export function command() {
  const { verb, sources, values } = state.draft;
  const applying = Object.entries(values).filter(([name]) => applies(settingNamed(name)));
  const hasOtherSource = verb === "text" ? values.file : values["test-pattern"] && !currentPanel()?.isCharacter;
  return { verb, sources: hasOtherSource ? [] : sources, values: Object.fromEntries(applying) };
}
