//! The first build of a crate with one macro.

use crate::measure::{Job, median};
use crate::{Result, Setup};
use std::fs;
use std::path::PathBuf;

const ROUNDS: usize = 3;
const OUR_LIBRARY: &str = r#"esoforge_macros::redivider!(pub mod digits = r"main: /\d+/.");"#;
const PEST_LIBRARY: &str = r#"
    #[derive(pest_derive::Parser)]
    #[grammar_inline = "main = { ASCII_DIGIT+ }"]
    pub struct Digits;"#;

struct Package {
    build: Job,
    target: PathBuf,
}

/// Our CPU seconds, and those with pest.
pub fn beside_pest(setup: &Setup) -> Result<[f64; 2]> {
    let root = setup.root.display();
    let ours = format!(
        "esoforge-macros = {{ path = '{root}/macros', default-features = false, features = ['redivider'] }}\n\
         esoforge-runtime = {{ path = '{root}/runtime', default-features = false }}"
    );
    let ours = Package::new(setup, "cold-ours", &ours, OUR_LIBRARY)?;
    let pest = Package::new(setup, "cold-pest", "pest = '2'\npest_derive = '2'", PEST_LIBRARY)?;
    let mut our_costs = Vec::new();
    let mut pest_costs = Vec::new();
    for _ in 0..ROUNDS {
        // A build outlasts the machine's moods, so taking turns would not treat the two alike.
        std::thread::scope(|scope| -> Result<()> {
            let other = scope.spawn(|| pest.build.once().map_err(|error| error.to_string()));
            our_costs.push(ours.build.once()?);
            pest_costs.push(other.join().map_err(|_| "the build with pest panicked")??);
            Ok(())
        })?;
        fs::remove_dir_all(&ours.target)?;
        fs::remove_dir_all(&pest.target)?;
    }
    Ok([median(&our_costs).cpu, median(&pest_costs).cpu])
}

impl Package {
    fn new(setup: &Setup, name: &str, dependencies: &str, library: &str) -> Result<Self> {
        let folder = setup.scratch.join(name);
        let manifest = folder.join("Cargo.toml");
        let target = folder.join("target");
        fs::create_dir_all(folder.join("src"))?;
        // Cargo compiles a published crate without incremental data, but not ours by path.
        let profile = "[profile.dev]\nincremental = false";
        fs::write(
            &manifest,
            format!(
                "[package]\nname = 'cold'\nedition = '2024'\n{profile}\n[workspace]\n[dependencies]\n{dependencies}\n"
            ),
        )?;
        fs::write(folder.join("src/lib.rs"), library)?;
        let cargo = env!("CARGO");
        Job::new(&[&cargo, &"fetch", &"--manifest-path", &manifest], None).once()?;
        let build = Job::new(
            &[&cargo, &"build", &"-j1", &"--manifest-path", &manifest, &"--target-dir", &target],
            None,
        );
        Ok(Package { build, target })
    }
}
