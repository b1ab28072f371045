//! Random programs, compiled, against the plain evaluator.

use crate::evaluator::{self, Evaluator, Parser, ParserId, Stop};
use crate::{generator, loops};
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

/// A kind of random program, with the inputs for it.
struct Family {
    name: &'static str,
    /// How many programs a quick and a long run take.
    rounds: (usize, usize),
    /// It gets the number of the round.
    program: fn(&mut Rng, usize) -> Vec<Parser>,
    input: fn(&mut Rng) -> String,
    fuel: usize,
    /// Each kind of outcome has to come more often than once in so many runs.
    rarest: usize,
    /// What the code of a long run has to have.
    paths: &'static [&'static str],
}

const ANY: Family = Family {
    name: "redivider_properties",
    rounds: (20, 120),
    program: |random, round| accepted_program(random, round % 17 == 2),
    input: generator::input,
    fuel: 1500,
    rarest: 50,
    paths: &[],
};

const LOOPS: Family = Family {
    name: "redivider_loops",
    rounds: (12, 200),
    program: |random, _| loops::program(random),
    input: loops::input,
    fuel: 4000,
    rarest: 500,
    paths: &[
        "first_start(",
        "find_start(",
        "find_probes(",
        "Needle::Literal",
        "Words::new",
        "Lead::Varying",
        "skip_leading_run: Some",
        "Some(&TABLE",
    ],
};

#[test]
fn compiled_programs_agree_with_the_evaluator() {
    on_a_large_stack(ANY, Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_compiled_programs_agree_with_the_evaluator() {
    on_a_large_stack(ANY, Effort::Long);
}

#[test]
fn search_loops_agree_with_the_evaluator() {
    on_a_large_stack(LOOPS, Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_search_loops_agree_with_the_evaluator() {
    on_a_large_stack(LOOPS, Effort::Long);
}

/// The evaluator recurses as deep as its fuel lasts.
fn on_a_large_stack(family: Family, effort: Effort) {
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(move || compare(&family, effort)).unwrap().join().unwrap();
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

fn compare(family: &Family, effort: Effort) {
    let mut random = effort.random();
    let mut batch = effort.batch(family.name);
    let mut script = Script::default();
    for round in 0..effort.rounds(family.rounds.0, family.rounds.1) {
        let transpiler = Transpiler::new(Language::Redivider).trace(round % 10 == 9);
        let parsers = (family.program)(&mut random, round);
        let source = evaluator::source(&parsers);
        let variants = batch.add_variants(Language::Redivider, &transpiler, &source, &mut random);
        for index in 0..parsers.len() {
            script.add_calls(family, &parsers, ParserId(index), &variants, &mut random);
        }
    }
    effort.assert_reached(&batch, family.paths);
    batch.host(&format!("{HOST} fn host() {{ {} }}", script.calls));
    let output = batch.build().run_host().success();
    assert_eq!(output.lines().count(), script.lines.len());
    for (line, expected) in output.lines().zip(&script.lines) {
        assert_eq!(line, expected.outcome, "{}", expected.case);
    }
    for kind in ["Ok", "Err(Soft", "Err(Hard"] {
        let count = output.lines().filter(|line| line.starts_with(kind)).count();
        assert!(count * family.rarest > script.lines.len(), "too few {kind}");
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
        family: &Family,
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
            let input = (family.input)(random);
            let outcome = Evaluator { parsers, fuel: family.fuel }.run(body, arguments, &input);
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
