//! The rows of the benchmark, which `workloads.toml` lists.

use crate::Result;
use crate::inputs::Kind;
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Workloads {
    pub race: Vec<Race>,
    pub growth: Vec<Growth>,
}

pub struct Workload {
    pub program: String,
    pub input: Option<Input>,
}

impl Workloads {
    /// Each program once, with the input of its first row.
    pub fn all(&self) -> Vec<Workload> {
        let races = self
            .race
            .iter()
            .filter(|row| !row.has_host)
            .map(|row| (&row.program, row.input.as_ref()));
        let growth = self.growth.iter().map(|row| (&row.program, Some(&row.input)));
        let mut all: Vec<Workload> = Vec::new();
        for (program, input) in races.chain(growth) {
            if all.iter().all(|known| known.program != *program) {
                all.push(Workload { program: program.clone(), input: input.cloned() });
            }
        }
        all
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Race {
    pub program: String,
    /// Whether it is run by `src/bin/PROGRAM_host.rs`, and not as an executable of its own.
    #[serde(default)]
    pub has_host: bool,
    pub input: Option<Input>,
    #[serde(default)]
    pub peers: Vec<Peer>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Peer {
    /// `CPython` and `mawk` run a file of `scripts`, a file name is another of `programs`,
    /// `find_iter` is the `regex` crate on the program's first regex, and any other `NAME` is
    /// `src/bin/PROGRAM_NAME.rs`.
    pub name: String,
    /// The target for our time over the peer's.
    pub at_most: Option<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Growth {
    pub program: String,
    /// The larger of the two.
    pub input: Input,
    #[serde(default)]
    pub constant_memory: bool,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Input {
    pub kind: Kind,
    /// In bytes, or the number itself.
    pub size: usize,
    #[serde(default)]
    pub before: String,
    #[serde(default)]
    pub after: String,
}

pub fn load() -> Result<Workloads> {
    Ok(toml::from_str(include_str!("../workloads.toml"))?)
}
