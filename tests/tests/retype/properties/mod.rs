//! Random types and programs, against brute force. `ESOFORGE_SEED` chooses others, and
//! `ESOFORGE_ROUNDS` says how many of each kind.

mod inclusion;
mod order;
mod programs;
mod splitting;
mod types;

use esoforge::Language;
use esoforge_tests::{Batch, rounds, seeded};
use fastrand::Rng;

/// A program, and what it makes of each line of its input.
struct Trial {
    source: String,
    lines: Vec<(String, String)>,
}

impl Trial {
    /// `definitions` end with a function `f`, which the program applies to each line.
    fn new(definitions: &str, lines: Vec<(String, String)>) -> Self {
        let each_line =
            r"^i [([^\n]* \n)* .*] k: $i $k: ^l $l: `' .*o ^n $n: ^t `$o $f $t \n' ^o $o";
        Trial { source: format!("\\Vretype2d\n{definitions}\n{each_line}"), lines }
    }
}

fn pick<T: Clone>(random: &mut Rng, options: &[T]) -> T {
    options[random.usize(..options.len())].clone()
}

#[test]
fn compiled_programs_agree_with_brute_force() {
    let (mut random, mut batch) = (seeded(), Batch::new("retype_properties"));
    let kinds = [splitting::trial, splitting::trial, order::trial, programs::trial];
    let trials: Vec<Trial> =
        (0..rounds(20)).flat_map(|_| kinds.map(|kind| kind(&mut random))).collect();
    for trial in &trials {
        batch.add(Language::ReType, &trial.source);
    }
    let executable = batch.build();
    for (index, Trial { source, lines }) in trials.iter().enumerate() {
        let input: String = lines.iter().map(|(line, _)| format!("{line}\n")).collect();
        let outcome = executable.run(index, &["--max-steps", "100000000"], input);
        assert_eq!(outcome.exit, Some(0), "{source}\n{}", outcome.stderr);
        assert_eq!(outcome.stdout.lines().count(), lines.len(), "{source}");
        for (found, (line, expected)) in outcome.stdout.lines().zip(lines) {
            assert_eq!(found, expected, "on {line:?}:\n{source}");
        }
    }
}
