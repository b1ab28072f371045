//! Quick fixes.

use crate::client::Client;
use crate::text::{edited, list};
use serde_json::json;

/// The first fix of each source has to give the second text, about which there is nothing to say.
fn assert_mended(name: &str, before_each: &str, cases: &[(&str, &str)]) {
    let mut client = Client::start();
    for (broken, mended) in cases {
        let mut file = client.open(name, &format!("{before_each}{broken}"));
        let actions = client.ask("codeAction", &file);
        let fixed = edited(&file.text, &actions[0]["edit"]["changes"][&file.uri]);
        assert_eq!(fixed, format!("{before_each}{mended}"), "{actions}");
        client.change(&mut file, &fixed);
        assert_eq!(client.diagnostics(&file.uri), json!([]), "{fixed}");
    }
}

#[test]
fn redivider() {
    assert_mended(
        "a.rdv",
        "",
        &[
            ("main: nubmer. number: /1/.", "main: number. number: /1/."),
            ("main: b\nb: /b/.", "main: b.\nb: /b/."),
            ("main: /a/\nb(x): x.", "main: /a/.\nb(x): x."),
            ("main: /a/ /b/.", "main: /a/ + /b/."),
            ("main = /a/.", "main : /a/."),
            ("main: { /a/; /b/; }.", "main: { /a/; /b/ }."),
            ("main: { /a/; x: /b/ }.", "main: { /a/; /b/ }."),
            ("main: { x: /a/; /b/ }.", "main: { /a/; /b/ }."),
            ("main: f(/a/). f(x): /b/.", "main: f(/a/). f(_x): /b/."),
            ("main: { x: /a/; x() }.", "main: { x: /a/; x }."),
            ("main: /a|b$/.", "main: /(a|b$)/."),
            ("main: \"a”.", "main: \"a\"."),
        ],
    );
}

#[test]
fn grammar() {
    assert_mended(
        "a.gram",
        "",
        &[
            ("x = haed\n. head", "x = head\n. head"),
            ("x = hi\n. \"hi\"", "x = \"hi\"\n. \"hi\""),
            ("x = 'a' \n. 'a", "x = 'a \n. 'a"),
            ("// note\n. a", "# note\n. a"),
            ("x = a,a\n. a", "x = a a\n. a"),
            ("x = !!\n. a", "x = '!'!\n. a"),
            ("x = (a]\n. a", "x = (a)\n. a"),
            ("x = a)\n. a", "x = a\n. a"),
            ("x = *\n. a", "x = '*\n. a"),
            ("x = a*\n. a", "x = a+\n. a"),
            ("? = a\n. a", "'? = a\n. a"),
            ("\"\" = a\n. a", " = a\n. a"),
            ("a = stdout\n. a", "stdout = a\n. a"),
            ("x = a\na a", "x = a\n. a a"),
        ],
    );
}

#[test]
fn retype() {
    assert_mended(
        "a.retype",
        "",
        &[
            (".* i .* out: `$i $i' $out", ".* i .* o: `$i $i' $o"),
            (".* i .* inner: `$i $i' $inner", ".* i .* n: `$i $i' $n"),
            (".* input $input", ".* i $i"),
            (r"\T digit: 0-9 .* i $digit d: 1 $d", r"\T g: 0-9 .* i $g d: 1 $d"),
            (".* i z-a c: b $c", ".* i a-z c: b $c"),
            (".* i a{3,1} c: a $i", ".* i a{1,3} c: a $i"),
            (".* i `$i?'", r".* i `$i\?'"),
            (".* i `\"\\$i\\?\"'", ".* i `\"\\$i?\"'"),
            (r".* i \x9", r".* i \x09"),
            (".* i $i'", ".* i $i"),
            (".* i <> e: `' $e", ".* i () e: `' $e"),
            ("\\Vretype\n.* i $i", "\\Vretype2\n.* i $i"),
            (".* i `a\u{a0}b'", ".* i `a b'"),
        ],
    );
}

