//! Random programs, compiled with and without passes, against the plain evaluator.

use crate::evaluator::{Ending, evaluate};
use crate::generator::{self, CHARACTERS, Kind};
use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, Executable, Variant};
use fastrand::Rng;

const INPUTS: usize = 14;

/// The first inputs have each small length, and the others are long.
fn input(number: usize, random: &mut Rng) -> String {
    let length = if number < 8 { number } else { random.usize(8..50) };
    (0..length).map(|_| random.choice(CHARACTERS).unwrap()).collect()
}

fn check_run(built: &Executable, variant: &Variant, source: &str, input: &str, expected: &Ending) {
    let outcome = built.run(variant.index, &["--dump", "--max-steps", "10000000"], input);
    let case = format!("{variant:?} on {input:?}: {source}");
    let output = if expected.matched.is_empty() { source } else { &expected.matched };
    assert_eq!(outcome.stderr, format!("final: {}\n", expected.latest), "{case}");
    assert_eq!(outcome.success(), output, "{case}");
}

/// At length, each of `paths` has to stand in the code of some program.
fn compare(effort: Effort, name: &str, kinds: [Kind; 2], paths: &[&str]) {
    let mut random = effort.random();
    let mut batch = effort.batch(name);
    let mut programs = Vec::new();
    for round in 0..effort.rounds(14, 80) {
        let program = generator::program(&mut random, kinds[round % 2]);
        let transpiler = Transpiler::new(Language::XeReg).trace(round % 7 == 0);
        let source = program.to_string();
        let variants = batch.add_variants(Language::XeReg, &transpiler, &source, &mut random);
        programs.push((program, variants));
    }
    effort.assert_reached(&batch, paths);
    let built = batch.build();
    let mut matches = 0;
    for (program, variants) in &programs {
        let source = program.to_string();
        for number in 0..INPUTS {
            let input = input(number, &mut random);
            let Some(expected) = evaluate(program, &input) else { continue };
            for variant in variants {
                check_run(&built, variant, &source, &input, &expected);
            }
            matches += usize::from(!expected.matched.is_empty());
        }
    }
    assert!(matches > programs.len() * INPUTS / 5, "only {matches} runs matched something");
}

/// The evaluator recurses as deeply as its fuel lasts.
fn on_a_large_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 20).spawn(test).unwrap().join().unwrap();
}

fn check_patterns(effort: Effort) {
    let paths = &["run.jump(", "matching::Words", "find_probes", "regular_complement"];
    let kinds = [Kind::Regular, Kind::Recursive];
    on_a_large_stack(move || compare(effort, "xereg_patterns", kinds, paths));
}

fn check_groups(effort: Effort) {
    let paths = &["run.jump(", "if let Some(at)", "run.without(", "or_text"];
    let kinds = [Kind::Groups, Kind::Everything];
    on_a_large_stack(move || compare(effort, "xereg_groups", kinds, paths));
}

#[test]
fn patterns_agree_with_the_evaluator() {
    check_patterns(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn patterns_agree_with_the_evaluator_at_length() {
    check_patterns(Effort::Long);
}

#[test]
fn groups_agree_with_the_evaluator() {
    check_groups(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn groups_agree_with_the_evaluator_at_length() {
    check_groups(Effort::Long);
}
