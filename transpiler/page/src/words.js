// What each step means: a label for its row in the tree, and a sentence for when it is shown.

import { code, element, joined, say } from "./dom.js";
import { generationAt } from "./groups.js";
import { ending, program } from "./recording.js";
import { spotOf, steps } from "./steps.js";
import { ahead, consumed, excerpt, valueNode } from "./values.js";

/** @import { Part } from "./dom.js" */
/** @import { Cursor, Kind } from "./recording.js" */
/** @import { Step } from "./steps.js" */

/** @typedef {{ label: Part, sentence: Part, tone?: "good" | "bad" }} Words */

/** What a step has, in the forms that sentences need. Each call makes a new element. */
class Facts {
  /** @param {Step} step */
  constructor(step) {
    this.step = step;
    this.spot = spotOf(step);
    this.cursor = /** @type {Cursor} */ (step.cursor);
  }
  source = () => excerpt(this.spot);
  name = () => (this.spot?.name ? element("code", "function", this.spot.name) : this.source());
  value = () => valueNode(this.step.value);
  consumed = () => consumed(this.cursor);
  place = () => say`at byte ${this.cursor.at}, before ${ahead(this.cursor)}`;
}

/** @type {Record<Kind, (facts: Facts) => Words>} */
const WORDS = {
  start: () => ({
    label: "start",
    sentence: "The run has not begun. Press → to take a step, or P to play.",
  }),
  call: callWords,
  force: ({ source }) => ({
    label: say`evaluate ${source()}`,
    sentence: say`${source()} was delayed. Its value is needed now, so it is evaluated.`,
  }),
  cut: cutWords,
  search: ({ source }) => ({
    label: say`search ${source()}`,
    sentence: say`${source()} starts a search of its own.`,
  }),
  return: returnWords,
  fail: ({ name, spot }) => ({
    label: say`${name()} fails`,
    sentence:
      {
        parser: say`${name()} fails softly: it has consumed nothing, so its caller may try something else.`,
        search: say`${name()} finds nothing, so it stands for the empty text.`,
      }[String(spot?.role)] ?? say`${name()} has no way to match here, or no further one.`,
    tone: "bad",
  }),
  try: ({ cursor, place }) => ({
    label: say`try from ${cursor.at}`,
    sentence: say`The search tries its pattern ${place()}.`,
  }),
  match: ({ source, consumed }) => ({
    label: say`${source()} matches ${consumed()}`,
    sentence: say`${source()} matches ${consumed()}.`,
    tone: "good",
  }),
  mismatch: ({ source, place }) => ({
    label: say`${source()} does not match`,
    sentence: say`${source()} does not match ${place()}.`,
    tone: "bad",
  }),
  giveUp: ({ source, place }) => ({
    label: say`give up ${source()}`,
    sentence: say`The alternative ${source()} is given up. The next one is tried ${place()}.`,
    tone: "bad",
  }),
  giveBack: ({ source, consumed }) => ({
    label: say`backtrack into ${source()}`,
    sentence: say`Backtracking: ${source()} took ${consumed()}, and what follows has failed. It has to take something else, or fail too.`,
    tone: "bad",
  }),
  define: ({ step, value }) => {
    const name = generationAt(step.cursor?.groups)?.name ?? "#";
    return {
      label: say`define ${code(name)} = ${value()}`,
      sentence: say`The group ${code(name)} is defined as ${value()}.`,
    };
  },
  conclude: concludeWords,
  set: ({ name, value }) => ({
    label: say`${name()} := ${value()}`,
    sentence: say`${name()} is set to ${value()}.`,
  }),
  give: giveWords,
  repeat: ({ source }) => ({
    label: say`while ${source()}`,
    sentence: say`${source()} holds, so the loop takes a round.`,
  }),
  rewrite: ({ step, source }) => {
    const count = step.matches?.length ?? 0;
    const matches = count === 1 ? "its match" : say`its ${count} matches`;
    return {
      label: source(),
      sentence: say`The rule ${source()} replaces ${matches}. What it looks for stands right of the =.`,
    };
  },
  end: endWords,
};

/** @param {Step} step */
export function wordsFor(step) {
  return WORDS[step.kind](new Facts(step));
}

