// Errors, warnings and notes, each beside the control that it is about.

import { button, byID, capitalised, element } from "./dom.js";
import { seek } from "./player.js";
import { set, valueOf } from "./state.js";

/** The emulator suggests panels as flags. Each becomes a button. */
function remedies(text) {
  const suggested = text.includes("bytes fit") ? text.matchAll(/--panel ([\w-]+)(?: --framing ([\w-]+))?/g) : [];
  return [...suggested].map(([, panel, framing = ""]) =>
    button({ class: "small", onclick: () => set({ panel, framing }) }, `Use ${panel} ${framing}`.trim()),
  );
}

export function messageNode({ level, text, step, setting }, isBesideControl = false) {
  const subject = setting && !isBesideControl ? `--${setting}: ` : "";
  const actions = remedies(text);
  if (step) actions.push(button({ class: "small", onclick: () => seek(step - 1) }, `Go to step ${step}`));
  return element(
    "div",
    { class: `message ${level}` },
    element("p", {}, element("b", {}, `${capitalised(level)} `), subject + text),
    actions.length > 0 && element("div", { class: "buttons" }, ...actions),
  );
}

export function showMessages(messages) {
  const general = byID("messages");
  const boxes = [...document.querySelectorAll("[data-messages]")];
  const boxOf = ({ setting }) => {
    // Unless the user has named the output, it follows from the format.
    const control = setting === "output" && !valueOf("output") ? "format" : setting;
    return boxes.find((box) => box.dataset.messages.split(" ").includes(control)) ?? general;
  };
  for (const box of [general, ...boxes]) {
    const own = (messages ?? []).filter((message) => boxOf(message) === box);
    const key = JSON.stringify(own);
    if ((box.dataset.shown ?? "[]") === key) continue; // or a screen reader would say it all again
    box.dataset.shown = key;
    box.replaceChildren(...own.map((message) => messageNode(message, box !== general)));

    const hasError = own.some(({ level }) => level === "error");
    box.closest("[data-setting]")?.querySelector("input, select")?.setAttribute("aria-invalid", hasError);
    const fold = box.closest("details");
    if (fold && own.length > 0) fold.open = true;
    // In a narrow window the whole page would move, and take away what the user is typing in.
    const column = byID("settings");
    const scrollsAlone = column.contains(box) && column.scrollHeight > column.clientHeight;
    if (hasError && scrollsAlone) box.scrollIntoView({ block: "nearest" });
  }
}
