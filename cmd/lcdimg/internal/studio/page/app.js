// Starts the page, and has the converter answer every change.

import { showCells, startCells } from "./cells.js";
import { startCrop } from "./crop.js";
import { alertUser, button, byID, fromBase64 } from "./dom.js";
import { startEditor } from "./editor.js";
import { filesChanged, generation, openFiles, startFiles, upload } from "./files.js";
import { Lane } from "./lane.js";
import { refreshLooks, startLooks, stopLooks, syncLooks } from "./looks.js";
import { showMessages } from "./messages.js";
import { showOutput, startOutput, syncOutput } from "./output.js";
import { startPanels, syncPanel } from "./panels.js";
import { load, playerIsPlaying, playerPosition, startPlayer } from "./player.js";
import { showProject } from "./project.js";
import { syncSettings } from "./settings.js";
import { loadSource, startSource, syncSource } from "./source.js";
import { describeStage, showGlass, startStage } from "./stage.js";
import { changed, command, drafts, onChange, state, switchTo } from "./state.js";
import { showTable } from "./table.js";
import { startTheme } from "./theme.js";
import { showTrace, startTrace } from "./trace.js";
import { call, privacy } from "./transport.js";

const lane = new Lane(onRefusal, (isBusy) => (document.body.dataset.state = isBusy ? "busy" : "idle"));
let shownDraft = null;

/** A call that was refused or lost leaves nothing to download, as a wrong setting does. */
function onRefusal(error) {
  state.draft.result = { messages: [{ level: "error", text: error.message }] };
  showResult();
}

/** Makes the controls show the draft. */
function syncControls() {
  for (const tab of byID("modes").children) {
    const draft = drafts[tab.dataset.mode];
    tab.setAttribute("aria-pressed", draft === state.draft);
    tab.hidden = draft === drafts.manifest && draft.sources.length === 0;
    if (draft === state.draft) document.body.dataset.mode = tab.dataset.mode;
  }
  syncPanel();
  syncSettings();
  syncSource();
  syncLooks();
  syncOutput();
}

function showFrames(result) {
  const glass = result?.glass;
  if (!(glass?.frames.length > 1)) {
    load(null);
    return showGlass(glass, result?.panel);
  }
  const reel = {
    count: glass.frames.length,
    loops: true,
    show: (i) => showGlass(glass, result.panel, i),
    label: (i) => `Frame ${i + 1} of ${glass.frames.length}`,
    delay: (i) => Math.max(glass.delays[i], 20),
  };
  const isNew = byID("player").hidden;
  const mayMove = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  load(reel, isNew ? 0 : playerPosition(), isNew ? mayMove : playerIsPlaying());
}

/** Shows the draft's last good result, with the messages of its latest. */
function showResult() {
  const { draft } = state;
  const good = draft === drafts.manifest ? null : draft.good;
  if (draft !== shownDraft) load(null);
  shownDraft = draft;
  byID("looks").hidden = draft.verb !== "image" || !good || command().sources.length === 0;
  if (!showTrace(good)) showFrames(good);
  describeStage({ good, result: draft.result });
  showCells(good, draft.verb === "text");
  showTable(good);
  showProject(draft);
  showOutput(draft);
  showMessages(draft.result?.messages);
}

async function ask(name, params, signal) {
  return { ...(await call(name, params, { signal })), asked: { name, params } };
}

async function convert(draft, signal) {
  const asked = command();
  const { verb, sources, values } = asked;
  // Trying every format takes a moment, so it is done only if the kind of result may have changed.
  const kind = JSON.stringify([generation, verb === "image" && sources, Object.keys(values), values.panel, values.for]);
  const survey = kind !== draft.surveyed;
  const result = await ask("convert", { ...asked, format: draft.format, sample: draft.sample, survey }, signal);
  result.command = asked;
  draft.result = result;
  if (result.glass) draft.good = result;
  if (result.unsuited) Object.assign(draft, { unsuited: result.unsuited, surveyed: kind });
}

async function build(draft, signal) {
  const result = await ask("project", { name: draft.sources[0] }, signal);
  draft.result = result;
  if (result.assets) draft.good = result;
  const messages = [result, ...(result.assets ?? [])].flatMap((part) => part.messages ?? []);
  draft.lacksFiles = messages.some(({ text }) => /not been given|no file matches/.test(text));
}

/** The trace that the tab starts with is what the converter sends to a display for a short text. */
async function makeSampleTrace(signal) {
  const values = { panel: ["ssd1306"], px: ["fit"], align: ["center"], init: ["true"] };
  const { outputs } = await call("convert", { verb: "text", sources: ["Hello"], values, format: "trace" }, { signal });
  const { name } = await upload("sample.trace", new Blob([fromBase64(outputs[0].data)]), { madeHere: true });
  if (drafts.trace.sources.length === 0) drafts.trace.sources = [name];
}

function refresh() {
  stopLooks();
  syncControls();
  if (state.draft !== shownDraft) showResult();
  lane.run(async (signal) => {
    if (state.draft === drafts.trace && drafts.trace.sources.length === 0) await makeSampleTrace(signal);
    const { draft } = state;
    await (draft === drafts.manifest ? build : convert)(draft, signal);
    if (draft !== state.draft) return;
    syncControls(); // the result may be what says which kind of panel it is
    showResult();
    await loadSource(signal);
    if (draft === state.draft && !byID("looks").hidden && draft.result.glass) refreshLooks();
  });
}

/** Asks now and then whether a file on the disk has been saved. */
async function followSaves(known) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 400));
    const stamp = document.hidden ? known : await call("stamp");
    if (stamp === known) continue;
    known = stamp;
    filesChanged();
    changed();
  }
}

async function start() {
  startTheme();
  byID("privacy").textContent = privacy;
  byID("alert-close").addEventListener("click", () => alertUser(""));
  state.catalog = await call("catalog");
  const sample = await (await fetch("sample.png")).blob();
  drafts.picture.sources = [(await upload("sample.png", sample, { madeHere: true })).name];
  for (const [mode, draft] of Object.entries(drafts)) {
    byID("modes").append(button({ "data-mode": mode, onclick: () => switchTo(draft) }, draft.title));
  }
  const parts = [startStage, startPlayer, startPanels, startSource, startCrop, startLooks];
  for (const startPart of [...parts, startCells, startEditor, startTrace, startOutput, startFiles]) startPart();
  onChange(refresh);

  const { given } = state.catalog;
  if (!given) return refresh();
  const stamp = await call("stamp");
  openFiles([given]);
  await followSaves(stamp);
}

start().catch((error) => {
  byID("loading").hidden = true;
  alertUser(error.message);
});
