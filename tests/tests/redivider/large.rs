//! Long and deep programs build, with the optimizing passes and without them.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics};

const LENGTH: usize = 2000;

/// What stands before and after the inner part, for each kind of nesting.
const NESTINGS: [(&str, &str); 5] =
    [("(/a/ + ", " | \"\")"), ("{ /a/; ", " }"), ("f(", ")"), ("/.*/[", "]"), ("", "[/.*/]")];

fn add_unoptimized(batch: &mut Batch, source: &str) -> usize {
    let module = Transpiler::new(Language::Redivider).skip_pass("all").transpile(source);
    batch.add_module(Language::Redivider, &module.unwrap())
}

fn chain_of_parsers() -> String {
    let mut source = String::new();
    for index in 0..LENGTH {
        source += &format!("p{index}: /a/ + p{} + \"b\".\n", index + 1);
    }
    source + &format!("p{LENGTH}: \"\".")
}

fn long_choice() -> String {
    let alternatives: Vec<String> =
        (0..LENGTH).map(|index| format!("{{ /w{index};/; \"{index}\" }}")).collect();
    format!("main: {}.", alternatives.join(" | "))
}

/// It reverses its input.
fn long_block() -> String {
    let lines: String = (0..LENGTH).map(|index| format!("v{index}: /./; ")).collect();
    let backward: Vec<String> = (0..LENGTH).rev().map(|index| format!("v{index}")).collect();
    format!("main: {{ {lines} {} }}.", backward.join(" + "))
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn long_programs_build_and_run() {
    let mut batch = Batch::new("redivider_large");
    let chain = batch.add(Language::Redivider, &chain_of_parsers());
    let choice = batch.add(Language::Redivider, &long_choice());
    let block = batch.add(Language::Redivider, &long_block());
    let unoptimized_block = add_unoptimized(&mut batch, &long_block());
    let built = batch.build();
    let letters = "a".repeat(LENGTH);
    assert!(built.run(chain, &[], &letters).success() == letters + &"b".repeat(LENGTH));
    assert_eq!(built.run(choice, &[], "w1999;").success(), "1999");
    for program in [block, unoptimized_block] {
        let output = built.run(program, &[], "ab".repeat(LENGTH / 2)).success();
        assert!(output == "ba".repeat(LENGTH / 2));
    }
}

fn nested((open, close): (&str, &str), depth: usize) -> String {
    format!("main: {}/b?/{}. f(x): x.", open.repeat(depth), close.repeat(depth))
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn nesting_works_up_to_the_limit() {
    let mut batch = Batch::new("redivider_nesting");
    let sources = NESTINGS.map(|nesting| nested(nesting, 256));
    let optimized = sources.each_ref().map(|source| batch.add(Language::Redivider, source));
    let unoptimized = sources.each_ref().map(|source| add_unoptimized(&mut batch, source));
    let built = batch.build();
    let deep = "a".repeat(256) + "b";
    for [choices, blocks, calls, inputs, brackets] in [optimized, unoptimized] {
        assert_eq!(built.run(choices, &[], &deep).success(), deep);
        assert_eq!(built.run(blocks, &[], &deep).success(), "b");
        for program in [calls, inputs, brackets] {
            assert_eq!(built.run(program, &[], "b").success(), "b");
        }
    }
}

#[test]
fn deeper_nesting_is_rejected() {
    for nesting in NESTINGS {
        for depth in [257, 80_000] {
            let found = diagnostics(Language::Redivider, &nested(nesting, depth));
            assert!(found.contains("limit of 256"), "{nesting:?}");
        }
    }
    let regex = format!("main: /{}{}/.", "(".repeat(100_000), ")".repeat(100_000));
    assert!(diagnostics(Language::Redivider, &regex).contains("limit of 256"));
}
