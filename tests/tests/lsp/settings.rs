//! The editors' settings name the languages as the compiler does.

use esoforge::Language;
use esoforge_tests::root;
use serde_json::{Value, json};

fn read(path: &str) -> String {
    std::fs::read_to_string(root().join(path)).unwrap()
}

#[test]
fn the_extension_has_each_language_and_this_version() {
    let manifest: Value = serde_json::from_str(&read("editors/vscode/package.json")).unwrap();
    assert_eq!(manifest["version"], env!("CARGO_PKG_VERSION"));
    for (index, language) in Language::ALL.iter().enumerate() {
        let entry = &manifest["contributes"]["languages"][index];
        let extensions: Vec<String> =
            language.extensions().iter().map(|each| format!(".{each}")).collect();
        assert_eq!(
            [&entry["id"], &entry["extensions"]],
            [&json!(language.name()), &json!(extensions)]
        );
    }
}

#[test]
fn the_lines_for_helix_are_toml_and_have_each_language() {
    let page = read("docs/editors.md");
    let block = page.split("```toml").nth(1).unwrap().split("```").next().unwrap();
    let settings: Value = toml::from_str(block).unwrap();
    for (index, language) in Language::ALL.iter().enumerate() {
        let entry = &settings["language"][index];
        assert_eq!(
            [&entry["name"], &entry["file-types"]],
            [&json!(language.name()), &json!(language.extensions())]
        );
    }
}
