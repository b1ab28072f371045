//! Programs that are long, or nested as deeply as they may be.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics};

const COUNT: usize = 2000;

fn name(index: usize) -> char {
    char::from_u32(0x4e00 + index as u32).unwrap()
}

/// A program, and an input that it matches in full.
struct Example {
    source: String,
    input: String,
}

fn cycle_of_functions() -> Example {
    let function = |index| format!("[{} ~ ø @a {} | b]", name(index), name((index + 1) % COUNT));
    let functions: String = (0..COUNT).map(function).collect();
    Example { source: format!("{functions} < {} $", name(0)), input: "a".repeat(COUNT) + "aab" }
}

fn long_choice() -> Example {
    let word = |index: usize| format!("w{}", (index as u32).wrapping_mul(2_654_435_761));
    let words: Vec<String> = (0..COUNT).map(word).collect();
    Example { source: format!("({}) ;", words.join("|")), input: word(COUNT - 1) + ";" }
}

fn long_sequence() -> Example {
    let items = "_g (a|aa) (# ~ #^) b ".repeat(COUNT / 4);
    Example { source: format!("(g ~ a) < {items}$"), input: "aaabaab".repeat(COUNT / 8) }
}

fn long_text() -> Example {
    let parts = ["g-"; COUNT].join("+");
    Example { source: format!("(g ~ a) (h ~ {parts}) _h"), input: "a".repeat(COUNT) }
}

fn check_long_programs(batch_name: &str, transpiler: &Transpiler) {
    let examples = [cycle_of_functions(), long_choice(), long_sequence(), long_text()];
    let mut batch = Batch::new(batch_name);
    for example in &examples {
        batch.add_module(Language::XeReg, &transpiler.transpile(&*example.source).unwrap());
    }
    let built = batch.build();
    for (index, Example { input, .. }) in examples.iter().enumerate() {
        assert!(built.run(index, &[], input).success() == *input, "program {index}");
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn long_programs_build_and_run() {
    check_long_programs("xereg_large", &Transpiler::new(Language::XeReg));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn long_programs_build_and_run_without_the_optimizing_passes() {
    check_long_programs("xereg_large_plain", &Transpiler::new(Language::XeReg).skip_pass("all"));
}

/// What stands before and after the inside, at each level.
const NESTINGS: [[&str; 2]; 6] =
    [["(_g|b", ")"], ["(h ~ ", ")"], ["{f.", "}"], ["", "¯"], ["", "+"], ["", "(_g)±"]];

fn nested([before, after]: [&str; 2], depth: usize) -> String {
    format!("(g ~ c) [f ~ x @x | _g] {}a{} $", before.repeat(depth), after.repeat(depth))
}

#[test]
fn nesting_past_the_limit_is_rejected() {
    for nesting in NESTINGS {
        for depth in [257, 100_000] {
            let found = diagnostics(Language::XeReg, &nested(nesting, depth));
            assert!(found.contains("limit of 256"), "{nesting:?}");
        }
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn nesting_works_up_to_the_limit() {
    let mut batch = Batch::new("xereg_nesting");
    let [choices, definitions, others @ ..] =
        NESTINGS.map(|nesting| batch.add(Language::XeReg, &nested(nesting, 256)));
    let built = batch.build();
    let deepest = "b".repeat(256) + "a";
    assert_eq!(built.run(choices, &[], &deepest).success(), deepest);
    assert_eq!(built.run(definitions, &["--dump"], "a").stderr, "final: \n");
    for program in others {
        assert_eq!(built.run(program, &[], "a").success(), "a");
    }
}

#[test]
fn calls_that_double_a_pattern_do_not_explode() {
    let doubling = |index| format!("[{} ~ ø @{1}{1}]", name(index), name(index + 1));
    let functions: String = (0..200).map(doubling).collect();
    let source = format!("{functions} [{} ~ ø @a|b] {}", name(200), name(0));
    let module = esoforge::transpile(source, Language::XeReg).unwrap();
    assert!(module.text().len() < 2 << 20);
}
