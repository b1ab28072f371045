//! Depth, growth and limits, in a debug build on a small thread.

use esoforge::Language;
use esoforge_tests::{Batch, Executable};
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

static BUILT: LazyLock<Executable> = LazyLock::new(|| {
    let mut batch = Batch::new("redivider_limits");
    batch.add(Language::Redivider, PROGRAM);
    let wide: String =
        (0..60).map(|level| format!("p{level}: p{0} + p{0}.\n", level + 1)).collect();
    batch.add(Language::Redivider, &(wide + "p60: //."));
    batch.build()
});

fn run(entry: &str, flags: &[&str], input: &str) -> esoforge_tests::Outcome {
    BUILT.run(0, &[&["--entry", entry], flags].concat(), input)
}

#[test]
fn recursion_a_million_deep_works() {
    let input = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    assert!(
        run("nested", &[], &input).success() == "(".repeat(1_000_000) + &")!".repeat(1_000_000)
    );
}

/// Copying the text in each round would take hours.
#[test]
fn a_text_grows_at_either_end_in_linear_time() {
    let input = "abc".repeat(333_333);
    for entry in ["backward", "prepended"] {
        assert!(run(entry, &[], &input).success() == "cba".repeat(333_333));
    }
    assert!(run("appended", &[], &input).success() == input);
}

#[test]
fn tail_calls_need_no_memory() {
    let input = "a".repeat(500_000);
    assert!(run("ping", &["--max-memory", "2M"], &input).success() == input);
    assert_eq!(run("shrinking", &["--max-memory", "2M"], &input).success(), "done");
}

#[test]
fn the_step_limit_ends_every_endless_run() {
    for entry in ["endless_loop", "endless_brackets", "endless_recursion"] {
        assert!(run(entry, &["--max-steps", "10000"], "").failure(4).contains("--max-steps"));
    }
    assert!(BUILT.run(1, &["--max-steps", "1000"], "").failure(4).contains("--max-steps"));
}

#[test]
fn the_memory_limit_ends_endless_growth() {
    for entry in ["endless_recursion", "doubling"] {
        assert!(run(entry, &["--max-memory", "64M"], "").failure(4).contains("--max-memory"));
    }
}

#[test]
fn a_result_that_nobody_uses_is_not_built() {
    assert_eq!(run("unused", &["--max-memory", "1M"], &"a".repeat(100)).success(), "done");
}
