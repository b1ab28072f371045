//! Sources as people save them. All three doors read them through the same `Source`.

use esoforge::{Language, Source};
use esoforge_tests::root;

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(to_bytes).collect()
}

fn code(bytes: impl Into<Vec<u8>>, language: Language) -> String {
    let module = esoforge::transpile(Source::new("program", bytes), language).unwrap();
    regex::Regex::new(r"\d+").unwrap().replace_all(&module.text(), "N").into_owned()
}

#[test]
fn every_way_to_save_a_program_gives_the_same_code() {
    for name in ["json.rdv", "sort.gram", "columns.retype", "operators.csr", "search.xereg"] {
        let text = std::fs::read_to_string(root().join("tests/bench/programs").join(name)).unwrap();
        let language = Language::from_path(name).unwrap();
        let variants: [Vec<u8>; 7] = [
            format!("\u{feff}{text}").into(),
            utf16(&text, u16::to_le_bytes),
            utf16(&text.replace('\n', "\r\n"), u16::to_be_bytes),
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            text.trim_end().into(),
            format!("#!/usr/bin/env -S esoforge run\n{text}").into(),
        ];
        for (index, variant) in variants.into_iter().enumerate() {
            assert!(code(variant, language) == code(&*text, language), "variant {index} of {name}");
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let module = esoforge::transpile(
        Source::new("old", &b"main:\n\"caf\xe9 \x80\"."[..]),
        Language::Redivider,
    )
    .unwrap();
    assert!(module.text().contains("\"café €\""));
    assert_eq!(
        (module.warnings()[0].line(), module.warnings()[0].message().contains("Windows-1252")),
        (2, true)
    );
}
