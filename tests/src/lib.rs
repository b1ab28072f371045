//! What the tests of every language share.

mod batch;
mod cases;
mod cli;
mod cross;
mod damage;
mod effort;
mod outcome;
mod outside;
mod recording;

pub use batch::{Batch, Edition, Executable, Variant};
pub use cases::{PlainRun, Setting, add_plain_runs, check_cases, check_recorded_cases};
pub use cli::{Sandbox, esoforge};
pub use cross::cross_cargo;
pub use damage::{corpus, damage};
pub use effort::Effort;
pub use outcome::Outcome;
pub use outside::Outside;

use std::path::{Path, PathBuf};

/// The root of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the tests are a folder of the workspace")
}

/// A folder for builds that later test runs reuse.
pub fn scratch() -> PathBuf {
    let test = std::env::current_exe().expect("a test knows its path");
    test.ancestors().nth(3).expect("a test is in TARGET/PROFILE/deps").join("tmp")
}

/// The errors and warnings about `source`, as the CLI prints them.
pub fn diagnostics(language: esoforge::Language, source: &str) -> String {
    let found = match esoforge::transpile(named(language, source), language) {
        Ok(module) => module.warnings().to_vec(),
        Err(error) => error.diagnostics().to_vec(),
    };
    found.iter().map(|diagnostic| format!("{diagnostic}\n\n")).collect()
}

/// `source` under the file name `program.EXTENSION`.
pub fn named(language: esoforge::Language, source: &str) -> esoforge::Source {
    esoforge::Source::new(format!("program.{}", language.extensions()[0]), source)
}
