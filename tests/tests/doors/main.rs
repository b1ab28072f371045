//! The build script and the macros, as a Rust programmer meets them.

mod build_script;
mod hosts;
mod macros;
mod versions;

use esoforge::Language;
use esoforge_tests::root;
use std::path::PathBuf;

/// Programs that together make most kinds of generated code.
fn programs() -> Vec<PathBuf> {
    let mut programs = Vec::new();
    for language in Language::ALL {
        let examples = root().join("examples").join(language.name()).read_dir().unwrap();
        programs.extend(examples.map(|entry| entry.unwrap().path()));
    }
    let larger = ["logs.rdv", "syntax.gram", "markup.retype", "queens.csr", "contact.xereg"];
    programs.extend(larger.map(|name| root().join("tests/bench/programs").join(name)));
    programs
}
