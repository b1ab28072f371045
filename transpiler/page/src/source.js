// The coloured source, with the part of the step marked and a count in the margin.

import { byId, codeLine, element, goTo, reveal } from "./dom.js";
import { ending, program } from "./recording.js";
import { arrivals, closes, spotOf, steps } from "./steps.js";
import { wordsFor } from "./words.js";

/** @import { SourceFile, Stretch } from "./recording.js" */
/** @import { Step } from "./steps.js" */

/**
 * @typedef {object} Line
 * @property {number} from
 * @property {string} text
 * @property {SourceFile["colours"]} colours
 * @property {HTMLElement} cell What shows the text.
 * @property {number[]} steps Those that start in it.
 * @property {number} count How often its busiest part ran.
 */

/** How many lines of a long part are marked. It only keeps a step quick. */
const MOST_MARKED = 60;

export function sourceView() {
  const files = program.files.map((file) => (file ? linesOf(file) : []));
  /** @param {Stretch} stretch */
  const linesIn = ({ file, from, to }) => {
    const first = lineAt(files[file], from);
    const last = Math.min(lineAt(files[file], Math.max(from, to - 1)), first + MOST_MARKED);
    return files[file].slice(first, last + 1);
  };
  countSteps(linesIn);

  let shown = steps[0];
  const hottest = files.flat().reduce((most, line) => Math.max(most, line.count), 1);
  const hasIncludes = program.files.filter(Boolean).length > 1;
  for (const [index, file] of program.files.entries()) {
    if (!file) continue;
    if (hasIncludes) byId("source").append(element("h3", "", file.name));
    for (const [number, line] of files[index].entries()) {
      byId("source").append(lineRow(line, file.firstLine + number, hottest, () => shown));
    }
  }

  /** @type {Line[]} */
  let marked = [];
  return (/** @type {Step} */ step) => {
    shown = step;
    for (const line of marked) paint(line);
    const stretch = (step.kind === "end" && ending.mark) || spotOf(step)?.source;
    marked = stretch ? linesIn(stretch) : [];
    const tone = wordsFor(step).tone ?? "";
    for (const line of marked) paint(line, stretch ?? undefined, tone);
    reveal(byId("source"), marked[0]?.cell.querySelector("mark") ?? marked[0]?.cell);
  };
}

/**
 * @param {SourceFile} file
 */
function linesOf({ text, colours }) {
  /** @type {Line[]} */
  const lines = [];
  let from = 0;
  for (const line of text.replace(/\n$/, "").split("\n")) {
    const cell = codeLine(line);
    lines.push({ from, text: line, colours: [], cell, steps: [], count: 0 });
    from += line.length + 1;
  }
  for (const colour of colours) lines[lineAt(lines, colour[0])].colours.push(colour);
  return lines;
}

/**
 * @param {Line[]} lines
 * @param {number} offset
 */
function lineAt(lines, offset) {
  let low = 0;
  let high = lines.length - 1;
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (lines[middle].from <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * A part counts for the line in which it starts.
 * @param {(stretch: Stretch) => Line[]} linesIn
 */
function countSteps(linesIn) {
  const stepsOfSpot = program.spots.map(() => /** @type {number[]} */ ([]));
  for (const step of steps) {
    const isRun = !closes(step) && step.kind !== "end" && step.kind !== "giveBack";
    if (isRun && step.spot !== undefined) stepsOfSpot[step.spot].push(step.index);
  }
  for (const { spot, index } of arrivals) stepsOfSpot[spot].push(index);
  for (const [spot, { source }] of program.spots.entries()) {
    const line = source && linesIn(source)[0];
    if (!line) continue;
    line.steps = line.steps.concat(stepsOfSpot[spot]);
    line.count = Math.max(line.count, stepsOfSpot[spot].length);
  }
}

/**
 * @param {Line} line
 * @param {number} number
 * @param {number} hottest The highest count of any line.
 * @param {() => Step} shown
 */
function lineRow(line, number, hottest, shown) {
  paint(line);
  const margin = line.count ? element("button", "", `${line.count}×`) : element("span", "");
  const row = element("div", "line", element("span", "faint", `${number}`), margin, line.cell);
  if (line.count) {
    line.steps.sort((a, b) => a - b);
    margin.ariaLabel = `Line ${number} ran ${line.count} times. Go to its next step.`;
    margin.style.setProperty("--heat", `${8 + (32 * line.count) / hottest}%`);
    row.classList.add("ran");
    row.onclick = () => goTo(line.steps.find((index) => index > shown().index) ?? line.steps[0]);
  }
  return row;
}

/**
 * @param {Line} line
 * @param {Stretch} [marked]
 */
function paint(line, marked, tone = "") {
  const end = line.from + line.text.length;
  if (!marked) {
    line.cell.replaceChildren(coloured(line, line.from, end));
    return;
  }
  const from = Math.max(marked.from, line.from);
  const to = Math.min(marked.to, end);
  const mark = element("mark", tone, coloured(line, from, to));
  line.cell.replaceChildren(coloured(line, line.from, from), mark, coloured(line, to, end));
}

/**
 * @param {Line} line
 * @param {number} from
 * @param {number} to
 */
function coloured(line, from, to) {
  const parts = document.createDocumentFragment();
  let at = from;
  const upTo = (/** @type {number} */ end) => {
    const start = at;
    at = Math.max(at, Math.min(end, to));
    return line.text.slice(start - line.from, at - line.from);
  };
  for (const [start, end, category] of line.colours) {
    if (end > from && start < to) parts.append(upTo(start), element("span", category, upTo(end)));
  }
  parts.append(upTo(to));
  return parts;
}
