//! Random types and programs, against brute force. `ESOFORGE_SEED` chooses others, and
//! `ESOFORGE_ROUNDS` says how many of each kind.

mod expr;
mod inclusion;
mod machines;
mod order;
mod programs;
mod splitting;
mod types;

use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, Executable, Variant};
use fastrand::Rng;

/// A program, and what it makes of each line of its input.
struct Trial {
    source: String,
    lines: Vec<Line>,
}

struct Line {
    input: String,
    expected: String,
}

impl Trial {
    /// `definitions` end with a function `f`, which the program applies to each line.
    fn new(definitions: &str, lines: Vec<Line>) -> Self {
        let each_line =
            r"^i [([^\n]* \n)* .*] k: $i $k: ^l $l: `' .*o ^n $n: ^t `$o $f $t \n' ^o $o";
        Trial { source: format!("\\Vretype2d\n{definitions}\n{each_line}"), lines }
    }

    fn check(&self, executable: &Executable, variant: &Variant) {
        let program = format!("{}\nwithout {:?}", self.source, variant.skipped_passes);
        let input: String = self.lines.iter().map(|line| format!("{}\n", line.input)).collect();
        let outcome = executable.run(variant.index, &["--max-steps", "100000000"], input);
        assert_eq!(outcome.exit, Some(0), "{program}\n{}", outcome.stderr);
        assert_eq!(outcome.stdout.lines().count(), self.lines.len(), "{program}");
        for (found, line) in outcome.stdout.lines().zip(&self.lines) {
            assert_eq!(found, line.expected, "on {:?}:\n{program}", line.input);
        }
    }
}

fn pick<T: Clone>(random: &mut Rng, options: &[T]) -> T {
    options[random.usize(..options.len())].clone()
}

fn check_compiled_programs(effort: Effort) {
    let mut random = effort.random();
    let mut batch = effort.batch("retype_properties");
    let transpiler = Transpiler::new(Language::ReType);
    let mut compiled = Vec::new();
    for _ in 0..effort.rounds(3, 24) {
        for make in
            [splitting::trial, splitting::trial, order::trial, programs::trial, machines::trial]
        {
            let trial = make(&mut random);
            let variants =
                batch.add_variants(Language::ReType, &transpiler, &trial.source, &mut random);
            compiled.push((trial, variants));
        }
    }
    let executable = batch.build();
    for (trial, variants) in &compiled {
        for variant in variants {
            trial.check(&executable, variant);
        }
    }
}

#[test]
fn compiled_programs_agree_with_brute_force() {
    check_compiled_programs(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_compiled_programs_agree_with_brute_force() {
    check_compiled_programs(Effort::Long);
}
