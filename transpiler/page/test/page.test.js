// What is the same in every language: moving, failures, long runs, and any text.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { explore, program, root } from "./browser.js";

const NEST = 'main: nest + nest.\nnest: { /\\(/; inner: nest; /\\)/; inner + "x" } | "".\n';
const nest = (t, input, settings) =>
  explore(t, program("nest.rdv", NEST), ["--input", input], settings);

test("keys step over and out, a line leads to its next step, and play runs on", async (t) => {
  const { page, text, press, step, slideTo } = await nest(t, "(())()");
  await press("ArrowRight", 2);
  await press("Shift+ArrowRight");
  assert.equal(await text("#caption"), 'nest has consumed "(())", and gives "xx".');
  await press("Shift+ArrowLeft");
  assert.equal(await step(), 2);
  await press("ArrowRight", 2);
  await press("o");
  assert.match(await text("#caption"), /"\(\(\)\)"/);

  await slideTo(1);
  await page.click(".line:nth-child(2)");
  assert.equal(await step(), 2);
  await page.focus(".line:nth-child(1) button");
  await press("Enter");
  assert.equal(await step(), 1);

  await page.selectOption("#speed", "1000");
  await press("p");
  await page.getByText("The run ends.").waitFor();
  assert.equal(await text("#play-name"), "Play");
});

test("a line that has no step of its own has its count, unless it never ran", async (t) => {
  const counts = async (name, lines, input) => {
    const { texts } = await explore(t, program(name, lines.join("\n")), ["--input", input]);
    return (await texts(".line > :nth-child(2)")).join();
  };
  const redivider = ["main: {", "  /a/;", "  main", "}", '| ""', '| "x".'];
  assert.equal(await counts("lines.rdv", redivider, "aa"), "3×,3×,2×,,1×,");
  const csr = ["#include std", "f(n, unused) = n", "  ? f(n - 1, 0)", "  : 7;", "f(2,", "  1 / 0)"];
  assert.equal(await counts("lines.csr", csr, ""), ",3×,2×,1×,1×,");
  const retype = ["[a* .*] i $i:", "  ^x", "  `$x $x'", "  ^y", "  `$y b'"];
  assert.equal(await counts("lines.retype", retype, "a"), "1×,1×,1×,,");
  assert.equal(await counts("lines.xereg", ["[F ~ ø @a]", "F", "F"], "aa"), "2×,1×,1×");
});

test("a call folds, and unfolds for a step inside it", async (t) => {
  const { texts, press } = await nest(t, "(())()");
  const rows = async () => (await texts(".row")).length;
  const all = await rows();
  await press("ArrowRight");
  await press("f");
  assert.equal(await rows(), 3);
  await press("ArrowRight");
  assert.equal(await rows(), all);
  await press("a");
  assert.equal(await rows(), 5);
});

test("a failure opens at its step, with the open calls", async (t) => {
  const { page, text, texts, press } = await nest(t, "((]");
  assert.match(await text("#error"), /^error: hard failure at line 1, column 3/);
  assert.equal(await text("#source mark.bad"), "/\\)/");
  assert.deepEqual(await texts(".frame"), ["nest", "nest", "main"]);
  await press("Home");
  assert.ok(await page.isHidden("#error"));
  await page.getByRole("button", { name: "Failure" }).click();
  assert.ok(await page.isVisible("#error"));
});

test("an error marks its own place, also in an included file, and a limit has a page", async (t) => {
  program("ratio.csr", "#include std\n/* 😀 */ ratio(n) = n > 3 ? 1 / (n - 4) : ratio(n + 1);");
  const main = program("main.csr", '#include "ratio.csr"\nratio(0)');
  const failed = await explore(t, main);
  assert.deepEqual(await failed.texts("#source h3"), ["main.csr", "ratio.csr"]);
  assert.equal(await failed.text("#source mark.bad"), "/");
  const limited = await explore(t, main, ["--max-steps", "2"]);
  assert.match(await limited.text("#caption"), /^The run reaches a limit here\./);
  assert.match(await limited.text("#error"), /step limit of 2/);
  const cut = await explore(t, main, ["--keep", "2"]);
  assert.equal(await cut.text("#caption"), "The page has no more steps. Later, the run fails.");
  assert.equal(await cut.text("#source mark.bad"), "/");
  assert.equal(await cut.text("#state"), "The page lacks the steps that led here.");
});

