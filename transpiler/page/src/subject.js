// The text that Redivider or XeReg reads, with the position in it.

import { element, say } from "./dom.js";
import { program } from "./recording.js";
import { INPUT, steps, subjects } from "./steps.js";
import { slice } from "./values.js";
import { wordsFor } from "./words.js";

/** @import { Step } from "./steps.js" */

/** How many bytes are shown to either side of the position. */
const SURROUNDINGS = 160;

/** @param {Step} step */
export function subjectParts(step) {
  const cursor = step.kind === "start" ? firstCursor() : step.cursor;
  if (!cursor) return [];
  const { subject, from, at } = cursor;
  const { bytes, length } = subjects[subject];
  const isXeReg = program.language === "xereg";
  const other = isXeReg ? "A group's text" : "The text that stands in [ ]";
  const heading = element(
    "h3",
    "",
    say`${subject === INPUT ? "The input" : other}, at byte ${at} of ${length}`,
  );
  if (at > bytes.length) return [heading, say`The page has only its first ${bytes.length} bytes.`];

  const call = step.parent?.cursor;
  const start = isXeReg || call?.subject !== subject ? cursor.start : Math.min(call.at, from);
  const first = Math.max(0, at - SURROUNDINGS);
  const last = Math.min(bytes.length, at + SURROUNDINGS);
  /** @type {(from: number, to: number) => string} */
  const text = (from, to) =>
    slice(subject, Math.max(from, first), Math.max(to, first)).replaceAll("\n", "↵\n");
  const tone = wordsFor(step).tone === "bad" ? "bad" : "good";
  const shown = element(
    "div",
    "subject",
    first > 0 ? "…" : "",
    text(first, Math.min(start, from)),
    element("mark", "done", text(start, from)),
    element("mark", tone, text(from, at)),
    element("span", "caret"),
    text(at, last),
    last < length ? "…" : "",
  );
  const keys = [
    element("mark", "done", isXeReg ? "matched so far" : "taken by the enclosing call"),
    element("mark", tone, "this step"),
    say`${element("span", "caret")} position`,
  ];
  const key = element("small", "key", ...keys.flatMap((part) => [element("span", "", part), " "]));
  return [element("div", "", heading, shown, key)];
}

function firstCursor() {
  return steps[1].cursor && { ...steps[1].cursor, start: 0, from: 0, at: 0 };
}
