// One control for each type of setting. Each is { node, sync }, where sync shows the draft's value.

import { button, element } from "./dom.js";
import { pickFiles } from "./files.js";
import { set, valueOf, valuesOf } from "./state.js";

export function fieldFor(setting, id) {
  if (setting.list) return listField(setting, id);
  if (setting.type === "switch") return switchField(setting, id);
  const hasFewValues = setting.type === "choice" || (setting.type === "integer" && setting.choices.length > 0);
  if (hasFewValues) return choiceField(setting, element("select", { id }));
  const range = rangeOf(setting);
  return range ? sliderField(setting, id, range) : textField(setting, id);
}

/** A number gets a slider if its declaration says how far it goes. */
function rangeOf(setting) {
  if (setting.name === "gamma") return { min: 0.2, max: 3, step: 0.05 }; // it has no end
  const isNumeric = setting.type === "number" || setting.type === "integer";
  const ends = setting.arg.match(/^(\d+)-(\d+)$/) ?? setting.help.match(/(-?\d+) to (\d+)\b/);
  if (!isNumeric || !ends) return null;
  const [min, max] = [Number(ends[1]), Number(ends[2])];
  return { min, max, step: setting.type === "integer" || max - min > 20 ? 1 : 0.05 };
}

/** Leaves a field alone while its value is what is typed in it, so that the caret stays put. */
function show(input, value) {
  if (input.value !== value) input.value = value;
}

function switchField({ name }, id) {
  const node = element("input", { id, type: "checkbox", role: "switch" });
  node.addEventListener("change", () => set({ [name]: node.checked ? "true" : "" }));
  return { node, sync: () => (node.checked = valueOf(name) === "true") };
}

export function choiceField(setting, node, unset = "default") {
  const option = (value, label = value) => element("option", { value }, label);
  const others = setting.choices.filter((choice) => choice !== setting.default);
  node.replaceChildren(option("", setting.default || unset), ...others.map((choice) => option(choice)));
  node.addEventListener("change", () => set({ [setting.name]: node.value }));
  const sync = () => {
    const value = valueOf(setting.name);
    const isListed = [...node.options].some((known) => known.value === value);
    if (!isListed) node.append(option(value)); // another spelling, from a manifest
    node.value = value;
  };
  return { node, sync };
}

function textInput(setting, attributes) {
  const placeholder = setting.default || setting.arg;
  return element("input", { type: "text", placeholder, autocomplete: "off", spellcheck: "false", ...attributes });
}

function suggestions(setting, id) {
  return element("datalist", { id }, ...setting.choices.map((value) => element("option", { value })));
}

function chooser(setting, take) {
  const onclick = async () => {
    const names = await pickFiles(setting.list);
    if (names.length > 0) take(names);
  };
  return button({ onclick, "aria-label": `Choose a file for ${setting.name}` }, "Choose…");
}

function textField(setting, id) {
  const list = setting.choices.length > 0 ? `${id}-choices` : undefined;
  const input = textInput(setting, { id, list, oninput: () => set({ [setting.name]: input.value }) });
  const node = element("div", { class: "row" }, input, list && suggestions(setting, list));
  if (setting.type === "input") node.append(chooser(setting, ([name]) => set({ [setting.name]: name })));
  return { node, sync: () => show(input, valueOf(setting.name)) };
}

function sliderField(setting, id, range) {
  const { name } = setting;
  const resting = setting.default || setting.help.match(/default (\d+)/)?.[1] || (range.min + range.max) / 2;
  const slider = element("input", { id, type: "range", ...range });
  slider.addEventListener("input", () => set({ [name]: slider.value === setting.default ? "" : slider.value }));
  const exact = textInput(setting, { class: "exact", "aria-label": `${name}, as a number` });
  exact.placeholder = setting.default || "auto";
  exact.addEventListener("input", () => set({ [name]: exact.value }));
  const sync = () => {
    show(exact, valueOf(name));
    slider.value = parseFloat(valueOf(name) || resting);
  };
  return { node: element("div", { class: "row" }, slider, exact), sync };
}

/** A list has a box for each value, and an empty one for the next. */
function listField(setting, id) {
  const { name } = setting;
  const boxes = element("div", { class: "boxes" });
  const list = setting.choices.length > 0 ? `${id}-choices` : undefined;
  const typed = () => [...boxes.children].map((box) => box.value);
  const addBox = (value) => {
    const count = boxes.children.length;
    const label = count === 0 ? { id } : { "aria-label": `${name} ${count + 1}` };
    boxes.append(textInput(setting, { ...label, list, value, oninput: () => set({ [name]: typed() }) }));
  };
  const sync = () => {
    const isShown = JSON.stringify(typed().filter(Boolean)) === JSON.stringify(valuesOf(name));
    if (!isShown) {
      boxes.replaceChildren();
      valuesOf(name).forEach(addBox);
    }
    if (typed().at(-1) !== "") addBox("");
  };
  const node = element("div", { class: "row" }, boxes, list && suggestions(setting, list));
  if (setting.type === "input") {
    const firstFreeCode = 0x80;
    const bound = (file, i) => `0x${(firstFreeCode + valuesOf(name).length + i).toString(16)}=${file}`;
    const takesCodes = setting.arg.startsWith("CODE=");
    const add = (files) => set({ [name]: valuesOf(name).concat(takesCodes ? files.map(bound) : files) });
    node.append(chooser(setting, add));
  }
  return { node, sync };
}