test("source, input and output stay text", async (t) => {
  const markup = "</script><!--<script><img src=x onerror=alert(1)>&amp;/* script */\u2028";
  const source = `main: /(?s).*/ + "${markup}". # ${markup}`;
  const file = program("<b>.rdv", source);
  const { page, text, press } = await explore(t, file, ["--input", markup]);
  await press("ArrowRight", 2);
  assert.equal(await text(".line > :last-child"), source);
  assert.equal(await text("#input"), markup);
  assert.equal(await text(".subject"), markup);
  await press("End");
  assert.equal(await text("#output"), markup + markup);
  assert.equal(await page.locator("img, b").count(), 0);
});

test("a long run is cut, and its page stays small and quick", async (t) => {
  const { page, text, bytes } = await explore(t, join(root, "tests/bench/programs/beaver.gram"));
  assert.match(await text("#outcome"), /cut: this page has its first 20,000 steps/);
  assert.ok(bytes < 10e6, `${bytes} bytes`);
  const milliseconds = await page.evaluate(() => {
    const slider = document.getElementById("slider");
    const start = performance.now();
    for (let count = 0; count < 100; count++) {
      slider.value = (count * 7919) % 20000;
      slider.dispatchEvent(new Event("input"));
    }
    return (performance.now() - start) / 100;
  });
  assert.ok(milliseconds < 100, `${milliseconds} ms for a jump`);
});

test("an endless run that writes all the time, or reports nothing, is stopped", async (t) => {
  const source = 'read(stdin) ? while(1, print("<" * 999)) : sum(range(0, 1000000000000))';
  const file = program("endless.csr", `#include lists\n${source}`);
  const loud = await explore(t, file, ["--input", "loud"]);
  assert.match(await loud.text("#outcome"), /cut.*stopped after 3 seconds/);
  assert.ok(loud.bytes < 10e6, `${loud.bytes} bytes`);
  await loud.press("End");
  assert.match(await loud.text("#output"), /and [\d,]+ more bytes$/);
  const silent = await explore(t, file);
  assert.match(await silent.text("#outcome"), /took 3 steps\. It was stopped/);
});

test("the input is still known after many other texts were parsed", async (t) => {
  const source = 'main: { /$/; "" } | { all: /.*/[/./]; main }.';
  const input = "abcdefghijklmnopqrstuvwxyz";
  const { text, press } = await explore(t, program("many.rdv", source), ["--input", input]);
  await press("End");
  assert.equal(await text("#state h3"), "The input, at byte 26 of 26");
});

test("each panel has a place of its own, in a wide and in a narrow window", async (t) => {
  const grammar = await explore(t, join(root, "examples/grammar/cat.gram"), ["--input", "a"]);
  for (const { page } of [grammar, await nest(t, "()")]) {
    for (const width of [1280, 340]) {
      await page.setViewportSize({ width, height: 800 });
      const panels = await page.locator("section:visible").all();
      const boxes = await Promise.all(panels.map((panel) => panel.boundingBox()));
      assert.equal(boxes.length, 6);
      const overlap = (a, b) =>
        a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
      for (const box of boxes) {
        assert.ok(box.width > 150 && box.height > 40 && box.x + box.width <= width);
        assert.deepEqual(
          boxes.filter((other) => overlap(box, other)),
          [box],
        );
      }
    }
  }
});

test("it is dark where the system is, and fits a narrow window", async (t) => {
  const brightness = ({ page }) =>
    page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)[0]));
  assert.ok((await brightness(await nest(t, "()"))) > 200);
  const viewport = { width: 340, height: 640 };
  const narrow = await nest(t, `(${"]".repeat(200)}`, { colorScheme: "dark", viewport });
  assert.ok((await brightness(narrow)) < 50);
  assert.equal(await narrow.page.evaluate(() => document.documentElement.scrollWidth), 340);
});
