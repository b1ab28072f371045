// The open calls with their variables, RE-type's cuts, and CSR's delayed values and globals.

import { code, element, goTo, say } from "./dom.js";
import { ending } from "./recording.js";
import { spotOf, steps, subjects } from "./steps.js";
import { excerpt, quoted, slice, valueNode } from "./values.js";

/** @import { Value } from "./recording.js" */
/** @import { Step } from "./steps.js" */

/** @typedef {{ name: string, type: string, value?: Value, step: Step }} Variable */

const MOST_FRAMES = 12;
/** How many characters of a variable are shown. */
const LONG = 200;

/** The steps at which each thunk is evaluated. @type {Map<number, Step[]>} */
const evaluations = new Map();
/** The steps that bind a variable, by the call that they are in. @type {Map<Step | undefined, Step[]>} */
const bindings = new Map();

for (const step of steps) {
  if (step.thunk !== undefined) addTo(evaluations, step.thunk, step);
  const role = step.value && spotOf(step)?.role;
  if (role === "local") addTo(bindings, step.parent, step);
  if (role === "global") addTo(bindings, undefined, step);
}

/**
 * @template Key
 * @param {Map<Key, Step[]>} lists
 * @param {Key} key
 * @param {Step} step
 */
function addTo(lists, key, step) {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)?.push(step);
}

/** @param {Step} now */
export function frameParts(now) {
  // Steps that the page lacks may have changed any variable.
  if (now.kind === "end" && ending.isCut) return [];
  const parts = [];
  const globals = variablesOf(undefined, now);
  if (globals.length)
    parts.push(element("div", "", element("h3", "", "Global variables"), table(globals, now)));
  const isCall = now.arguments || now.pieces || now.kind === "force";
  let call = now.opener ?? (isCall ? now : now.parent);
  if (call?.index) parts.push(element("h3", "", "Open calls, the innermost first"));
  let inner = now;
  for (let count = 0; call && count < MOST_FRAMES; count++) {
    const variables = variablesOf(call, now);
    if (call.index || variables.length) {
      const contents = [frameTitle(call), pieces(call, inner), table(variables, now)];
      parts.push(element("div", count ? "frame" : "frame current", ...contents));
    }
    inner = call;
    call = call.parent;
  }
  if (call?.index) parts.push(element("p", "faint", say`and ${call.depth + 1} more`));
  return parts;
}

/** @param {Step} call */
function frameTitle(call) {
  const spot = spotOf(call);
  if (!spot) return "the main program";
  if (call.kind === "force") return say`evaluating ${excerpt(spot)}`;
  if (call.kind === "cut") return say`the colon on ${element("code", "type", spot.type)}`;
  return element("code", "function", spot.name);
}

/**
 * @param {Step | undefined} call None stands for the globals.
 * @param {Step} now
 */
function variablesOf(call, now) {
  /** @type {Map<string | number, Variable>} */
  const variables = new Map();
  for (const [position, value] of (call?.arguments ?? []).entries()) {
    const { name = "", type = "" } = spotOf(call ?? now)?.labels[position] ?? {};
    variables.set(name || position, { name, type, value, step: call ?? now });
  }
  for (const step of bindings.get(call) ?? []) {
    if (step.index > now.index) break;
    const { name = "", type = "" } = spotOf(step) ?? {};
    variables.set(name, { name, type, value: step.value, step });
  }
  return [...variables.values()];
}

/**
 * @param {Variable[]} variables
 * @param {Step} now
 */
function table(variables, now) {
  const rows = variables.map(({ name, type, value, step }) => {
    const cells = [
      name ? code(name) : element("i", "faint", "argument"),
      element("span", "", valueNode(value, LONG), fate(value, now)),
      type ? say`${element("small", "", "of type")} ${element("code", "type", type)}` : "",
    ];
    const isNew = step === now && !now.arguments;
    return element("tr", isNew ? "current" : "", ...cells.map((cell) => element("td", "", cell)));
  });
  return element("table", "", ...rows);
}

/**
 * When a delayed value is evaluated, and to what.
 * @param {Value | undefined} value
 * @param {Step} now
 */
function fate(value, now) {
  if (value?.thunk === undefined) return "";
  const all = evaluations.get(value.thunk) ?? [];
  const step = all.findLast(({ index }) => index <= now.index) ?? all[0];
  if (!step)
    return element("small", "", ` (no step ${ending.isCut ? "of this page " : ""}evaluates it)`);
  const link = element("button", "link", `step ${step.index}`);
  link.onclick = () => goTo(step.index);
  if (step.index > now.index) return element("small", "", say` (not evaluated until ${link})`);
  if (!step.closer || step.closer.index > now.index) {
    return element("small", "", say` (being evaluated since ${link})`);
  }
  return say` = ${valueNode(step.closer.value, LONG)} ${element("small", "", say`(evaluated at ${link})`)}`;
}

/**
 * The string that a colon has cut, with a box for each piece.
 * @param {Step} cut
 * @param {Step} inner The step inside it that is open.
 */
function pieces(cut, inner) {
  const spot = spotOf(cut);
  if (!cut.pieces || !cut.cursor || !spot) return "";
  const { subject } = cut.cursor;
  const isLoop = spot.role === "star" || spot.role === "plus";
  const current = isLoop ? roundOf(cut, inner) : -1;
  const boxes = element("div", "pieces");
  /** @type {(from: number, to: number, className: string, label: string) => void} */
  const add = (from, to, className, label) => {
    const text = quoted(slice(subject, from, Math.min(to, from + LONG)), to - from);
    boxes.append(element("div", `piece ${className}`, text, element("small", "", label)));
  };
  let at = 0;
  for (const [position, [from, to]] of cut.pieces.entries()) {
    if (from > at) add(at, from, "fixed", "constant");
    const { name = "", type = "" } = spot.labels[position] ?? {};
    const label = isLoop ? `${position + 1}` : `${type} ${name}`;
    add(from, to, position === current ? "current" : "", label);
    at = to;
  }
  const { length } = subjects[subject];
  const rest = { sequence: "constant", class: "" }[String(spot.role)] ?? "more rounds";
  if (length > at) add(at, length, "fixed", rest);
  return boxes;
}

/**
 * The position of the piece that a loop is at. A round on a last, empty piece can repeat.
 * @param {Step} cut
 * @param {Step} inner
 */
function roundOf(cut, inner) {
  let position = spotOf(cut)?.role === "plus" ? 0 : -1;
  for (
    let index = cut.index + 1;
    index <= Math.min(inner.index, cut.last);
    index = steps[index].last + 1
  ) {
    if (steps[index].kind === "call" && spotOf(steps[index])?.role === "round") position++;
  }
  const [from, to] = cut.pieces?.at(-1) ?? [0, 1];
  return from === to ? Math.min(position, (cut.pieces?.length ?? 0) - 1) : position;
}
