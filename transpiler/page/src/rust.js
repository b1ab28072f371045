// The generated Rust around the line that has reported the step.

import { byId, codeLine, element, reveal } from "./dom.js";
import { program } from "./recording.js";
import { closes, spotOf } from "./steps.js";

/** @import { Step } from "./steps.js" */

/** How many lines are shown to either side. It only keeps a step quick. */
const REACH = 80;

const KEYWORDS =
  "break|const|continue|else|fn|for|if|in|let|loop|match|mut|pub|return|static|while";
const TOKEN = new RegExp(
  String.raw`(?<comment>//.*)|(?<text>"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])')` +
    String.raw`|(?<keyword>\b(?:${KEYWORDS})\b)|(?<number>\b\d+\b)|(?<function>\w+(?=\())|\w+|\s+|.`,
  "gu",
);

export function rustView() {
  const sections = program.rust.map((text) => text.split("\n"));
  const panel = byId("rust");
  return (/** @type {Step} */ step) => {
    const place = spotOf(step)?.rust;
    if (!place) {
      panel.replaceChildren(element("span", "faint", "The Rust of each step appears here."));
      return;
    }
    const current = closes(step) ? place.lastLine : place.firstLine;
    const section = sections[place.section];
    // The comment at the top only repeats the source.
    const firstOfCode = section.findIndex((text) => !text.startsWith("///"));
    const first = Math.max(firstOfCode, current - REACH);
    const texts = section.slice(first, current + REACH);
    const lines = texts.map(rustLine);
    for (const line of lines.slice(...extent(texts, current - first))) line.classList.add("within");
    lines[current - first].classList.add("current");
    panel.replaceChildren(...lines);
    reveal(panel, lines[current - first]);
  };
}

/**
 * The lines of the call that has the line `at` for an argument, or else of what that line starts.
 * @param {string[]} texts
 * @param {number} at
 */
function extent(texts, at) {
  const indentation = (/** @type {number} */ line) => texts[line].search(/\S|$/);
  let first = at;
  if (/^\s*spots::/.test(texts[at])) {
    while (first > 0 && indentation(first) >= indentation(at)) first--;
  }
  let last = first;
  while (last + 1 < texts.length && indentation(last + 1) > indentation(first)) last++;
  const closingLines = last > first ? 1 : 0;
  return [first, last + 1 + closingLines];
}

/** @param {string} text */
function rustLine(text) {
  const line = codeLine(text);
  for (const token of text.slice(0, 1000).matchAll(TOKEN)) {
    const category = Object.entries(token.groups ?? {}).find(([, found]) => found)?.[0];
    line.append(category ? element("span", category, token[0]) : token[0]);
  }
  return line;
}
