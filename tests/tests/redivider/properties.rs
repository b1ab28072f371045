//! Random programs, compiled, against the plain evaluator.

use crate::evaluator::{self, Evaluator, Parser, ParserId, Stop};
use crate::generator;
use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, Variant};
use fastrand::Rng;

/// It prints each outcome as the evaluator's would be printed.
const HOST: &str = r#"
    use esoforge_runtime::{Error, ErrorKind, Parsed};

    fn each(inputs: &[&str], parser: fn(&str) -> Result<Parsed<'_>, Error>) {
        for input in inputs {
            match parser(input) {
                Ok(parsed) => println!("Ok({:?})", (parsed.result, parsed.rest)),
                Err(error) => match (error.kind(), error.position()) {
                    (ErrorKind::SoftFailure, _) => println!("Err(Soft)"),
                    (ErrorKind::HardFailure, Some(at)) => println!("Err(Hard({}))", input.len() - at.offset),
                    _ => println!("{:?}", error.to_string()),
                },
            }
        }
    }"#;

#[test]
fn compiled_programs_agree_with_the_evaluator() {
    on_a_large_stack(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_compiled_programs_agree_with_the_evaluator() {
    on_a_large_stack(Effort::Long);
}

/// The evaluator recurses as deep as its fuel lasts.
fn on_a_large_stack(effort: Effort) {
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(move || compare(effort)).unwrap().join().unwrap();
}

/// The host's calls, and the lines that they should print.
#[derive(Default)]
struct Script {
    calls: String,
    lines: Vec<ExpectedLine>,
}

struct ExpectedLine {
    outcome: String,
    /// What to show if it is wrong.
    case: String,
}

fn compare(effort: Effort) {
    let mut random = effort.random();
    let mut batch = effort.batch("redivider_properties");
    let mut script = Script::default();
    for round in 0..effort.rounds(20, 120) {
        let transpiler = Transpiler::new(Language::Redivider).trace(round % 10 == 9);
        let parsers = accepted_program(&mut random, round % 17 == 2);
        let source = evaluator::source(&parsers);
        let variants = batch.add_variants(Language::Redivider, &transpiler, &source, &mut random);
        for index in 0..parsers.len() {
            script.add_calls(&parsers, ParserId(index), &variants, &mut random);
        }
    }
    batch.host(&format!("{HOST} fn host() {{ {} }}", script.calls));
    let output = batch.build().run_host().success();
    assert_eq!(output.lines().count(), script.lines.len());
    for (line, expected) in output.lines().zip(&script.lines) {
        assert_eq!(line, expected.outcome, "{}", expected.case);
    }
    for kind in ["Ok", "Err(Soft", "Err(Hard"] {
        let count = output.lines().filter(|line| line.starts_with(kind)).count();
        assert!(count * 50 > script.lines.len(), "too few {kind}");
    }
}

fn accepted_program(random: &mut Rng, is_long: bool) -> Vec<Parser> {
    loop {
        let parsers = generator::program(random, is_long);
        match Transpiler::new(Language::Redivider).check(&*evaluator::source(&parsers)) {
            Ok(_) => return parsers,
            Err(error) => assert!(error.to_string().contains("left recursion"), "{error}"),
        }
    }
}

impl Script {
    /// Has each variant run one parser on those of some random inputs that it ends on.
    fn add_calls(
        &mut self,
        parsers: &[Parser],
        id: ParserId,
        variants: &[Variant],
        random: &mut Rng,
    ) {
        let Parser { arity, body } = &parsers[id.0];
        let arguments = &["ab".to_string(), "é".repeat(20)][..*arity];
        let mut inputs = Vec::new();
        let mut outcomes = Vec::new();
        for _ in 0..25 {
            let input = generator::input(random);
            let outcome = Evaluator { parsers, fuel: 1500 }.run(body, arguments, &input);
            if outcome != Err(Stop::OutOfFuel) {
                outcomes.push(format!("{outcome:?}"));
                inputs.push(input);
            }
        }
        let source = evaluator::source(parsers);
        let arguments: String = arguments.iter().map(|text| format!(", {text:?}")).collect();
        for variant in variants {
            let function = format!("program_{}::parsers::p{}", variant.index, id.0);
            self.calls += &if arguments.is_empty() {
                format!("each(&{inputs:?}, {function});\n")
            } else {
                format!("each(&{inputs:?}, |input| {function}(input{arguments}));\n")
            };
            for (input, outcome) in inputs.iter().zip(&outcomes) {
                let case = format!("p{} on {input:?} in {variant:?} of\n{source}", id.0);
                self.lines.push(ExpectedLine { outcome: outcome.clone(), case });
            }
        }
    }
}