#[test]
fn csr() {
    assert_mended(
        "a.csr",
        "#include std\n",
        &[
            ("x := 3; x > 2 ? y := 1 : y := 2; y", "x := 3; x > 2 ? y := 1 : (y := 2); y"),
            ("x := 3; x && y := 1; y", "x := 3; x && (y := 1); y"),
            ("x := 3; x % 2 = 0", "x := 3; x % 2 == 0"),
            ("f(x) := x; f(1)", "f(x) = x; f(1)"),
            ("f(x) = print(x); x + 1;\nf(2)", "f(x) = (print(x); x + 1);\nf(2)"),
            (
                "f(x) =\n  y := x;\n  print(x);\n  y;\nf(2)",
                "f(x) =\n  (y := x;\n  print(x);\n  y);\nf(2)",
            ),
            ("g = (f(x) = print(x); x + 1; f(2)); g", "g = (f(x) = (print(x); x + 1); f(2)); g"),
            ("fn(x, print(x); x + 1)(2)", "fn(x, (print(x); x + 1))(2)"),
            ("let(x, 1, print(x); x)", "let(x, 1, (print(x); x))"),
            ("while(0, print(1); 2)", "while(0, (print(1); 2))"),
            (
                "let(f, fn(n, n ? f(n - 1) : 7), f(5))",
                "let(f, nil, (f := fn(n, n ? f(n - 1) : 7); f(5)))",
            ),
            (
                "let(ones, (1, ones), first(ones))",
                "let(ones, nil, (ones = (1, ones); first(ones)))",
            ),
            ("x := 1; x = x + 1", "x := 1; x := x + 1"),
            ("2 ** -1", "2 ** (-1)"),
            ("print(1)\nprint(2)", "print(1);\nprint(2)"),
            ("total := 1; totla", "total := 1; total"),
            ("`? (1, 2, 3)", "`?`: (1, 2, 3)"),
        ],
    );
    assert_mended(
        "a.csr",
        "",
        &[
            ("1 + 2", "#include std\n1 + 2"),
            ("#!/bin/x\r\n1 + 2\r\n", "#!/bin/x\r\n#include std\r\n1 + 2\r\n"),
            ("#include std\nsum(nil)", "#include lists\n#include std\nsum(nil)"),
            ("#include std\n3d6", "#include dice\n#include std\n3d6"),
        ],
    );
}

#[test]
fn xereg() {
    assert_mended(
        "a.xereg",
        "",
        &[
            ("(word ~ a+) _word", "(w ~ a+) _w"),
            ("[twice ~ x @x x] {twice.a}", "[t ~ x @x x] {t.a}"),
            (r"\d+", "(0|1|2|3|4|5|6|7|8|9)+"),
            (r"a\n b", "a\\\n b"),
            ("^abc", "<abc"),
            ("[l ~ ø @a|k|l] l+", r"[l ~ ø @a|k|\l] l+"),
            ("a)", r"a\)"),
            ("+a", r"\+a"),
            ("a_b", r"a\_b"),
            ("a#", r"a\#"),
            ("[f ~ ø @a] {f.b}", "[f ~ ø @a] {f.}"),
        ],
    );
}

#[test]
fn a_fix_says_what_it_does_and_is_offered_only_at_its_place() {
    let mut client = Client::start();
    let file = client.open("a.csr", "#include std\nx := 2 ** -1;\nx % 2 = 0");
    let titles = |actions: serde_json::Value| {
        list(&actions).iter().map(|action| action["title"].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(
        titles(client.ask("codeAction", &file)),
        [r#""Change to `(-1)`""#, r#""Replace `=` with `==`""#]
    );
    let caret = json!({ "line": 2, "character": 1 });
    let at_caret =
        json!({ "range": { "start": caret, "end": caret }, "context": { "diagnostics": [] } });
    assert_eq!(
        titles(client.ask_with("codeAction", &file, at_caret).unwrap()),
        [r#""Replace `=` with `==`""#]
    );
}
