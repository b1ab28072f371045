// grammar's space-time picture: a row for each step, and a colour for each symbol.

import { byId, control, element, goTo } from "./dom.js";
import { edits, peaks, sequenceAfter, symbolColour, symbolName } from "./sequence.js";
import { beginning, steps } from "./steps.js";

/** @import { Edit } from "./sequence.js" */
/** @import { Step } from "./steps.js" */

/** The canvas has no more rows or columns than this. Of more, it shows a sample. */
const MOST_PIXELS = 1200;
/** How many steps a closer look has. */
const NEAR_STEPS = 120;
/** In pixels. */
const LARGEST_CELL = 24;
const MOST_IN_LEGEND = 40;

export function pictureView() {
  const canvas = /** @type {HTMLCanvasElement} */ (byId("canvas"));
  const rowCount = steps.length - 1;
  let shown = steps[0];
  let drawn = { first: -1, count: 0 };

  /** @param {Step} step */
  function show(step) {
    shown = step;
    const row = Math.min(step.index, rowCount - 1);
    const isWhole = control("zoom").value === "whole";
    const first = isWhole ? 0 : row - (row % NEAR_STEPS);
    if (first !== drawn.first) {
      drawn = { first, count: Math.min(rowCount - first, isWhole ? rowCount : NEAR_STEPS) };
      drawRows(canvas, drawn.first, drawn.count);
    }
    byId("now").style.top = `${(100 * (row - first)) / drawn.count}%`;
    byId("now").style.height = `${100 / drawn.count}%`;
  }

  function redraw() {
    drawn.first = -1;
    show(shown);
  }

  byId("zoom").onchange = redraw;
  byId("anchor").onchange = redraw;
  matchMedia("(prefers-color-scheme: dark)").onchange = redraw;
  byId("sheet").onclick = (event) => {
    const { top, height } = canvas.getBoundingClientRect();
    goTo(drawn.first + Math.floor(((event.clientY - top) / height) * drawn.count));
  };
  fillLegend();
  control("anchor").value = drifts() ? "left" : "middle";
  return show;
}

function fillLegend() {
  const ranked = [...peaks].sort((a, b) => b[1] - a[1]).slice(0, MOST_IN_LEGEND);
  for (const [symbol] of ranked) {
    const isName = symbol >= (beginning?.firstName ?? 0);
    const entry = element("span", "", (isName ? "" : "'") + symbolName(symbol));
    entry.style.setProperty("--symbol", symbolColour(symbol));
    byId("legend").append(entry, " ");
  }
}

/** Whether the rows wander off if both their ends move, as those of a queue do. */
function drifts() {
  return columnsOf(placeRows("middle")).width > 1.25 * columnsOf(placeRows("left")).width;
}

/** @param {{ start: number, end: number }[]} rows */
function columnsOf(rows) {
  const left = rows.reduce((least, row) => Math.min(least, row.start), Infinity);
  return { left, width: rows.reduce((most, row) => Math.max(most, row.end - left), 1) };
}

/**
 * For each step, the columns at which its row starts and ends.
 * @param {string} anchor What stays in place.
 */
function placeRows(anchor) {
  let start = 0;
  let length = beginning?.symbols.length ?? 0;
  return edits.map((own) => {
    const [first] = own;
    const isAtLeftEnd =
      first && first.at <= 3 && first.at < length - first.at - first.removed.length;
    if (anchor === "middle" && isAtLeftEnd) start -= growthOfTape(first);
    for (const { removed, added } of own) length += added.length - removed.length;
    return anchor === "right" ? { start: -length, end: 0 } : { start, end: start + length };
  });
}

/**
 * A head or an end mark comes and goes, or stands in for a cell. Neither should move the tape.
 * @param {Edit} edit
 */
function growthOfTape({ removed, added }) {
  const isCell = (/** @type {number} */ symbol) => (peaks.get(symbol) ?? 0) > 2;
  const ofCells = added.filter(isCell).length - removed.filter(isCell).length;
  const ofAll = added.length - removed.length;
  return Math.abs(ofCells) < Math.abs(ofAll) ? ofCells : ofAll;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {number} first
 * @param {number} count
 */
function drawRows(canvas, first, count) {
  const rows = placeRows(control("anchor").value).slice(first, first + count);
  const { left, width } = columnsOf(rows);
  canvas.width = Math.min(width, MOST_PIXELS);
  canvas.height = Math.min(count, MOST_PIXELS);
  byId("sheet").style.maxWidth = `${width * LARGEST_CELL}px`;
  byId("sheet").style.maxHeight = `${count * LARGEST_CELL}px`;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const pixels = pixelsOfSymbols(context);
  const image = context.createImageData(canvas.width, canvas.height);
  const cells = new Uint32Array(image.data.buffer);
  for (let y = 0; y < canvas.height; y++) {
    const row = Math.floor((y * count) / canvas.height);
    const sequence = sequenceAfter(first + row);
    for (let x = 0; x < canvas.width; x++) {
      const position = left + Math.floor((x * width) / canvas.width) - rows[row].start;
      cells[y * canvas.width + x] = pixels.get(sequence[position]) ?? 0;
    }
  }
  context.putImageData(image, 0, 0);
}

/**
 * Each symbol's colour, as the four bytes that the canvas makes of it.
 * @param {CanvasRenderingContext2D} context
 */
function pixelsOfSymbols(context) {
  /** @type {Map<number, number>} */
  const pixels = new Map();
  for (const symbol of peaks.keys()) {
    context.canvas.style.color = symbolColour(symbol);
    context.fillStyle = getComputedStyle(context.canvas).color;
    context.fillRect(0, 0, 1, 1);
    pixels.set(symbol, new Uint32Array(context.getImageData(0, 0, 1, 1).data.buffer)[0]);
  }
  return pixels;
}
