//! Definitions, references and the outline.

use crate::client::Client;
use crate::text::{list, marked};
use serde_json::{Value, json};

/// In each source, `«»` marks what `feature` has to give for the caret.
fn assert_finds(feature: &str, cases: &[(&str, &str)]) {
    let mut client = Client::start();
    for (name, expected) in cases {
        let file = client.open(name, &expected.replace(['«', '»'], ""));
        assert_eq!(marked(&file.text, &client.ask(feature, &file)), expected.replace('‸', ""));
    }
}

#[test]
fn definitions() {
    assert_finds(
        "definition",
        &[
            ("a.rdv", "main: { x: /a/; { «x»: /b/; ‸x } + x }. x: /c/."),
            ("a.rdv", "main: { x: /a/; x‸() }. «x»: /c/."),
            ("a.rdv", "main: ‸item.\n«item»: /a/ + + ."),
            ("a.gram", "«a» b = c\n«a» = b\nc = ‸a\n. «a»"),
            ("a.retype", ".* x .* «x»: $x ‸$x"),
            ("a.retype", ".* «x» .* x: $‸x $x"),
            ("a.retype", ".* i ? .* «a»: $i `$‸a'"),
            ("a.csr", "#include std\n«f»(a) = a; «f»(a, b) = ‸f(a); f(1, 2)"),
            ("a.csr", "#include std\n«n» := 1; n := n + 1; ‸n"),
            ("a.csr", "#include std\nn := 1; let(«n», n, ‸n)"),
            ("a.csr", "«#include dice»\n‸print(1)"),
            ("a.csr", "#include std\n#operator binary «<+>» 30\n`«<+>»(a, b) = a; 1 <‸+> 2"),
            ("a.xereg", "(«a» ~ x) («a»' ~ y) ‸_a'"),
            ("a.xereg", "[«f» ~ x @x] {‸f.f}"),
        ],
    );
}

#[test]
fn references() {
    assert_finds(
        "references",
        &[
            ("a.rdv", "«‸a»: «a»() + { a: «a»; a }.\nb(a): a.\nc: «a» + + «a»."),
            ("a.gram", "«a» 'a \"a\" = «‸a» | (b «a»)\n«a» = ) «a»\n. «a» b"),
            ("a.retype", "\\T «‸t»: .* $«t» i $«t» x: $i `t \"$t\" $x'"),
            (
                "a.csr",
                "#include std\n#operator binary ++ 30 «‸f»\n«f»(f, g) = f; g = fn(expr(x), «f»(x, \"f\"))",
            ),
            (
                "a.csr",
                "#include std\n#operator grouping «<:» :> 90\n`«<:»`:>(a, b, c) = a; «‸<:» 1 :>",
            ),
            ("a.xereg", "(«a» ~ a) _«‸a» /«a» «a»^ {«a» - a} \\a [a ~ x @x]"),
            ("a.xereg", "[f ~ «x» @«‸x» [g ~ y @x] «x»] x"),
        ],
    );
}

fn outline(symbols: &Value) -> String {
    let entry = |symbol: &Value| {
        let words = [&symbol["name"], &symbol["detail"]]
            .map(|word| word.as_str().unwrap_or_default())
            .join(" ");
        let children = if symbol["children"].is_null() {
            String::new()
        } else {
            format!(" [{}]", outline(&symbol["children"]))
        };
        format!("{}{children}", words.trim())
    };
    list(symbols).iter().map(entry).collect::<Vec<_>>().join("; ")
}

#[test]
fn outlines() {
    let mut client = Client::start();
    let cases = [
        ("a.rdv", "main: f(/a/).\nbroken: + .\nf(x): { y: x; y }.", "main; broken; f (x)"),
        ("a.gram", "a b = c+\n= a\n. c", "a b = c+; (nothing) = a; (initial sequence) c"),
        ("a.retype", "\\T d: 0-9 <.* .*> f: ^x .* y: $x $y $f", "d 0-9; f <.* .*> [y .*]"),
        (
            "a.csr",
            "#include std\n#operator unary ~ 45\nf(a) = (n := a); n := 2",
            "~ level 45; f (a) [n]",
        ),
        ("a.xereg", "[f ~ x @(a ~ x)] {f.b}", "f {f.} [a group]"),
    ];
    for (name, source, expected) in cases {
        let file = client.open(name, source);
        assert_eq!(outline(&client.ask("documentSymbol", &file)), expected);
    }
}

#[test]
fn an_editor_that_cannot_nest_gets_a_flat_outline() {
    let mut client = Client::offering(json!({}));
    let file = client.open("a.xereg", "[f ~ x @(a ~ x)] {f.b}");
    let symbols = client.ask("documentSymbol", &file);
    assert_eq!(outline(&symbols), "f; a");
    assert_eq!(symbols[1]["location"]["uri"], file.uri);
}
