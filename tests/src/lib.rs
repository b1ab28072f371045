//! What the tests of every language share.

mod batch;
mod cases;
mod cli;
mod cross;
mod outcome;
mod outside;

pub use batch::{Batch, Executable};
pub use cases::{PlainRun, add_plain_runs, check_cases};
pub use cli::{Sandbox, esoforge};
pub use cross::cross_cargo;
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

/// The generator of a property test. `ESOFORGE_SEED` gives it another seed.
pub fn seeded() -> fastrand::Rng {
    fastrand::Rng::with_seed(setting("ESOFORGE_SEED").unwrap_or(1) as u64)
}

/// How many cases a property test tries. `ESOFORGE_ROUNDS` overrides `usual`.
pub fn rounds(usual: usize) -> usize {
    setting("ESOFORGE_ROUNDS").unwrap_or(usual)
}

fn setting(name: &str) -> Option<usize> {
    Some(std::env::var(name).ok()?.parse().unwrap_or_else(|_| panic!("{name} has to be a number")))
}
