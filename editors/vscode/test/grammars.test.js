// Runs the TextMate grammars through the tokenizer that VS Code uses.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const path = require("node:path");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const { grammars } = require("../package.json").contributes;

const read = (...parts) => fs.readFileSync(path.join(__dirname, "..", ...parts), "utf8");

const wasm = fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(read(grammars.find((each) => each.scopeName === scope).path)),
});

/** The tokens that have a colour, as `text=scope`, and whether a string or a bracket is left open. */
async function tokenize(language, source) {
  const grammar = await registry.loadGrammar(`source.${language}`);
  const tokens = [];
  let state = textmate.INITIAL;
  for (const line of source.split("\n")) {
    const result = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of result.tokens) {
      const scope = scopes.at(-1).replace(`.${language}`, "");
      if (scope !== "source" && !scope.startsWith("meta.")) {
        tokens.push(`${line.slice(startIndex, endIndex)}=${scope}`);
      }
    }
    state = result.ruleStack;
  }
  return { tokens, isOpen: state.depth > 1 };
}

const CASES = {
  redivider: [
    [
      "größe(a): a. # note",
      ["größe=entity.name.function", "a=variable.other", "# note=comment.line.number-sign"],
    ],
    [
      'a: { b: /"#\\//; "/\\ESC\\q" }.',
      [
        "b=variable.other.definition",
        '"#=string.regexp',
        "\\/=constant.character.escape",
        "\\ESC=constant.character.escape",
        "\\q=invalid.illegal.escape",
      ],
    ],
  ],
  grammar: [
    [
      "stdout chars = '# '\" char+ # note",
      [
        "stdout=keyword.other",
        "chars=variable.other.enummember",
        "'#=string.quoted.single",
        "'\"=string.quoted.single",
        "# note=comment.line.number-sign",
      ],
    ],
    ['. "a\n#b" q-1', ["#b=string.quoted.double", "q-1=variable.other.enummember"]],
  ],
  retype: [
    [
      "\\T t: a{2,} ^x $x # note",
      [
        "\\T=keyword.control",
        "{2,}=constant.numeric",
        "$x=variable.other",
        "# note=comment.line.number-sign",
      ],
    ],
    [
      '"$a # \\$b\\"" \\" \\q',
      [
        "$a # =string.quoted.double",
        "\\$b=variable.other",
        '\\"=constant.character.escape',
        "\\q=invalid.illegal.escape",
      ],
    ],
  ],
  csr: [
    [
      "#!/bin/x\n#operator grouping [ ] 90 /* a\nb */",
      [
        "#!/bin/x=comment.line.shebang",
        "#operator grouping=keyword.control.directive",
        "90=constant.numeric",
        "b =comment.block",
      ],
    ],
    [
      '`+(a, b) = let(nils, f(nil), "/*\\\n")',
      [
        "`+=entity.name.function",
        "let=keyword.other",
        "nils=variable.other",
        "f=entity.name.function",
        "nil=constant.language",
        "/*=string.quoted.double",
      ],
    ],
  ],
  xereg: [
    [
      "[f ~ ø @a] [g ~ x @x] {g.\\[}",
      [
        "f=entity.name.function",
        "ø=constant.language",
        "x=variable.parameter",
        "\\[=constant.character.escape",
      ],
    ],
    [
      "(a' ~ ÷) _a'^ {# - b¯}",
      [
        "a'=variable.other",
        "÷=constant.language",
        "_a'=variable.other",
        "^=keyword.operator",
        "#=variable.other",
        "¯=keyword.operator",
      ],
    ],
  ],
};

for (const { language } of grammars) {
  test(`${language}: each token gets its scope`, async () => {
    for (const [source, expected] of CASES[language]) {
      const { tokens, isOpen } = await tokenize(language, source);
      assert.deepEqual(
        expected.filter((token) => !tokens.includes(token)),
        [],
        tokens.join("\n"),
      );
      assert.equal(isOpen, false, source);
    }
  });

  test(`${language}: no example has an illegal token or leaves anything open`, async () => {
    const folder = path.join("..", "..", "examples", language);
    const names = fs.readdirSync(path.join(__dirname, "..", folder));
    assert.notEqual(names.length, 0);
    for (const name of names) {
      const { tokens, isOpen } = await tokenize(language, read(folder, name));
      assert.deepEqual(
        tokens.filter((token) => token.includes("=invalid.")),
        [],
        name,
      );
      assert.equal(isOpen, false, name);
    }
  });
}
