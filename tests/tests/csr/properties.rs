//! Compiled programs against the plain evaluator.

use crate::evaluator::{self, Stop};
use crate::generator::{self, Size};
use crate::model::Expr;
use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, Executable, Variant};
use fastrand::Rng;
use std::rc::Rc;

/// A random program, and what it has to do.
struct Sample {
    source: String,
    runs: Vec<Run>,
}

struct Run {
    /// The program's input.
    k: i64,
    output: String,
    /// How its error message ends.
    failure: Option<String>,
}

#[test]
fn random_programs_agree_with_the_evaluator() {
    compare(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_random_programs_agree_with_the_evaluator() {
    compare(Effort::Long);
}

fn compare(effort: Effort) {
    let mut random = effort.random();
    let mut batch = effort.batch("csr_properties");
    let transpiler = Transpiler::new(Language::Csr);
    let mut compiled = Vec::new();
    for round in 0..effort.rounds(30, 300) {
        let mixed = |size: Size| move |random: &mut Rng| generator::program(size, random);
        let sample = match round % 12 {
            // A large one takes several times as long to build, and only such a one is outlined.
            0 => Sample::new(&mixed(Size::LARGE), Size::LARGE.choices, &mut random),
            1..6 => Sample::new(&mixed(Size::SMALL), Size::SMALL.choices, &mut random),
            _ => Sample::new(&generator::loop_program, 5, &mut random),
        };
        let variants = batch.add_variants(Language::Csr, &transpiler, &sample.source, &mut random);
        compiled.push((sample, variants));
    }
    let executable = batch.build();
    for (sample, variants) in compiled {
        for variant in variants {
            sample.check(&variant, &executable);
        }
    }
}

impl Sample {
    /// One that gets to its end for some of the first so many `inputs`.
    fn new(generate: &dyn Fn(&mut Rng) -> Rc<Expr>, inputs: i64, random: &mut Rng) -> Self {
        loop {
            let program = generate(random);
            let mut runs = Vec::new();
            for k in 0..inputs {
                let evaluated = evaluator::run(&program, k);
                let failure = match evaluated.end {
                    Ok(()) => None,
                    Err(Stop::Failed(reason)) => Some(reason),
                    Err(Stop::GaveUp) => continue,
                };
                runs.push(Run { k, output: evaluated.output, failure });
            }
            if runs.iter().any(|run| run.failure.is_none()) {
                let source = format!("#include lists\nk := int(readline(stdin));\n{program}");
                return Sample { source, runs };
            }
        }
    }

    fn check(&self, variant: &Variant, executable: &Executable) {
        for run in &self.runs {
            let flags = ["--max-steps", "1000000"];
            let outcome = executable.run(variant.index, &flags, run.k.to_string());
            let ends_alike = match &run.failure {
                None => outcome.exit == Some(0),
                Some(reason) => {
                    let message =
                        outcome.stderr.rsplit_once("--> ").map(|(message, _)| message.trim_end());
                    outcome.exit == Some(1)
                        && message.is_some_and(|message| message.ends_with(reason))
                }
            };
            assert!(
                ends_alike && outcome.stdout == run.output,
                "{}\n{variant:?} with k = {}\nexpected {:?} and {:?}\nfound {:?} and {:?}",
                self.source,
                run.k,
                run.output,
                run.failure,
                outcome.stdout,
                outcome.stderr,
            );
        }
    }
}
