// Building elements. A string always becomes text, and never markup.

/** @typedef {Node | string} Part */

/** In characters. It leaves room in a narrow panel. */
const MOST_HANG = 20;
/** How many pixels should be in sight above and below what is marked. */
const CLEARANCE = 20;

/**
 * @param {string} tag
 * @param {string} className
 * @param {Part[]} parts
 */
export function element(tag, className, ...parts) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...parts);
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string} id That of a slider or a menu. */
export function control(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} text */
export function code(text) {
  return element("code", "", text);
}

/**
 * A template whose gaps may hold elements.
 * @param {TemplateStringsArray} words
 * @param {(Part | number)[]} gaps
 */
export function say(words, ...gaps) {
  const sentence = element("span", "", words[0]);
  for (const [index, gap] of gaps.entries()) {
    sentence.append(typeof gap === "number" ? gap.toLocaleString("en") : gap, words[index + 1]);
  }
  return sentence;
}

/**
 * @param {Part[]} parts
 * @param {string} separator
 */
export function joined(parts, separator) {
  return element("span", "", ...parts.flatMap((part) => [separator, part]).slice(1));
}

/**
 * An empty element for the line of code `text`.
 * @param {string} text
 */
export function codeLine(text) {
  const line = element("div", "hangs");
  const indentation = Math.max(0, text.search(/[^ ]/));
  line.style.setProperty("--hang", `${Math.min(indentation + 2, MOST_HANG)}ch`);
  return line;
}

/**
 * Scrolls `panel`, and not the page, if `target` is out of sight.
 * @param {HTMLElement} panel
 * @param {Element | null | undefined} target
 */
export function reveal(panel, target) {
  if (!target) return;
  const { top, bottom } = target.getBoundingClientRect();
  const view = panel.getBoundingClientRect();
  if (top < view.top + CLEARANCE || bottom > view.bottom - CLEARANCE) {
    const margin = Math.max(0, view.height - (bottom - top)) / 2;
    panel.scrollTop += top - view.top - margin;
  }
}

/** @param {number} step Asks the page to show it. */
export function goTo(step) {
  document.dispatchEvent(new CustomEvent("goto", { detail: step }));
}