/** @param {Facts} facts */
function callWords({ step, spot, name, place }) {
  const values = () =>
    joined(
      (step.arguments ?? []).map((value) => valueNode(value)),
      ", ",
    );
  const hasArguments = Boolean(step.arguments?.length);
  // In XeReg's tree a bare name would look like a character to match.
  const verb = program.language === "xereg" ? "call " : "";
  const label = hasArguments ? say`${name()}(${values()})` : say`${verb}${name()}`;
  if (spot?.role === "round") {
    const [soFar, piece] = step.arguments ?? [];
    const what = piece ? say` for the piece ${valueNode(piece)}` : "";
    return {
      label,
      sentence: say`The loop takes a round${what}. Its value so far is ${valueNode(soFar)}.`,
    };
  }
  if (spot?.role === "binding") {
    return { label, sentence: say`${name()} is used, so its definition is evaluated.` };
  }
  const what = hasArguments ? say` with ${values()}` : "";
  return {
    label,
    sentence: say`${name()} is called${what}${step.cursor ? say` ${place()}` : ""}.`,
  };
}

/** @param {Facts} facts */
function cutWords({ spot, consumed }) {
  const type = () => code(spot?.type ?? "");
  if (spot?.role === "choice") {
    const option = () => code(spot.labels[0].type);
    return {
      label: say`${consumed()} is of the option ${option()}`,
      sentence: say`The colon finds that ${consumed()} is of the option ${option()}, and takes that option's function.`,
    };
  }
  if (spot?.role === "class") {
    return {
      label: say`count up to ${consumed()}`,
      sentence: say`The colon loops as often as the index of ${consumed()} in ${type()} says.`,
    };
  }
  const pieces = spot?.role === "sequence" ? "parts" : "rounds";
  return {
    label: say`cut ${consumed()} into ${pieces}`,
    sentence: say`The colon cuts ${consumed()} into the ${pieces} of its type ${type()}.`,
  };
}

/** @param {Facts} facts */
function returnWords({ step, spot, name, value, consumed }) {
  const verb = spot?.role === "search" ? "finds" : "matches";
  const label = say`${name()} ${verb} ${step.cursor ? consumed() : ""}`;
  if (!step.value) return { label, sentence: say`${name()} ${verb} ${consumed()}.` };
  const who = { colon: "The colon", round: "The round" }[String(spot?.role)] ?? name();
  const what = step.cursor ? say` has consumed ${consumed()}, and` : "";
  const type = spot?.type ? say`, of the type ${code(spot.type)}` : "";
  return { label, sentence: say`${who}${what} gives ${value()}${type}.` };
}

/** @param {Facts} facts */
function giveWords({ step, spot, name, value }) {
  if (spot?.role === "local") {
    return { label: say`let ${name()} = ${value()}`, sentence: say`${name()} is now ${value()}.` };
  }
  if (step.written > steps[step.index - 1].written) {
    return { label: name(), sentence: say`${name()} writes to the output.` };
  }
  return { label: say`${name()} → ${value()}`, sentence: say`${name()} gives ${value()}.` };
}

/** @param {Facts} facts @returns {Words} */
function concludeWords({ step, cursor, consumed }) {
  const ownText = "so the output is the program itself";
  if (!step.cursor)
    return { label: "no match", sentence: `No start gives a match, ${ownText}.`, tone: "bad" };
  const why = step.isStopped ? "≠ stops the run" : "The pattern is done";
  const what =
    cursor.from === cursor.at ? `Its match is empty, ${ownText}` : say`Its match is ${consumed()}`;
  return { label: say`the match is ${consumed()}`, sentence: say`${why}. ${what}.`, tone: "good" };
}

/** @returns {Words} */
function endWords() {
  const gap = ending.isCut ? "The page has no more steps. Later, the run" : "The run";
  if (ending.kind === "error") {
    const isLimit = ending.exit === 4;
    const what = isLimit ? "reaches a limit" : "fails";
    const cost = isLimit ? " A run that shows its steps may need more than a plain one." : "";
    return {
      label: `the run ${what}`,
      sentence: `${gap} ${what}${ending.isCut ? "" : " here"}.${cost}`,
      tone: "bad",
    };
  }
  if (ending.kind === "stopped") {
    return {
      label: "stopped",
      sentence: `${gap} was stopped, since it had not ended after ${ending.seconds} seconds.`,
    };
  }
  const why = program.language === "grammar" ? ", since no rule has a match" : "";
  return { label: "end", sentence: `${gap} ends${why}.` };
}

/** The whole run in a line. */
export function outcome() {
  const count = steps.length - 2;
  const kept = say`${count} ${count === 1 ? "step" : "steps"}`;
  const length = ending.isCut
    ? say`The run was cut: this page has its first ${kept}`
    : say`The run took ${kept}`;
  if (ending.kind === "success") return say`${length}.`;
  if (ending.kind === "stopped")
    return say`${length}. It was stopped after ${ending.seconds ?? 0} seconds.`;
  return say`${length}. ${element("strong", "bad", ending.exit === 4 ? "It reached a limit." : "It failed.")}`;
}
