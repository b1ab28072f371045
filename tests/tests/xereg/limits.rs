//! Depth, memory and time. The programs are debug builds, on a thread of 2 MiB.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Executable, Outcome};
use std::sync::LazyLock;
use std::time::Instant;

const DEEP: [&str; 5] = [
    r"[B ~ ø @\( B \) |] < B $",
    r"[B ~ ø @\( B \) | \(*] < B $",
    r"[f ~ x @\( {f.\) x} | x] < {f.} $",
    r"(g ~ \)) < (\(\( | _g _g | \)\()* $",
    r"[f ~ ø @{# ~ \( (# ~ #^) f}] (g ~ ÷) f _g",
];
const ENDLESS: [&str; 6] = [
    "[f ~ ø @f] f",
    "[f ~ ø @f a|b] f",
    "[f ~ x @{f.x x}] {f.a}",
    "[f ~ ø @(g ~ f)] f",
    "[f ~ ø @(# ~ # #) f] (g ~ .) f",
    "[f ~ ø @f¯] f",
];
const ENDLESS_LOOP: &str = "(g ~ .) {# ~ (. (# ~ #))*}";
/// None of these matches a run of `a`s that ends in `c`, and a naive matcher takes at least the
/// square of its length to see that.
const LINEAR: [&str; 15] = [
    "(a*)* b",
    "(a|aa)+ b",
    "(a|aa)+ (b|$)",
    "<b|(a+)+ $",
    "(?a(a|a)|a)+ $",
    "[f ~ x @(x|x x)+] {f.{f.a}} $",
    "(a|b)* a .................... . $ .",
    "(g ~ b) (a|aa)+ _g $",
    "(g ~ b) a+ _g $",
    "a (g ~ ÷b) (h ~ _g ÷b) $",
    "a (g ~ (h ~ a+) ÷b) $",
    "(g ~ a+) (h ~ {g - .*$}^) a (÷a÷)¯ $ .",
    "a (÷b÷)¯ b",
    "(g ~ a) _g (÷ _g ÷)¯ _g $",
    "[f ~ ø @(w ~ <c+) (# ~ {t - <a}) a f] (t ~ ÷) < f",
];
/// Each round makes a new copy of the input, which nothing needs after the next round.
const GENERATIONS: &str = "[g ~ ø @a (# ~ #') g | c] (t ~ ÷) < g";
/// A bubble sort. Each round makes a new text, and leaves an option that is never reached again.
const REWRITING: &str = "[R ~ ø @ ÷ba (# ~ {# - <a*b*}'^' ab {# - ba÷}^^) R | ] (s ~ ·) {# ~ R} .";
const QUEUE: &str = "[f ~ ø @{# ~ a (# ~ #^ b) f}] (t ~ ÷) f";

struct Programs {
    sources: Vec<&'static str>,
    built: Executable,
}

static PROGRAMS: LazyLock<Programs> = LazyLock::new(|| {
    let sources = [&ENDLESS[..], &LINEAR, &[ENDLESS_LOOP, GENERATIONS, REWRITING, QUEUE]].concat();
    let mut batch = Batch::new("xereg_limits");
    for source in &sources {
        batch.add(Language::XeReg, source);
    }
    Programs { sources, built: batch.build() }
});

fn run(source: &str, arguments: &[&str], input: &str) -> Outcome {
    let program = PROGRAMS.sources.iter().position(|known| *known == source).unwrap();
    PROGRAMS.built.run(program, arguments, input)
}

fn check_depth(batch_name: &str, transpiler: &Transpiler) {
    let mut batch = Batch::new(batch_name);
    for source in DEEP {
        batch.add_module(Language::XeReg, &transpiler.transpile(source).unwrap());
    }
    let built = batch.build();
    let input = "(".repeat(1_000_000) + &")".repeat(1_000_000);
    for (index, source) in DEEP.iter().enumerate() {
        assert!(built.run(index, &[], &input).success() == input, "{source}");
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn recursion_goes_a_million_deep() {
    check_depth("xereg_deep", &Transpiler::new(Language::XeReg));
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn recursion_goes_a_million_deep_without_the_optimizing_passes() {
    check_depth("xereg_deep_plain", &Transpiler::new(Language::XeReg).skip_pass("all"));
}

#[test]
fn endless_recursion_ends_at_the_memory_limit() {
    for source in ENDLESS {
        let message = run(source, &["--max-memory", "16M"], "a").failure(4);
        assert!(message.contains("--max-memory"), "{source}: {message}");
    }
}

#[test]
fn the_step_limit_ends_what_does_not_end() {
    for source in ENDLESS.into_iter().chain([ENDLESS_LOOP]) {
        let message = run(source, &["--max-steps", "15"], "a").failure(4);
        assert!(message.contains("--max-steps"), "{source}: {message}");
    }
}

#[test]
fn regular_parts_and_groups_take_linear_time() {
    let input = "a".repeat(100_000) + "c";
    LazyLock::force(&PROGRAMS);
    for source in LINEAR {
        let started = Instant::now();
        assert_eq!(run(source, &["--max-steps", "2000000"], &input).success(), source);
        // Automata take no steps. The square would take them minutes.
        assert!(started.elapsed().as_secs() < 20, "{source}");
    }
}

#[test]
fn generations_that_nothing_reaches_are_freed() {
    let input = "a".repeat(2000) + "c";
    assert_eq!(run(GENERATIONS, &["--max-memory", "3M"], &input).success(), input);
}

#[test]
fn a_rewriting_loop_keeps_neither_its_texts_nor_its_calls() {
    let outcome = run(REWRITING, &["--dump", "--max-memory", "1M"], &"ba".repeat(200));
    assert_eq!(outcome.stderr, format!("final: {}{}\n", "a".repeat(200), "b".repeat(200)));
}

#[test]
fn generations_of_a_queue_share_their_text() {
    let outcome = run(QUEUE, &["--dump", "--max-memory", "200M"], &"a".repeat(40_000));
    let expected = format!("final: {}\n", "b".repeat(40_000));
    assert!(outcome.stderr == expected, "{:.200}", outcome.stderr);
}
