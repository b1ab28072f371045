// XeReg's groups. Each definition adds a generation to those before it, and backtracking goes back
// to an earlier one.

import { code, element, say } from "./dom.js";
import { steps } from "./steps.js";
import { valueNode } from "./values.js";

/** @import { Step } from "./steps.js" */

/**
 * The primes that a letter has used up: all below `firstFree`, and some others.
 * @typedef {{ firstFree: number, others: number[] }} Taken
 */

/**
 * @typedef {object} Generation
 * @property {string} name
 * @property {Step} step
 * @property {number} count How many there are up to this one.
 * @property {Generation} [previous]
 * @property {Record<string, Taken>} taken
 */

const MOST_GENERATIONS = 30;

/** @type {Map<number | undefined, Generation>} */
const generations = new Map();

for (const step of steps) {
  if (step.kind === "define") generations.set(step.cursor?.groups, generationOf(step));
}

/**
 * A name that is taken gets one more prime. The run counts those only as far as the program reads.
 * @param {Step} step
 * @returns {Generation}
 */
function generationOf(step) {
  const { letter = "#", before } = step;
  const previous = generations.get(before);
  let { firstFree, others } = previous?.taken[letter] ?? { firstFree: 0, others: [] };
  let primes = Math.max(step.primes ?? 0, firstFree);
  while (others.includes(primes)) primes++;
  others = [...others, primes];
  while (others.includes(firstFree)) firstFree++;
  others = others.filter((other) => other > firstFree);
  const suffix = primes > 4 ? ` with ${primes} primes` : "'".repeat(primes);
  return {
    name: letter === "#" ? letter : letter + suffix,
    step,
    count: (previous?.count ?? 0) + 1,
    previous,
    taken: { ...previous?.taken, [letter]: { firstFree, others } },
  };
}

/** The latest of those `groups`. @param {number | undefined} groups */
export function generationAt(groups) {
  return generations.get(groups);
}

/** @param {Step} now */
export function groupParts(now) {
  if (generations.size === 0 || !now.cursor) return [];
  let generation = generationAt(now.cursor.groups);
  if (!generation) return [element("h3", "", "No group is defined.")];
  const table = element("table", "");
  for (let count = 0; generation && count < MOST_GENERATIONS; count++) {
    const { name, step } = generation;
    const latest = element("small", "", count === 0 ? "also called #" : "");
    const cells = [code(name), valueNode(step.value, 200), latest].map((cell) =>
      element("td", "", cell),
    );
    table.append(element("tr", step === now ? "current" : "", ...cells));
    generation = generation.previous;
  }
  const more = element("p", "faint", generation ? say`and ${generation.count} earlier ones` : "");
  return [element("div", "", element("h3", "", "Groups, the latest first"), table, more)];
}
