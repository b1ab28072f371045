// The events as steps that know their place in the tree of calls, and the ways to move among them.

import { ending, events, program } from "./recording.js";

/** @import { Beginning, Spot, StepEvent, Stretch } from "./recording.js" */

/**
 * @typedef {object} Links
 * @property {number} index
 * @property {number} written How many bytes of output there are after it.
 * @property {number} last The index of the last step inside it.
 * @property {Step} [parent] The call that it is in. At the top that is the start.
 * @property {Step} [closer] The step at which this call ends.
 * @property {Step} [opener] The call that this step ends.
 */

/** @typedef {StepEvent & Links} Step */

/** The first is the start, and the last is the end. @type {Step[]} */
export const steps = [{ kind: "start", depth: 0, index: 0, written: 0, last: 0 }];

/** The texts that cursors point into, or their starts. @type {{ bytes: Uint8Array, length: number }[]} */
export const subjects = [];

/** The first subject of Redivider and XeReg. */
export const INPUT = 0;

/** Each character stands for a byte. */
export const streams = { input: "", output: "" };

/** Each time that the run comes to a line, with the next step. @type {{ spot: number, index: number }[]} */
export const arrivals = [];

/** @type {Beginning | undefined} */
export let beginning;

/** The calls that are open while the events are read. @type {Step[]} */
const openCalls = [];

for (const event of events) {
  if (event.kind === "subject") {
    subjects.push({ bytes: new TextEncoder().encode(event.text), length: event.length });
  } else if (event.kind === "input" || event.kind === "output") {
    streams[event.kind] += event.bytes;
  } else if (event.kind === "reach") {
    arrivals.push({ spot: event.spot, index: steps.length });
  } else if (event.kind === "begin") {
    beginning = event;
  } else {
    addStep(event);
  }
}
addEnd();

/** @param {StepEvent} event */
function addStep(event) {
  const index = steps.length;
  /** @type {Step} */
  const step = { ...event, index, written: streams.output.length, last: index };
  for (let call = openCalls.at(-1); call && call.depth >= step.depth; call = openCalls.at(-1)) {
    openCalls.pop();
    call.last = index - 1;
    if (closes(step) && call.depth === step.depth) {
      call.closer = step;
      step.opener = call;
    }
  }
  step.parent = openCalls.at(-1) ?? steps[0];
  steps.push(step);
  if (["call", "force", "cut", "search"].includes(step.kind)) openCalls.push(step);
}

/** An error comes where the last step has left the run, unless steps are missing in between. */
function addEnd() {
  const previous = steps[steps.length - 1];
  const innermost = openCalls.at(-1);
  addStep({ kind: "end", depth: 0 });
  const end = steps[steps.length - 1];
  if (ending.mark) end.spot = spotAround(ending.mark);
  if (ending.isCut) return;
  end.cursor = previous.cursor;
  if (ending.kind !== "success") {
    end.parent = innermost ?? steps[0];
    end.spot ??= previous.spot;
  }
}

/**
 * The smallest part of the program that has all of a stretch.
 * @param {Stretch} stretch
 */
function spotAround({ file, from, to }) {
  let smallest;
  let length = Infinity;
  for (const [spot, { source }] of program.spots.entries()) {
    const hasIt = source?.file === file && source.from <= from && to <= source.to;
    if (hasIt && source.to - source.from < length) {
      smallest = spot;
      length = source.to - source.from;
    }
  }
  return smallest;
}

/** @param {Step} step */
export function closes(step) {
  return step.kind === "return" || step.kind === "fail";
}

/**
 * @param {{ spot?: number }} step
 * @returns {Spot | undefined}
 */
export function spotOf(step) {
  return step.spot === undefined ? undefined : program.spots[step.spot];
}

/**
 * The nearest step in that direction that `fits`, or else the start or the end.
 * @param {Step} from
 * @param {1 | -1} direction
 * @param {(step: Step) => boolean} fits
 */
function nearest(from, direction, fits) {
  let index = from.index + direction;
  while (index > 0 && index < steps.length - 1 && !fits(steps[index])) index += direction;
  return index;
}

/**
 * Past all that a call does, or past the steps of one rule in a row.
 * @param {Step} from
 * @param {1 | -1} direction
 */
export function stepOver(from, direction) {
  if (beginning) return nearest(from, direction, (step) => step.spot !== from.spot);
  return nearest(from, direction, (step) => step.depth <= from.depth);
}

/**
 * To the end of the call around it, or to the first step of the next pass over the rules.
 * @param {Step} from
 */
export function stepOut(from) {
  if (!beginning) return nearest(from, 1, (step) => step.depth < from.depth);
  return nearest(from, 1, (step) => (step.spot ?? 0) <= (steps[step.index - 1].spot ?? -1));
}
