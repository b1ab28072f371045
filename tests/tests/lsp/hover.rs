//! Hovers and inlay hints.

use crate::client::Client;
use crate::text::{edited, list};
use serde_json::json;

fn assert_hovers(name: &str, cases: &[(&str, &[&str])]) {
    let mut client = Client::start();
    for (source, parts) in cases {
        let file = client.open(name, source);
        let hover = client.ask("hover", &file);
        let text = hover["contents"]["value"].as_str().unwrap_or_default();
        assert!(parts.iter().all(|part| text.contains(part)), "{source} gives:\n{text}");
    }
}

#[test]
fn a_parser_has_its_comment_and_what_it_can_start_with() {
    let mut client = Client::start();
    let source = "main: ‸term.\n# Not this.\n\n# A number,\n# or a sign.\nterm: digits | /-/.\ndigits: /[0-9]+/.";
    let file = client.open("a.rdv", source);
    let expected = "```redivider\nterm: digits | /-/.\n```\n\nA number,\nor a sign.\n\nIt can start with `/[0-9]+/`, `-`.";
    assert_eq!(
        client.ask("hover", &file)["contents"],
        json!({ "kind": "markdown", "value": expected })
    );
    assert_hovers(
        "a.rdv",
        &[
            (
                "‸main: /a/ | \"\". # All of it.",
                &["All of it.", "never fails softly", "A run starts here"],
            ),
            ("‸a: /x/.\nb: + .", &["It can start with `x`."]),
            ("f(‸x): x.", &["A parameter of `f`"]),
        ],
    );
}

#[test]
fn a_symbol_has_the_rules_that_make_and_use_it() {
    assert_hovers(
        "a.gram",
        &[
            (
                "a = b\nb b = ‸a c\nc = a\n. b",
                &[
                    "Made by:\n- line 1: `a = b`\n\n",
                    "of:\n- line 2: `b b = a c`\n- line 3: `c = a`",
                ],
            ),
            ("x = ‸b\n. b", &["It is in the initial sequence", "Made by no rule"]),
            ("\"ab\" = c\nx = ‸'b\n. c", &["The literal `'b`", "- line 1: `\"ab\" = c`"]),
            ("stdin = a\n= ‸eof\n. a", &["- line 1: `stdin = a`"]),
        ],
    );
}

#[test]
fn an_expression_has_its_type_and_its_call() {
    let join = "<.* .* .*> j: ^x ^y `$x $y' .* i\n";
    assert_hovers(
        "a.retype",
        &[
            (
                &format!("{join}$j $i ‸`a b{{2}}'"),
                &["A string of the type `(a b{2})`", "argument 2 of `$j` in line 2"],
            ),
            (&format!("{join}$j $‸i a"), &["```retype\n.* i\n```", "argument 1 of `$j`"]),
            (&format!("# Joins.\n{join}‸$j a b"), &["<.* .* .*> j", "Joins."]),
            (
                ".* i $i: `' ‸.* r ^c `$c $r'",
                &["A function of the type `<.* . (. .*)>`", "argument 2 of `$i:`"],
            ),
            (".* i 0-9 d: ‸7 $d ?", &["the type `7`", "the value of `$d`"]),
        ],
    );
}

#[test]
fn an_operator_has_its_level_and_its_function() {
    assert_hovers(
        "a.csr",
        &[
            (
                "#include std\n1 ‸- -2",
                &[
                    "binary operator at level 30, which groups from the left",
                    "`-(a, b) =",
                    "From `std`",
                ],
            ),
            ("#include std\n1 - ‸-2", &["A prefix operator at level 45"]),
            (
                "#include std\n#operator binary avg 35 mean\n/* Halfway. */\nmean(a, b) = (a + b) / 2;\n1 a‸vg 3",
                &[
                    "level 35, which groups from the right. It calls `mean`",
                    "mean(a, b) = (a + b) / 2",
                    "Halfway.",
                ],
            ),
            ("#include std\n1 ‸* ;", &["level 40"]),
            ("#include lists\n‸map", &["map(f, items) =", "From `lists`"]),
            ("#include std\nf(expr(a)) = ‸a", &["A parameter of `f`", "afresh"]),
        ],
    );
}

#[test]
fn a_token_has_its_meaning() {
    assert_hovers(
        "a.xereg",
        &[
            ("a‸+", &["one or more"]),
            ("(a ~ x) _a‸+b", &["joins"]),
            ("(a ~ x) a'‸^", &["without its first character"]),
            ("(a ~ x) a‸'^", &["reversed"]),
            ("(a ~ x) ‸{a ~ y}", &["also succeeds if `x` fails"]),
            ("(a ~ x) _‸a'", &["- line 1: `(a ~ x)`", "second generation"]),
            ("‸÷", &["any text"]),
            ("[÷ ~ ø @a] ‸÷", &["[÷ ~ ø @a]", "A call"]),
            ("[f ~ ‸ø @a] f", &["no parameter"]),
            ("‸\\ ", &["a space"]),
            ("(b‸¯", &["does not match"]),
        ],
    );
}

#[test]
fn inlay_hints_show_the_brackets_of_calls() {
    let mut client = Client::start();
    let join = "<.* .* .*> j: ^x ^y `$x $y' .* i ";
    let cases = [
        ("$j $j a b $j $i c", "⟨$j ⟨$j a, b⟩, ⟨$j $i, c⟩⟩"),
        ("$i: \"a\" .* r ^c $j $c \"b\"", "⟨$i: \"a\", .* r ^c ⟨$j $c, \"b\"⟩⟩"),
        ("`$j a b$j c d'", "`⟨$j a, b⟩⟨$j c, d⟩'"),
        (".* k: $j a b $j $k", ".* k: ⟨$j a, b⟩ $j $k"),
    ];
    for (call, expected) in cases {
        let file = client.open("a.retype", &format!("{join}{call}"));
        let hints = client.ask("inlayHint", &file);
        let insertion = |hint: &serde_json::Value| {
            let label = hint["label"].as_str().unwrap().replace('(', "⟨").replace(')', "⟩");
            json!({ "range": { "start": hint["position"], "end": hint["position"] }, "newText": label })
        };
        assert_eq!(
            edited(&file.text, &list(&hints).iter().map(insertion).collect()),
            format!("{join}{expected}")
        );
    }
}
