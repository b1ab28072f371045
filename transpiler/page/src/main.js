// Which step is shown, and the buttons and keys that change that.

import { byId, control, element, reveal, say } from "./dom.js";
import { frameParts } from "./frames.js";
import { groupParts } from "./groups.js";
import { pictureView } from "./picture.js";
import { ending, program } from "./recording.js";
import { rustView } from "./rust.js";
import { sequenceParts } from "./sequence.js";
import { sourceView } from "./source.js";
import { stepOut, stepOver, steps } from "./steps.js";
import { streamsView } from "./streams.js";
import { subjectParts } from "./subject.js";
import { treeView } from "./tree.js";
import { outcome, wordsFor } from "./words.js";

/** @import { Step } from "./steps.js" */

/** What each language shows of a step. @type {Record<string, [string, ...((step: Step) => Node[])[]]>} */
const STATES = {
  redivider: ["Position and calls", subjectParts, frameParts],
  grammar: ["Sequence", sequenceParts],
  retype: ["Values, types and cuts", frameParts],
  csr: ["Calls and variables", frameParts],
  xereg: ["Position and groups", subjectParts, groupParts],
};

const isGrammar = program.language === "grammar";
const lastIndex = steps.length - 1;
let current = steps[0];
/** The request for the next frame, while it plays. */
let playing = 0;

/** Where each button goes, and what it says of itself. @type {Record<string, [() => number, string]>} */
const MOVES = {
  first: [() => 0, "To the start of the run"],
  "back-over": [
    () => stepOver(current, -1),
    isGrammar ? "Back to another rule" : "Back, past a whole call",
  ],
  back: [() => current.index - 1, "One step back"],
  forward: [() => current.index + 1, "One step on"],
  over: [
    () => stepOver(current, 1),
    isGrammar ? "On to another rule" : "On, past all that a call does",
  ],
  out: [
    () => stepOut(current),
    isGrammar ? "To the next pass over the rules" : "To the end of the open call",
  ],
  last: [() => lastIndex, "To the end of the run"],
};

fillHeader();
const views = [
  stateView(),
  sourceView(),
  rustView(),
  streamsView(),
  isGrammar ? pictureView() : treeView(),
];
listen();
showStep(Number(location.hash.slice(1)) || (ending.kind === "error" ? lastIndex : 0));

function fillHeader() {
  const name = program.files[0]?.name ?? "";
  document.title = `${name} – esoforge explore`;
  document.body.className = program.language;
  byId("title").replaceChildren(
    name,
    " ",
    element("small", "", `a run of ${program.languageTitle}`),
  );
  byId("outcome").append(outcome());
  byId("error").append(`error: ${ending.message}`);
  byId("tree-panel").hidden = isGrammar;
  byId("picture-panel").hidden = !isGrammar;
  control("slider").max = `${lastIndex}`;
  if (ending.kind === "error")
    byId("last-name").replaceChildren(element("strong", "bad", "Failure"));
}

function stateView() {
  const [title, ...makers] = STATES[program.language];
  byId("state-title").textContent = title;
  const panel = byId("state");
  return (/** @type {Step} */ step) => {
    const parts = makers.flatMap((make) => make(step));
    const isUnknown = step.kind === "end" && ending.isCut;
    const nothing = isUnknown ? "The page lacks the steps that led here." : "No call is open.";
    panel.replaceChildren(...(parts.length ? parts : [element("p", "faint", nothing)]));
    reveal(panel, panel.querySelector(".caret, .symbols mark, .piece.current"));
  };
}

/** @param {number} index */
function showStep(index) {
  current = steps[Math.max(0, Math.min(Math.floor(index), lastIndex))];
  const counter = { 0: "Start.", [lastIndex]: "End." }[current.index];
  byId("counter").replaceChildren(counter ?? say`Step ${current.index} of ${lastIndex - 1}.`);
  byId("caption").replaceChildren(wordsFor(current).sentence);
  byId("error").hidden = !(current.kind === "end" && ending.kind === "error");
  control("slider").value = `${current.index}`;
  for (const view of views) view(current);
}

/** @param {number} index */
function moveTo(index) {
  pause();
  showStep(index);
}

function play() {
  if (current.index === lastIndex) showStep(0);
  let time = performance.now();
  let due = 1;
  const frame = () => {
    const now = performance.now();
    due += (Math.min(now - time, 250) / 1000) * Number(control("speed").value);
    time = now;
    if (due >= 1) showStep(current.index + due);
    due %= 1;
    if (current.index === lastIndex) pause();
    else playing = requestAnimationFrame(frame);
  };
  playing = requestAnimationFrame(frame);
  byId("play-name").textContent = "Pause";
  // A screen reader could not keep up.
  byId("story").ariaLive = "off";
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  byId("play-name").textContent = "Play";
  byId("story").ariaLive = "polite";
}

function listen() {
  for (const [id, [target, title]] of Object.entries(MOVES)) {
    byId(id).onclick = () => moveTo(target());
    byId(id).title = title;
  }
  byId("play").onclick = () => (playing ? pause() : play());
  byId("slider").oninput = () => moveTo(Number(control("slider").value));
  document.addEventListener("goto", (event) => moveTo(/** @type {CustomEvent} */ (event).detail));
  window.onhashchange = () => moveTo(Number(location.hash.slice(1)) || 0);
  document.onkeydown = pressButton;
}

/**
 * Each button names its key.
 * @param {KeyboardEvent} event
 */
function pressButton(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const isLetter = event.key.length === 1;
  const key = isLetter ? event.key.toUpperCase() : (event.shiftKey ? "Shift+" : "") + event.key;
  const button = [...document.querySelectorAll("button")].find(
    (each) => each.ariaKeyShortcuts === key,
  );
  if (!button) return;
  event.preventDefault();
  button.click();
}
