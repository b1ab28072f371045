// The input, and the output so far.

import { byId, element } from "./dom.js";
import { ending } from "./recording.js";
import { steps, streams } from "./steps.js";

/** @import { Step } from "./steps.js" */

/** How many bytes of earlier output are shown before the end. It only keeps a step quick. */
const RECENT_OUTPUT = 8000;

export function streamsView() {
  const input = bytesOf(streams.input);
  const output = bytesOf(streams.output);
  byId("input-panel").hidden = input.length === 0;
  byId("input").append(decoded(input), missing(input, ending.bytesRead));

  const panel = byId("output");
  return (/** @type {Step} */ step) => {
    const earlier = steps[step.index - 1]?.written ?? 0;
    const isEnd = step.kind === "end";
    const from = isEnd ? 0 : Math.max(0, earlier - RECENT_OUTPUT);
    const to = isEnd ? step.written : Math.min(step.written, earlier + RECENT_OUTPUT);
    // As a stream, so that a character whose bytes were written in two steps stays whole.
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    panel.replaceChildren(
      element("span", "faint", from > 0 ? "…" : ""),
      decoder.decode(output.subarray(from, earlier), { stream: true }),
      element("mark", "good", decoder.decode(output.subarray(earlier, to), { stream: !isEnd })),
      isEnd
        ? missing(output, ending.bytesWritten)
        : element("span", "faint", to < step.written ? "…" : ""),
    );
    panel.scrollTop = panel.scrollHeight;
  };
}

/** @param {string} characters One for each byte. */
function bytesOf(characters) {
  return Uint8Array.from(characters, (character) => character.charCodeAt(0));
}

/** @param {Uint8Array} bytes */
function decoded(bytes) {
  const encoding = { 65534: "utf-16le", 65279: "utf-16be" }[bytes[0] * 256 + bytes[1]];
  return new TextDecoder(encoding).decode(bytes);
}

/** @param {Uint8Array} kept The start of `total` bytes. */
function missing(kept, total = 0) {
  const count = total - kept.length;
  return element(
    "span",
    "faint",
    count > 0 ? `\n… and ${count.toLocaleString("en")} more bytes` : "",
  );
}
