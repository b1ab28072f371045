//! Times compiled programs beside their peers, and prints the tables of `docs/performance.md`.
//!
//! `cargo run --release --manifest-path tests/bench/Cargo.toml [-- WORD...]` runs the rows whose
//! names hold one of the words, or all of them. A run of all also draws `docs/performance.svg`.
//! With `--passes` before the words, it prints the table of `docs/internals/passes.md` instead.

mod chart;
mod cold_build;
mod editing;
mod growth;
mod inputs;
mod measure;
mod passes;
mod races;
mod setup;
mod waiting;
mod workloads;

use setup::Setup;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if let Some((_, command)) = words.split_first().filter(|(flag, _)| *flag == measure::FLAG) {
        return measure::serve(command);
    }
    let measures_passes = words.first().is_some_and(|flag| flag == "--passes");
    if measures_passes {
        words.remove(0);
    }
    let is_wanted = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    let setup = Setup::new()?;
    let mut workloads = workloads::load()?;
    println!("{}\n", setup::machine()?);
    if measures_passes {
        return passes::run(&setup, &workloads.all(), &is_wanted);
    }
    workloads.race.retain(|race| is_wanted(&race.program));
    workloads.growth.retain(|growth| is_wanted(&format!("growth {}", growth.program)));
    let bars = races::run(&setup, &workloads.race)?;
    growth::run(&setup, &workloads.growth)?;
    if is_wanted("waiting") {
        waiting::run(&setup)?;
    }
    if is_wanted("editing") {
        editing::run(&setup)?;
    }
    if words.is_empty() {
        chart::draw(&setup.root.join("docs/performance.svg"), &bars)?;
    }
    Ok(())
}

fn verdict(is_met: bool) -> &'static str {
    if is_met { "met" } else { "**missed**" }
}
