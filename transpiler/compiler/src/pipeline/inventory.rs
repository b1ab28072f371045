//! Each pass has its file, its test and its row in the manual.

use crate::{Language, languages};
use std::fs::read_to_string;
use std::path::Path;

#[test]
fn every_pass_is_tested_and_documented() {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    for &language in Language::ALL {
        let Some(pipeline) = languages::pipeline(language) else { continue };
        let folder = package.join("src/languages").join(language.name()).join("passes");
        let page = package.join(format!("../../docs/internals/{}.md", language.name()));
        let page = read_to_string(page).unwrap();
        let names = pipeline.pass_names();
        for pass in names.all {
            let file = read_to_string(folder.join(format!("{pass}.rs")))
                .or_else(|_| read_to_string(folder.join(pass).join("mod.rs")));
            assert!(file.unwrap().contains("check_example(file!())"), "{language}: {pass}");
            let kind = if names.optimizing.contains(&pass) { "optimizing" } else { "required" };
            let row = page.lines().find(|line| line.starts_with(&format!("| `{pass}`")));
            assert!(row.is_some_and(|row| row.contains(kind)), "{language}: {pass} is {kind}");
        }
    }
}
