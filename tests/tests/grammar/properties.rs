use crate::evaluator::evaluate;
use crate::model::Program;
use crate::programs::{FAMILIES, Generator};
use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, Executable, Variant};

/// It only bounds the evaluator's time for one run.
const FUEL: usize = 400_000;
/// The evaluator recurses once for each symbol of a match.
const STACK: usize = 256 << 20;

#[test]
fn random_programs_agree_with_a_rescanning_evaluator() {
    on_large_stack(|| compare(Effort::Quick));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_random_programs_agree_with_a_rescanning_evaluator() {
    on_large_stack(|| compare(Effort::Long));
}

fn on_large_stack(test: fn()) {
    std::thread::Builder::new().stack_size(STACK).spawn(test).unwrap().join().unwrap();
}

fn compare(effort: Effort) {
    let mut random = effort.random();
    let mut generator = Generator::new(random.fork());
    let programs: Vec<Program> = (0..effort.rounds(3 * FAMILIES, 24 * FAMILIES))
        .map(|family| generator.program(family))
        .collect();

    let mut batch = effort.batch("grammar_properties");
    let transpiler = Transpiler::new(Language::Grammar);
    let mut all_variants = Vec::new();
    for program in &programs {
        let source = program.to_string();
        all_variants.push(batch.add_variants(Language::Grammar, &transpiler, &source, &mut random));
    }
    let built = batch.build();

    let mut steps = 0;
    for (program, variants) in programs.iter().zip(&all_variants) {
        for most_steps in [random.usize(1..20), 1000] {
            let length = random.usize(..3 * most_steps.min(100));
            let input: Vec<u8> = (0..length).map(|_| random.u8(b'x'..=b'y')).collect();
            steps += compare_run(program, &built, variants, &input, most_steps);
        }
    }
    assert!(steps > 10 * programs.len(), "the programs end too soon to show anything");
}

/// Gives how many steps it has compared.
fn compare_run(
    program: &Program,
    built: &Executable,
    variants: &[Variant],
    input: &[u8],
    most_steps: usize,
) -> usize {
    let Some(expected) = evaluate(program, input, most_steps, FUEL) else { return 0 };
    let limit = expected.steps.to_string();
    for variant in variants {
        let outcome = built.run(variant.index, &["--dump", "--max-steps", &limit], input);
        let shown_input = input.escape_ascii();
        let context = format!("{program}\nwith {limit} steps on {shown_input}, as {variant:?}");
        assert_eq!(outcome.stderr.lines().next(), Some(&*expected.dump()), "{context}");
        assert_eq!(outcome.stdout_bytes, expected.output, "{context}");
        assert_eq!(outcome.exit, Some(if expected.has_ended { 0 } else { 4 }), "{context}");
        assert_eq!(outcome.stderr.contains("the step limit"), !expected.has_ended, "{context}");
    }
    expected.steps
}
