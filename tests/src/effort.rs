//! A random test runs twice: briefly in every test run, and at length as an ignored test in CI.

use crate::Batch;
use fastrand::Rng;

#[derive(Clone, Copy, Debug)]
pub enum Effort {
    Quick,
    Long,
}

impl Effort {
    /// The two efforts draw different cases. `ESOFORGE_SEED` gives others still.
    pub fn random(self) -> Rng {
        let seed = setting("ESOFORGE_SEED").unwrap_or(1) as u64;
        Rng::with_seed(match self {
            Effort::Quick => seed,
            Effort::Long => !seed,
        })
    }

    /// How many cases to try. `ESOFORGE_ROUNDS` overrides both numbers.
    pub fn rounds(self, quick: usize, long: usize) -> usize {
        setting("ESOFORGE_ROUNDS").unwrap_or(match self {
            Effort::Quick => quick,
            Effort::Long => long,
        })
    }

    /// Asserts that a long run has each of the `paths` in the code of some program.
    #[track_caller]
    pub fn assert_reached(self, batch: &Batch, paths: &[&str]) {
        if let Effort::Long = self {
            let missed: Vec<&&str> = paths.iter().filter(|path| !batch.has_code(path)).collect();
            assert!(missed.is_empty(), "no random program has {missed:?}");
        }
    }

    /// A batch that the other effort of the test `name` does not overwrite.
    pub fn batch(self, name: &str) -> Batch {
        Batch::new(&format!("{name}_{self:?}").to_lowercase())
    }
}

fn setting(name: &str) -> Option<usize> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} has to be a number")))
}
