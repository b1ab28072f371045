//! A host that calls `pairs.rdv` for each line.

use std::process::ExitCode;

esoforge_macros::program!(mod pairs = "programs/pairs.rdv");

fn main() -> ExitCode {
    esoforge_bench::filter_lines(|line| match pairs::parsers::pair(line) {
        Ok(parsed) => Ok(parsed.result),
        Err(error) => Err(error.position().map_or(0, |position| position.column)),
    })
}
