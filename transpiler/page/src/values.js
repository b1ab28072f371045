// Texts and values, as the page writes them.

import { code, element } from "./dom.js";
import { program } from "./recording.js";
import { spotOf, subjects } from "./steps.js";

/** @import { Cursor, Spot, Value } from "./recording.js" */

/** How many characters of a text stand in a sentence. */
const SHORT = 40;

/**
 * @param {string} text
 * @param {number} longest
 */
function shortened(text, longest) {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest).join("")}…` : text;
}

/**
 * As much of those bytes of a subject as the page has.
 * @param {number} subject
 * @param {number} from
 * @param {number} to
 */
export function slice(subject, from, to) {
  const { bytes } = subjects[subject];
  const isInCharacter = (/** @type {number} */ at) => (bytes[at] & 0xc0) === 0x80;
  const boundary = (/** @type {number} */ at) => {
    while (isInCharacter(at)) at--;
    return at;
  };
  const kept = bytes.subarray(boundary(from), boundary(to));
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(kept);
}

/**
 * @param {string} text The start of a text of `length` bytes.
 * @param {number} length
 */
export function quoted(text, length, longest = SHORT) {
  const shown = shortened(text, longest);
  const isWhole = shown === text && new TextEncoder().encode(text).length === length;
  const rest = isWhole ? "" : ` (${length.toLocaleString("en")} bytes)`;
  return element("code", "text", JSON.stringify(shown), element("small", "", rest));
}

/** @param {Cursor} cursor */
export function consumed({ subject, from, at }) {
  return quoted(slice(subject, from, Math.min(at, from + 4 * SHORT + 4)), at - from);
}

/** What follows the cursor. @param {Cursor} cursor */
export function ahead({ subject, at }) {
  if (at === subjects[subject].length) return element("span", "", "the end");
  return element("code", "text", JSON.stringify(shortened(slice(subject, at, at + 100), 16)));
}

/** Its source, on one short line. @param {Spot | undefined} spot */
export function excerpt(spot) {
  if (!spot?.source) return code("…");
  const { file, from, to } = spot.source;
  const text = program.files[file]?.text.slice(from, Math.min(to, from + 500)) ?? "";
  return code(shortened(text.replace(/\s*\n\s*/g, " ").trim(), SHORT) || "(nothing)");
}

/** @param {Value | undefined} value */
export function valueNode(value, longest = SHORT) {
  if (value?.text !== undefined) return quoted(value.text, value.length ?? 0, longest);
  if (value?.shown !== undefined) return element("code", "number", value.shown);
  if (value?.spot === undefined) return element("i", "faint", "not evaluated");
  return element("span", "", element("i", "faint", "delayed "), excerpt(spotOf(value)));
}
