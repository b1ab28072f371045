// The whole run as a tree that folds. Only the rows in sight exist as elements.

import { byId, code, element, goTo, say } from "./dom.js";
import { ending, program } from "./recording.js";
import { INPUT, steps, subjects } from "./steps.js";
import { consumed, valueNode } from "./values.js";
import { wordsFor } from "./words.js";

/** @import { Step } from "./steps.js" */

/** In pixels, as the style has it. */
const ROW_HEIGHT = 22;
const INDENT = 14;
/** How many levels are indented. Beyond that, the rows in sight move left together. */
const MOST_LEVELS = 16;

/** A XeReg function can return again and again, so there each return has a row of its own. */
const hasRow = (/** @type {Step} */ step) => !step.opener || program.language === "xereg";

/** These languages read their input from left to right. */
const hasTracks = ["redivider", "xereg"].includes(program.language);

export function treeView() {
  if (hasTracks) byId("tree-key").append("bars: where in the input");
  if (program.language === "csr") byId("tree-key").append(code("_"), ": not evaluated yet");
  const panel = byId("tree");
  const sheet = panel.appendChild(element("div", ""));
  /** @type {Set<Step>} */
  let folded = new Set();
  let rows = unfoldedRows(folded);
  let shown = steps[0];
  const shownRow = () => (hasRow(shown) ? shown : (shown.opener ?? shown));

  function draw() {
    sheet.style.height = `${rows.length * ROW_HEIGHT}px`;
    const first = Math.floor(panel.scrollTop / ROW_HEIGHT);
    const inSight = rows.slice(first, first + Math.ceil(panel.clientHeight / ROW_HEIGHT) + 1);
    const depths = inSight.map((step) => step.depth);
    const hiddenLevels = Math.max(0, Math.max(...depths) - MOST_LEVELS);
    const drawn = inSight.map((step, position) => {
      const row = treeRow(step, shown, folded.has(step), () => toggle(step));
      row.classList.toggle("current", step === shownRow());
      row.style.top = `${(first + position) * ROW_HEIGHT}px`;
      row.style.paddingLeft = `${4 + Math.max(0, step.depth - hiddenLevels) * INDENT}px`;
      return row;
    });
    sheet.replaceChildren(...drawn);
  }

  /** @param {Step} call */
  function toggle(call) {
    if (!folded.delete(call)) folded.add(call);
    rows = unfoldedRows(folded);
    if (call.index < shown.index && shown.index <= call.last) goTo(call.index);
    draw();
  }

  /** @param {Step} step */
  function show(step) {
    shown = step;
    const count = folded.size;
    for (let call = step.parent; call && folded.size; call = call.parent) folded.delete(call);
    if (folded.size !== count) rows = unfoldedRows(folded);
    sheet.style.height = `${rows.length * ROW_HEIGHT}px`;
    const top = rows.indexOf(shownRow()) * ROW_HEIGHT;
    if (top < panel.scrollTop || top + 2 * ROW_HEIGHT > panel.scrollTop + panel.clientHeight) {
      panel.scrollTop = top - panel.clientHeight / 2;
    }
    draw();
  }

  byId("fold").onclick = () => {
    const call = [shownRow(), shown.parent].find((step) => step && step.last > step.index);
    if (call) toggle(call);
  };
  byId("fold-all").onclick = () => {
    folded = new Set(folded.size ? [] : steps.filter((step) => step.last > step.index));
    rows = unfoldedRows(folded);
    show(shown);
  };
  panel.onscroll = draw;
  new ResizeObserver(draw).observe(panel);
  return show;
}

/** @param {Set<Step>} folded */
function unfoldedRows(folded) {
  const rows = [];
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    if (hasRow(step)) rows.push(step);
    if (folded.has(step)) index = step.last;
  }
  return rows;
}

/**
 * @param {Step} step
 * @param {Step} shown
 * @param {boolean} isFolded
 * @param {() => void} toggle
 */
function treeRow(step, shown, isFolded, toggle) {
  const { label, tone = "" } = wordsFor(step);
  const canFold = step.last > step.index;
  const sign = canFold ? (isFolded ? "▸" : "▾") : { good: "✓", bad: "✗", "": "" }[tone];
  const handle = element("span", `toggle ${tone}`, sign);
  const row = element("div", "row", handle, element("span", "label", label, result(step, shown)));
  row.classList.toggle("later", step.index > shown.index);
  if (hasTracks) row.append(track(step, tone));
  // A click would be lost if the row were drawn anew between the press and the release.
  row.onmousedown = (event) => (canFold && event.target === handle ? toggle() : goTo(step.index));
  return row;
}

/**
 * How a call has ended.
 * @param {Step} call
 * @param {Step} shown
 */
function result(call, shown) {
  const { closer } = call;
  if (!closer) {
    const isOpen = call.last === steps.length - 2 && ending.kind !== "success";
    const goesOn = call.kind === "call" && program.language === "csr" && !isOpen && !ending.isCut;
    return element("span", "faint", goesOn ? " → calls itself" : "");
  }
  if (hasRow(closer)) return "";
  const taken = closer.cursor ? say` took ${consumed(closer.cursor)}` : "";
  const words =
    closer.kind === "fail"
      ? element("span", "bad", " fails")
      : say`${taken} → ${valueNode(closer.value)}`;
  return element(
    "span",
    closer.index > shown.index && call.index <= shown.index ? "later" : "",
    words,
  );
}

/**
 * A bar for the part of the input that the step has consumed.
 * @param {Step} step
 * @param {string} tone
 */
function track(step, tone) {
  const last = step.closer && !hasRow(step.closer) ? step.closer : step;
  if (last.cursor?.subject !== INPUT) return element("span", "track");
  const { from, at } = last.cursor;
  const length = Math.max(1, subjects[INPUT].length);
  const bar = element("span", last.kind === "fail" ? "bad" : tone || "constant");
  bar.style.left = `${(100 * from) / length}%`;
  bar.style.width = `${(100 * (at - from)) / length}%`;
  return element("span", "track", bar);
}
