//! Random programs, compiled, against the plain evaluator.

use crate::evaluator::evaluate;
use crate::generator::{self, CHARACTERS, Kind};
use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, rounds, seeded};

const INPUTS: usize = 14;

fn agree(name: &str, kinds: [Kind; 2]) {
    let (mut random, mut batch) = (seeded(), Batch::new(name));
    let mut programs = Vec::new();
    for round in 0..rounds(80) {
        let program = generator::program(&mut random, kinds[round % 2]);
        // Compiling for a trace turns inlining off, so other code runs.
        let transpiler = Transpiler::new(Language::XeReg).trace(round % 7 == 0);
        let module = transpiler.transpile(program.to_string());
        batch.add_module(Language::XeReg, &module.unwrap_or_else(|error| panic!("{error}")));
        programs.push(program);
    }
    let (built, mut matches) = (batch.build(), 0);
    for (index, program) in programs.iter().enumerate() {
        let source = program.to_string();
        for length in 0..INPUTS {
            let length = if length < 8 { length } else { random.usize(8..50) };
            let input: String = (0..length).filter_map(|_| random.choice(CHARACTERS)).collect();
            let Some((matched, latest)) = evaluate(program, &input) else { continue };
            let outcome = built.run(index, &["--dump", "--max-steps", "10000000"], &input);
            let expected = if matched.is_empty() { &source } else { &matched };
            assert_eq!(
                (outcome.exit, &outcome.stdout, outcome.stderr),
                (Some(0), expected, format!("final: {latest}\n")),
                "program {index} on {input:?}: {source}"
            );
            matches += usize::from(!matched.is_empty());
        }
    }
    assert!(matches > programs.len() * INPUTS / 5, "only {matches} runs matched something");
}

/// The evaluator recurses as deeply as its fuel lasts.
fn on_a_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(512 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn patterns_agree_with_the_evaluator() {
    on_a_large_stack(|| agree("xereg_patterns", [Kind::Regular, Kind::Recursive]));
}

#[test]
fn groups_agree_with_the_evaluator() {
    on_a_large_stack(|| agree("xereg_group_terms", [Kind::Groups, Kind::Everything]));
}
