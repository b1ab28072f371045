//! Endless loops, ever-growing data, deep calls, exploding types, and inputs on which anything but
//! a linear algorithm would not end.

use esoforge::Language;
use esoforge_tests::{Batch, diagnostics};

/// A quadratic run on so many characters would pass the step limit, or never end.
const LONG: usize = 200_000;

enum Expected {
    Output(String),
    /// Exit 4, and a message that names this option.
    Limit(&'static str),
}

struct Trial {
    source: String,
    input: String,
    expected: Expected,
}

fn gives(source: &str, input: impl Into<String>, output: impl Into<String>) -> Trial {
    Trial { source: source.into(), input: input.into(), expected: Expected::Output(output.into()) }
}

fn stops(source: &str, option: &'static str) -> Trial {
    Trial { source: source.into(), input: "a".into(), expected: Expected::Limit(option) }
}

/// A program that applies `handler` to an input of the type `ty`.
fn narrowed(ty: &str, handler: &str) -> String {
    format!("^i [{ty} .*] k: $i $k: ^s {handler} ^o !")
}

/// Typedefs, each twice as large as the one before. The last is named `t`.
fn doubling(base: &str, times: usize) -> String {
    format!(r"\T t: {base} {}", r"\T t: ($t $t) ".repeat(times))
}

/// A function that is wrapped in half a million others, each of which calls the next.
fn deep_calls() -> String {
    let twice = r"\T f: <.* .*> \T v: <$f $f> <$v $v> d: ^g ^f $g $g $f";
    format!("{twice} $v w: ^f $f{{1}} {} $w ^x $x", "$v w: $d $w ".repeat(19))
}

fn limits() -> Vec<Trial> {
    vec![
        stops("^i ()* u: `' $u: a .*v [a .*] k: $v $k: b ^o a", "--max-steps"),
        stops("^i <(){4000000000}> u: <(){4000000000}>: `' $u: a .*v $v", "--max-steps"),
        stops("^i ()* u: `' $u: $i .*v `$v $v'", "--max-memory"),
        stops("^i $i{4294967295}{4294967295}{4294967295}", "--max-memory"),
        stops("a{4294967295}{4294967295}?:", "--max-memory"),
        stops(&narrowed("[() a]{4000000000}", "$s: ^x $x .*v ^x $x"), "--max-memory"),
        gives(&deep_calls(), "deep", "deep"),
    ]
}

fn exploding_types() -> Vec<Trial> {
    let tail = format!("a{}", "b".repeat(30));
    vec![
        gives(&narrowed("(.* a .{30})", "$s: ^l ^r $r"), "a".repeat(LONG) + &tail, &tail[1..]),
        gives(
            &narrowed("(.* a .{30} c*)", "$s: ^l ^m ^r $r"),
            "ab".repeat(999) + &tail + "cc",
            "cc",
        ),
        gives(&narrowed(".{1000000}", "y"), "é".repeat(1_000_000), "y"),
        gives(&narrowed("(.* a .{100000})", "y"), "b".repeat(LONG), "!"),
        gives(&narrowed("(a?{4000000000} b)", "y"), "aaab", "y"),
        gives(&(doubling("()", 100) + &narrowed("($t .+)", "$s: ^r $r")), "ab", "ab"),
        gives(&(doubling("[a b]", 100) + "^i ($t? a*): $i"), "xx", "aa"),
    ]
}

fn linear_time() -> Vec<Trial> {
    let many = "a".repeat(LONG);
    let last_round = "$s: `' .*v ^x $x";
    let fold = "<<.* . .*> .* .*> l: ^f ^s $s: `' $f";
    vec![
        gives(&narrowed("(.* ; .*)", "$s: ^l ^r $l"), format!("b;{many}"), "b"),
        gives(&narrowed("a**", "$s: `' .*v ^x `$v $x'"), &many, &many),
        gives(&narrowed("[(a* b) a]*", last_round), &many, "a"),
        gives(&narrowed("[(a* b) a]{2,}", "$s: ^x $x .*v ^x $x"), &many, "a"),
        gives(&narrowed(r"([^\n]* \n)*", last_round), "\n".repeat(LONG) + "z\n", "z\n"),
        gives(&format!("{fold} $l ^a ^c `$c $a $c'"), many.repeat(3), many.repeat(6)),
        gives("^i x*: $i", &many, "x".repeat(LONG)),
    ]
}

/// Loops that take their value apart. If a round cost its length, each would take an hour.
fn edits() -> Vec<Trial> {
    let until_fixed = |start: &str, options: &str, arms: &str| {
        format!("^i ()* u: `' $u: {start} .*s [{options} .*] k: $s $k: {arms} ^o $o")
    };
    let many = |text: &str| text.repeat(LONG);
    vec![
        // Two values in a row differ only in their middle.
        gives(&until_fixed("$i", "(a .*)", "^m $m: ^r `$r b'"), many("aa"), many("bb")),
        gives(
            &until_fixed("`$i ; $i ;'", "(a* a ; a* a ; .*)", "^m $m: ^l ^r ^t `$l ; $r ; b $t'"),
            many("a"),
            format!(";;{}", many("b")),
        ),
        // The marker comes after a letter that is all over the text.
        gives(
            &until_fixed(
                "`$i ;'",
                "(.* a ; .*) (.* b ; .*)",
                "^m $m: ^l ^r `$l ; cc $r' ^m $m: ^l ^r `$l ; $r'",
            ),
            many("ab"),
            format!(";{}", many("cc")),
        ),
    ]
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn runs_end_well_or_at_a_limit() {
    let trials: Vec<Trial> =
        [limits(), exploding_types(), linear_time(), edits()].into_iter().flatten().collect();
    let mut batch = Batch::new("retype_limits");
    for trial in &trials {
        batch.add(Language::ReType, &trial.source);
    }
    let executable = batch.build();
    for (index, Trial { source, input, expected }) in trials.iter().enumerate() {
        let arguments = match expected {
            Expected::Limit("--max-steps") => ["--max-steps", "10000"],
            Expected::Limit(_) => ["--max-memory", "16M"],
            Expected::Output(_) => ["--max-steps", "20000000"],
        };
        let outcome = executable.run(index, &arguments, input);
        let holds = match expected {
            Expected::Output(output) => outcome.exit == Some(0) && outcome.stdout == *output,
            Expected::Limit(option) => outcome.exit == Some(4) && outcome.stderr.contains(option),
        };
        assert!(
            holds,
            "{source:.300}\nexit {:?}, {:.80?}, {}",
            outcome.exit, outcome.stdout, outcome.stderr
        );
    }
}

#[track_caller]
fn assert_refused(source: &str, reason: &str) {
    let found = diagnostics(Language::ReType, source);
    assert!(found.contains(reason), "{found:.300}");
}

#[test]
fn inclusions_of_exploding_types_are_decided_or_left_to_run_time() {
    let flowing = |from: &str, to: &str| format!("<{from} {to}> f: ^x $x ^i $i");
    let accepted = [
        flowing("(.* a .{30})", "(.* [a b] .{29} .)"),
        flowing(".{1000000}", "(.* .)"),
        flowing("x{1000000}", "[x y]+"),
    ];
    for source in accepted {
        assert_eq!(diagnostics(Language::ReType, &source), "", "{source}");
    }
    assert_refused(&flowing(".*", ".{1000000}"), r#"can be "", which is not of the type"#);
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let reason = "nested deeper than the limit of 256";
    for open in ["`", "(", "[", "<", "$f ", ".* x: "] {
        assert_refused(&format!("<.* .*> f: ^x $x ^i {}", open.repeat(100_000)), reason);
    }
    for operator in ["?", "{1}", ":"] {
        assert_refused(&format!("^i a{}", operator.repeat(100_000)), reason);
    }
}

#[test]
fn function_types_that_typedefs_blow_up_are_refused() {
    let wide = format!(r"\T t: <a a> {} ^i $i", r"\T t: <$t $t $t> ".repeat(60));
    assert_refused(&wide, "more parameters than the limit of 4096");
    let high = format!(r"\T t: a {} ^i $i", r"\T t: <$t a> ".repeat(300));
    assert_refused(&high, "parameters nested deeper than the limit of 256");
}

#[test]
fn a_program_that_implies_too_many_variables_is_refused() {
    let wide = format!(r"\T t: <{} a> $t f: {} a", "a ".repeat(4000), "^x ".repeat(4000));
    let source = format!("{wide} {} ^i $i", "$t g: $f ".repeat(300));
    assert_refused(&source, "over 1048576 parameters in all");
}
