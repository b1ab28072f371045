// What the page of each language shows after stepping.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { explore, program, root } from "./browser.js";

test("Redivider: calls, what they take and give, and a lost alternative", async (t) => {
  const source = 'pair: { key: atom; /=/; atom + "=" + key }.\natom: /\\d+/ | /[a-zé]+/.\n';
  const { text, texts, press } = await explore(t, program("swap.rdv", source), ["--input", "é=12"]);
  await press("ArrowRight", 3);
  assert.match(await text("#caption"), /^The alternative \/\\d\+\/ is given up/);
  assert.equal(await text("#source mark"), "/\\d+/");
  assert.match(await text("#rust .current"), /trace_give_up/);
  await press("ArrowRight");
  assert.equal(await text(".subject mark.good"), "é");
  assert.equal(await text("#source mark"), "/[a-zé]+/");
  assert.deepEqual(await texts(".row .label"), [
    "start",
    'pair took "é=12" → "12=é"',
    'atom took "é" → "é"',
    "give up /\\d+/",
    '/[a-zé]+/ matches "é"',
    '/=/ matches "="',
    'atom took "12" → "12"',
    '/\\d+/ matches "12"',
    "end",
  ]);
  assert.deepEqual(await texts(".line button"), ["1×", "2×"]);
  assert.equal(await text("#output"), "");
  await press("End");
  assert.equal(await text("#output"), "12=é");
});

test("grammar: each match and its replacement, forward and back", async (t) => {
  const source = "pair = x x\n'! x = pair pair\nstdout = char\n. x x x x x";
  const { text, texts, press } = await explore(t, program("halve.gram", source));
  await press("ArrowRight", 2);
  assert.deepEqual(await texts(".symbols"), ["pairpairx", "!xx"]);
  assert.deepEqual(await texts(".symbols mark"), ["pairpair", "!x"]);
  assert.match(await text("#rust .current"), /^fn rule_2/);
  await press("ArrowRight");
  assert.equal(await text("#output mark"), "!");
  await press("ArrowLeft", 2);
  assert.deepEqual(await texts(".symbols mark"), ["xx", "xx", "pair", "pair"]);
  assert.equal(await text("#source mark"), "pair = x x");
  assert.equal(await text("#output"), "");
  await press("o");
  assert.match(await text("#story"), /^Step 4 of 4\. The rule pair = x x/);
});

test("grammar: the picture of Rule 110 has its generations", async (t) => {
  const { page, text, press } = await explore(t, join(root, "examples/grammar/rule110.gram"));
  await page.selectOption("#zoom", "near");
  await press("End");
  const generations = (await text("#output")).trim().split("\n");
  const lastRow = await page.evaluate(() => {
    const canvas = document.getElementById("canvas");
    const { data } = canvas.getContext("2d").getImageData(1, canvas.height - 1, 64, 1);
    return Array.from({ length: 64 }, (_, x) => (data[4 * x] < 128 ? "#" : ".")).join("");
  });
  assert.equal(generations.length, 64);
  assert.equal(lastRow, generations.at(-1));
});

test("grammar: a tape stays in its place, and a queue does not wander off", async (t) => {
  const size = ({ page }) =>
    page.locator("canvas").evaluate(({ width, height }) => [width, height]);
  const tape = join(root, "examples/grammar/rule110.gram");
  assert.deepEqual(await size(await explore(t, tape, ["--max-steps", "500"])), [67, 501]);
  const queue = program("walk.gram", "front = front a\na back = back\n. front a a a a back");
  assert.deepEqual(await size(await explore(t, queue, ["--max-steps", "100"])), [6, 101]);
});

test("RE-type: how the colon cuts, and rounds with their types", async (t) => {
  const source = "\\Vretype2d\n(a-z+ , 0-9*) i $i: ^w ^n $n: $w .* a ^d `$d $a'\n";
  const { text, texts, press } = await explore(t, program("cut.retype", source), [
    "--input",
    "ab,12",
  ]);
  await press("ArrowRight", 2);
  assert.deepEqual(await texts(".piece"), ['"ab"a-z+ $w', '","constant', '"12"0-9* $n']);
  await press("ArrowRight", 4);
  assert.match(await text("#caption"), /round for the piece "2"\. Its value so far is "1ab"/);
  assert.deepEqual(await texts(".frame.current td"), [
    "$a",
    '"1ab"',
    "of type .*",
    "$d",
    '"2"',
    "of type 0-9",
  ]);
  assert.equal(await text(".piece.current code"), '"2"');
  await press("ArrowRight");
  assert.match(await text("#caption"), /^The round gives "21ab", of the type/);
});

test("CSR: variables, and when each delayed argument is evaluated", async (t) => {
  const source =
    "#include std\npick(c, a, b) = c ? a + 1 : b;\nx := 2;\nprint(pick(1, x * 3, 1 / 0))";
  const { page, text, texts, press, step } = await explore(t, program("pick.csr", source));
  await press("ArrowRight", 2);
  assert.deepEqual(await texts("#state td:nth-child(2)"), [
    "2",
    "1",
    "delayed x * 3 (not evaluated until step 3)",
    "delayed 1 / 0 (no step evaluates it)",
  ]);
  await page.click("#state button");
  assert.equal(await step(), 3);
  assert.equal(await text("#source mark"), "x * 3");
  await press("ArrowRight", 2);
  assert.equal(await text("#caption"), "pick gives 7.");
  assert.match(await text(".frame.current"), /delayed x \* 3 = 6 \(evaluated at step 3\)/);
  await press("ArrowRight");
  assert.equal(await text("#output mark"), "7\n");
});

test("XeReg: the position, generations of groups, and backtracking", async (t) => {
  const source = "< x+ ((g ~ x+) z | (g ~ x) (g ~ .$) x y)";
  const { text, texts, press } = await explore(t, program("back.xereg", source), [
    "--input",
    "xxy",
  ]);
  const stepTo = async (caption) => {
    for (let count = 0; count < 40; count++) {
      await press("ArrowRight");
      if (caption.test(await text("#caption"))) return;
    }
    assert.fail(`no step says ${caption}`);
  };
  const groups = () => texts("#state td:nth-child(-n + 2)");
  await stepTo(/^The group g is defined as "xx"/);
  assert.equal(await text(".subject mark.done"), "xx");
  await stepTo(/is given up/);
  assert.deepEqual(await groups(), []);
  await stepTo(/^The group g' is defined as "y"/);
  assert.deepEqual(await groups(), ["g'", '"y"', "g", '"x"']);
  await stepTo(/^Backtracking: x\+ took "xx"/);
  assert.equal(await text(".subject mark.bad"), "xx");
  assert.deepEqual(await groups(), []);
  await stepTo(/^The pattern is done\. Its match is "xxy"/);
});
