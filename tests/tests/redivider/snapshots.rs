use esoforge::Language;
use esoforge_tests::{diagnostics, named};

#[test]
fn generated_code() {
    let source = r#"
list: item + ({ /,/; " " + list } | "").
item: { word: /\w+/; /=/; quote(/[0-9]+/) + word } | /\(/ + list + /\)/.
quote(text): "'" + text + "'".
settle: { /0/; settle[/.*/] } | /.*/.
"#;
    let module =
        esoforge::transpile(named(Language::Redivider, source), Language::Redivider).unwrap();
    // The Unicode tables change with `regex-syntax`.
    let shown = regex::Regex::new(r"(?s)matching::Class\(.*?\);").unwrap();
    insta::assert_snapshot!(shown.replace_all(&module.text(), "...;"));
}

#[test]
fn errors_and_warnings() {
    let source = "main: { x: numbr; pair(/(a/) } | \"\" | /b/.\nnumber: /\\d/.\npair(a, b): a + b.\nnumber: \"\".\n";
    insta::assert_snapshot!(diagnostics(Language::Redivider, source));
}
