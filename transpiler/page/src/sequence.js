// grammar's sequence at any step, and the view of it before and after the step.

import { element, say } from "./dom.js";
import { ending } from "./recording.js";
import { beginning, steps } from "./steps.js";

/** @import { Step } from "./steps.js" */

/** @typedef {{ at: number, removed: number[], added: number[] }} Edit */

/** How many symbols are shown before the first match at least, and in all. */
const SYMBOLS_BEFORE = 30;
const MOST_SYMBOLS = 100;

/** For each step, its edits from left to right, by their positions before it. @type {Edit[][]} */
export const edits = [];
/** The most of each symbol that the sequence has had at once. @type {Map<number, number>} */
export const peaks = new Map();

/** The sequence after the step `replayed`. */
let symbols = [...(beginning?.symbols ?? [])];
let replayed = 0;

/** @type {Map<number, string>} */
const hues = new Map();
if (beginning) readEdits();

function readEdits() {
  /** @type {Map<number, number>} */
  const counts = new Map();
  /** @type {(symbol: number, change: number) => void} */
  const count = (symbol, change) => {
    const now = (counts.get(symbol) ?? 0) + change;
    counts.set(symbol, now);
    peaks.set(symbol, Math.max(peaks.get(symbol) ?? 0, now));
  };
  for (const symbol of symbols) count(symbol, 1);
  for (const step of steps) {
    const own = (step.matches ?? []).map(([at, length, head, tail, ...added]) => ({
      at: at + head,
      removed: symbols.slice(at + head, at + length - tail),
      added,
    }));
    for (const symbol of own.flatMap((edit) => edit.removed)) count(symbol, -1);
    for (const symbol of own.flatMap((edit) => edit.added)) count(symbol, 1);
    edits.push(own);
    sequenceAfter(step.index);
  }
}

/**
 * It is good until the next call.
 * @param {number} index
 */
export function sequenceAfter(index) {
  while (replayed < index) applyEdits(edits[++replayed]);
  while (replayed > index) applyEdits(reversed(edits[replayed--]));
  return symbols;
}

/** @param {Edit[]} forward */
function reversed(forward) {
  let growth = 0;
  return forward.map(({ at, removed, added }) => {
    const edit = { at: at + growth, removed: added, added: removed };
    growth += added.length - removed.length;
    return edit;
  });
}

/** @param {Edit[]} own */
function applyEdits(own) {
  // A few small edits are quickest in place, and many in one pass.
  if (own.length <= 4 && own.every((edit) => edit.added.length < 1000)) {
    for (const { at, removed, added } of own.toReversed())
      symbols.splice(at, removed.length, ...added);
    return;
  }
  const parts = [];
  let kept = 0;
  for (const { at, removed, added } of own) {
    parts.push(symbols.slice(kept, at), added);
    kept = at + removed.length;
  }
  symbols = [...parts, symbols.slice(kept)].flat();
}

/** @param {number} symbol */
export function symbolName(symbol) {
  const name = beginning?.names[symbol - beginning.firstName];
  if (name !== undefined) return name;
  if (symbol > 32 && symbol < 127) return String.fromCharCode(symbol);
  return { 9: "⇥", 10: "↵", 32: "␣" }[symbol] ?? `\\x${symbol.toString(16).padStart(2, "0")}`;
}

/** The two most common symbols are paper and ink, as on a tape. Each other one has a hue. */
export function symbolColour(/** @type {number} */ symbol) {
  if (hues.size === 0) chooseColours();
  return /** @type {string} */ (hues.get(symbol));
}

function chooseColours() {
  const peak = (/** @type {number} */ symbol) => peaks.get(symbol) ?? 0;
  const atFirst = (/** @type {number} */ symbol) =>
    beginning?.symbols.filter((each) => each === symbol).length ?? 0;
  const ranked = [...peaks.keys()].sort((a, b) => peak(b) - peak(a) || a - b);
  for (const [rank, symbol] of ranked.entries())
    hues.set(symbol, `hsl(${rank * 137.5 + 110} 75% 52%)`);
  const common = ranked.slice(0, 2).filter((symbol) => peak(symbol) > 2);
  common.sort((a, b) => atFirst(b) - atFirst(a) || a - b);
  for (const [rank, symbol] of common.entries())
    hues.set(symbol, ["var(--line)", "var(--ink)"][rank]);
}

/** @param {Step} step */
export function sequenceParts(step) {
  if (!step.matches) {
    const last =
      ending.kind === "success" && !ending.isCut
        ? "The final sequence"
        : "The last sequence of this page";
    return stretchOfSequence(step.index ? last : "The initial sequence", step.index, 0, [], "");
  }
  const matches = step.matches.map(([at, length]) => [at, at + length]);
  let growth = 0;
  const replacements = matches.map(([from, to], position) => {
    const { removed, added } = edits[step.index][position];
    const start = from + growth;
    growth += added.length - removed.length;
    return [start, to + growth];
  });
  // It moves in jumps, so that the symbols stand still while a head walks over them.
  const jumps = Math.floor(matches[0][0] / SYMBOLS_BEFORE) - 1;
  const isLong = sequenceAfter(step.index - 1).length > MOST_SYMBOLS;
  const first = isLong ? Math.max(0, jumps) * SYMBOLS_BEFORE : 0;
  return [
    ...stretchOfSequence("Before, with what the rule matches", step.index - 1, first, matches, ""),
    ...stretchOfSequence("After, with the replacement", step.index, first, replacements, "good"),
  ];
}

/**
 * @param {string} title
 * @param {number} index
 * @param {number} first
 * @param {number[][]} marked Where each mark starts and ends.
 * @param {string} tone
 */
function stretchOfSequence(title, index, first, marked, tone) {
  const sequence = sequenceAfter(index);
  const last = Math.min(sequence.length, first + MOST_SYMBOLS);
  /** @type {(from: number, to: number) => HTMLElement[]} */
  const shown = (from, to) => sequence.slice(from, Math.min(to, last)).map(symbolNode);
  const line = element("div", "symbols", first > 0 ? say`(${first} more) ` : "");
  let at = first;
  for (const [from, to] of marked.filter(([from]) => from <= last)) {
    line.append(...shown(at, from), element("mark", tone, ...shown(from, to)));
    at = to;
  }
  line.append(
    ...shown(at, last),
    last < sequence.length ? say` (${sequence.length - last} more)` : "",
  );
  if (sequence.length === 0) line.append(element("span", "faint", " empty"));
  return [element("div", "", element("h3", "", title), line)];
}

/** @param {number} symbol */
function symbolNode(symbol) {
  const isName = symbol >= (beginning?.firstName ?? 0);
  const node = element("span", isName ? "symbol name" : "symbol", symbolName(symbol));
  node.style.setProperty("--symbol", symbolColour(symbol));
  return node;
}
