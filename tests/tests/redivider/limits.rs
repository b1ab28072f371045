//! Depth, growth and limits, in a debug build on a small thread.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Executable, Outcome};
use std::sync::LazyLock;

const PROGRAM: &str = r#"
    nested: /\(/ + nested + /\)/ + "!" | "".
    backward: { first: /./; rest: backward; rest + first } | "".
    prepended: prepend("").
    prepend(sum): { next: /./; prepend(next + sum) } | sum.
    appended: append("").
    append(sum): { next: /./; /.?/[sum]; append(sum + next) } | sum.
    ping: /a/ + pong | "".
    pong: /a/ + ping | "".
    shrinking: { /./; shrinking[/(?s).*/] } | "done".
    endless_loop: /x/ | endless_loop.
    endless_brackets: endless_brackets["x"].
    endless_recursion: /x/ | endless_recursion + "!".
    doubling: double("x").
    double(text): /y/ | double(text + text).
    unused: { huge("x"); "done" }.
    huge(text): { /./; huge(text + text) } | text.
"#;

// The programs of the batch, in order.
const OPTIMIZED: usize = 0;
const UNOPTIMIZED: usize = 1;
/// It does exponential work without recursion.
const WIDE: usize = 2;

static BUILT: LazyLock<Executable> = LazyLock::new(|| {
    let mut batch = Batch::new("redivider_limits");
    batch.add(Language::Redivider, PROGRAM);
    let unoptimized = Transpiler::new(Language::Redivider).skip_pass("all").transpile(PROGRAM);
    batch.add_module(Language::Redivider, &unoptimized.unwrap());
    let wide: String =
        (0..60).map(|level| format!("p{level}: p{0} + p{0}.\n", level + 1)).collect();
    batch.add(Language::Redivider, &(wide + "p60: //."));
    batch.build()
});

fn run(program: usize, entry: &str, flags: &[&str], input: &str) -> Outcome {
    BUILT.run(program, &[&["--entry", entry], flags].concat(), input)
}

#[test]
fn recursion_a_million_deep_works() {
    let opening = "(".repeat(1_000_000);
    let input = opening.clone() + &")".repeat(1_000_000);
    let expected = opening + &")!".repeat(1_000_000);
    for program in [OPTIMIZED, UNOPTIMIZED] {
        assert!(run(program, "nested", &[], &input).success() == expected);
    }
}

/// Copying the text in each round would take hours.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_text_grows_at_either_end_in_linear_time() {
    let input = "abc".repeat(333_333);
    for entry in ["backward", "prepended"] {
        assert!(run(OPTIMIZED, entry, &[], &input).success() == "cba".repeat(333_333));
    }
    assert!(run(OPTIMIZED, "appended", &[], &input).success() == input);
}

#[test]
fn tail_calls_need_no_memory() {
    let input = "a".repeat(500_000);
    let limit = ["--max-memory", "2M"];
    for program in [OPTIMIZED, UNOPTIMIZED] {
        assert!(run(program, "ping", &limit, &input).success() == input);
        assert_eq!(run(program, "shrinking", &limit, &input).success(), "done");
    }
}

#[test]
fn the_step_limit_ends_every_endless_run() {
    for program in [OPTIMIZED, UNOPTIMIZED] {
        for entry in ["endless_loop", "endless_brackets", "endless_recursion"] {
            let message = run(program, entry, &["--max-steps", "10000"], "").failure(4);
            assert!(message.contains("the step limit of 10000 was reached"), "{message}");
        }
    }
    let message = BUILT.run(WIDE, &["--max-steps", "1000"], "").failure(4);
    assert!(message.contains("the step limit of 1000 was reached"), "{message}");
}

#[test]
fn the_memory_limit_ends_endless_growth() {
    for program in [OPTIMIZED, UNOPTIMIZED] {
        for entry in ["endless_recursion", "doubling"] {
            let message = run(program, entry, &["--max-memory", "64M"], "").failure(4);
            assert!(message.contains("the memory limit of 64 MiB was reached"), "{message}");
        }
    }
}

#[test]
fn a_result_that_nobody_uses_is_not_built() {
    let outcome = run(OPTIMIZED, "unused", &["--max-memory", "1M"], &"a".repeat(100));
    assert_eq!(outcome.success(), "done");
}
