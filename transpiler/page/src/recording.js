// The data in the page. `esoforge explore` writes the program, and its executable the rest.

/**
 * A part of a file, in UTF-16 units.
 * @typedef {{ file: number, from: number, to: number }} Stretch
 */

/**
 * @typedef {object} SourceFile
 * @property {string} name
 * @property {string} text
 * @property {number} firstLine
 * @property {[from: number, to: number, category: string][]} colours
 */

/**
 * A part of the program that reports events.
 * @typedef {object} Spot
 * @property {"parser" | "regex" | "alternative" | "rule" | "function" | "binding" | "round"
 *   | "sequence" | "choice" | "star" | "plus" | "class" | "colon" | "local" | "global" | "delayed"
 *   | "effect" | "while" | "search" | "pattern" | "repetition" | "definition" | "line"} role
 * @property {string} name
 * @property {string} type
 * @property {{ name: string, type: string }[]} labels One for each argument or piece.
 * @property {Stretch | null} source
 * @property {{ section: number, firstLine: number, lastLine: number } | null} rust
 */

/**
 * A value has the start of a `text` of `length` bytes, or is `shown` in its language's notation.
 * Otherwise it has not been evaluated, and has its `thunk` if the program itself has delayed it.
 * @typedef {{ text?: string, length?: number, shown?: string, thunk?: number, spot?: number }} Value
 */

/**
 * The step is about the bytes `from` to `at` of a subject. In XeReg, the match in progress has its
 * `start`, and `groups` stands for all groups that are defined.
 * @typedef {{ subject: number, start: number, from: number, at: number, groups: number }} Cursor
 */

/**
 * @typedef {"start" | "call" | "force" | "cut" | "search" | "return" | "fail" | "try" | "match"
 *   | "mismatch" | "giveUp" | "giveBack" | "define" | "conclude" | "set" | "give" | "repeat"
 *   | "rewrite" | "end"} Kind
 */

/**
 * @typedef {object} StepEvent
 * @property {Kind} kind
 * @property {number} depth
 * @property {number} [spot]
 * @property {Cursor} [cursor]
 * @property {Value[]} [arguments]
 * @property {Value} [value]
 * @property {number} [thunk]
 * @property {[from: number, to: number][]} [pieces]
 * @property {string} [letter] That of a new group, which has at least so many `primes`.
 * @property {number} [primes]
 * @property {number} [before] The groups to which it is added.
 * @property {boolean} [isStopped]
 * @property {number[][]} [matches] Each has its position and length, how many symbols stay at its
 *   start and at its end, and then the new symbols between those.
 */

/**
 * grammar's initial sequence. A symbol below `firstName` is a byte.
 * @typedef {{ kind: "begin", firstName: number, names: string[], symbols: number[] }} Beginning
 */

/**
 * @typedef {object} Ending
 * @property {"success" | "error" | "stopped"} kind
 * @property {boolean} [isCut] Whether the run had more steps than these.
 * @property {number} [bytesRead]
 * @property {number} [bytesWritten]
 * @property {number} [seconds] After which it was stopped.
 * @property {number} [exit]
 * @property {string} [message]
 * @property {Stretch | null} [mark]
 */

/**
 * @typedef {object} Data
 * @property {{ language: string, languageTitle: string, files: (SourceFile | null)[],
 *   spots: Spot[], rust: string[] }} program
 * @property {(StepEvent | Beginning | { kind: "subject", text: string, length: number }
 *   | { kind: "input", bytes: string } | { kind: "output", bytes: string }
 *   | { kind: "reach", spot: number })[]} events
 * @property {Ending} ending
 */

/** @type {Data} */
export const { program, events, ending } = JSON.parse(
  document.getElementById("data")?.textContent ?? "",
);
