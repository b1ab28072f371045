use crate::programs::Generator;
use esoforge::Language;
use esoforge_tests::{Batch, rounds, seeded};

const FUEL: usize = 400_000;
/// The evaluator recurses once for each symbol of a match.
const STACK: usize = 256 << 20;

#[test]
fn random_programs_agree_with_a_rescanning_evaluator() {
    std::thread::Builder::new().stack_size(STACK).spawn(compare).unwrap().join().unwrap();
}

fn compare() {
    let mut generator = Generator::new(seeded());
    let programs: Vec<_> = (0..rounds(150)).map(|family| generator.program(family)).collect();
    let mut batch = Batch::new("grammar_properties");
    for program in &programs {
        batch.add(Language::Grammar, &program.to_string());
    }
    let (built, mut steps) = (batch.build(), 0);
    for (index, program) in programs.iter().enumerate() {
        for most_steps in [generator.random.usize(1..20), 1000] {
            let length = generator.random.usize(..3 * most_steps.min(100));
            let input: Vec<u8> = (0..length).map(|_| generator.random.u8(b'x'..=b'y')).collect();
            let Some(expected) = program.run(&input, most_steps, FUEL) else { continue };
            let limit = expected.steps.to_string();
            let outcome = built.run(index, &["--dump", "--max-steps", &limit], &input);
            let context = format!("{program}\nwith {limit} steps on {}", input.escape_ascii());
            assert_eq!(outcome.stderr.lines().next(), Some(&*expected.dump()), "{context}");
            assert_eq!(outcome.stdout_bytes, expected.output, "{context}");
            assert_eq!(outcome.exit, Some(if expected.has_ended { 0 } else { 4 }), "{context}");
            steps += expected.steps;
        }
    }
    assert!(steps > 10 * programs.len(), "the programs end too soon to show anything");
}
