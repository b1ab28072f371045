//! Completion, which mostly meets a text that is broken.

use crate::client::Client;
use crate::text::{edited, list};
use serde_json::{Value, json};

fn labels(items: &Value) -> Vec<&str> {
    list(items).iter().map(|item| item["label"].as_str().unwrap()).collect()
}

#[test]
fn it_offers_what_is_in_scope() {
    let mut client = Client::start();
    let cases: [(&str, &str, &[&str], &[&str]); 12] = [
        ("a.csr", "#include std\nf(p) = ‸", &["p", "f"], &[]),
        (
            "a.rdv",
            "f(p): { a: /a/; { b: /b/; b } + ‸a }.\ng(q): q.",
            &["a", "p", "f", "g"],
            &["b", "q"],
        ),
        ("a.rdv", "f(p): { a: /a/; ‸\ng(q): q.", &["a", "p", "g"], &["q"]),
        ("a.rdv", "f: \"a ‸ b\". # c", &[], &["f"]),
        ("a.gram", "head = start\nx = he‸\n. start", &["head", "start", "stdin", "eof"], &["he"]),
        ("a.retype", "\\T t: .* .* a: .* b: x $b .* i `$‸", &["$t", "$a", "$i"], &["$b"]),
        (
            "a.csr",
            "#include lists\nf(p) = p + ‸;\ng(q) = q",
            &["p", "f", "g", "map", "print", "let"],
            &["q", "_merge", "items"],
        ),
        ("a.csr", "#include std\nf(p) = let(v, p, pri‸", &["p", "print"], &["pri"]),
        ("a.csr", "#include std\nf(p) = p;\nto‸", &["f"], &["p", "to"]),
        ("a.csr", "#include std\n/* a ‸ */", &[], &["print"]),
        (
            "a.xereg",
            "[f ~ x @‸] [g ~ ø @a] (a ~ b)",
            &["x", "{f.}", "g", "_a", "ø", "·", "÷", "±", "¯", "≠"],
            &[],
        ),
        ("a.xereg", "[f ~ x @a] ‸", &["{f.}"], &["x"]),
    ];
    for (name, source, present, absent) in cases {
        let file = client.open(name, source);
        let items = client.ask("completion", &file);
        let labels = labels(&items);
        assert!(present.iter().all(|label| labels.contains(label)), "{source}: {labels:?}");
        assert!(!absent.iter().any(|label| labels.contains(label)), "{source}: {labels:?}");
    }
}

#[test]
fn an_item_replaces_what_has_been_typed_of_it() {
    let mut client = Client::start();
    let cases = [
        ("a.rdv", "number: /1/. main: nbr‸.", "number", "number: /1/. main: number."),
        ("a.gram", "q-10 = a\nx = q-1‸\n. a", "q-10", "q-10 = a\nx = q-10\n. a"),
        ("a.retype", ".* i `ab$‸'", "$i", ".* i `ab$i'"),
        ("a.retype", ".* i `ab‸'", "$i", ".* i `ab$i'"),
        ("a.csr", "#inc‸", "#include std", "#include std"),
        ("a.xereg", "(a ~ b) xy_‸", "_a", "(a ~ b) xy_a"),
        ("a.xereg", "ab\\no‸", "¯", "ab¯"),
        ("a.xereg", "[f ~ \\‸", "ø", "[f ~ ø"),
    ];
    for (name, source, label, expected) in cases {
        let file = client.open(name, source);
        let items = client.ask("completion", &file);
        let item = list(&items)
            .iter()
            .find(|item| item["label"] == label)
            .unwrap_or_else(|| panic!("{source}: {items}"));
        assert_eq!(edited(&file.text, &json!([item["textEdit"]])), expected);
    }
}

#[test]
fn a_backslash_brings_up_only_what_starts_with_one() {
    let mut client = Client::start();
    let triggered = json!({ "context": { "triggerKind": 2, "triggerCharacter": "\\" } });
    let file = client.open("a.xereg", "(a ~ b) \\‸");
    assert_eq!(
        labels(&client.ask_with("completion", &file, triggered.clone()).unwrap()),
        ["ø", "·", "÷", "±", "¯", "≠"]
    );
    let file = client.open("a.rdv", "main: \"\\‸");
    assert_eq!(client.ask_with("completion", &file, triggered), Ok(json!([])));
}
