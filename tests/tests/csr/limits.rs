//! Depth, constant memory and the limits, in a debug build on a small thread.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, named};

const PRELUDE: &str = "#include dice
#include lists
upto(n) = n ? (n, upto(n - 1)) : nil;
leftward(n) = n ? (leftward(n - 1), n) : nil;
depth(n) = n ? 1 + depth(n - 1) : 0;
pending(n, total) = n ? pending(n - 1, total + random(1) + 1) : total;
wrapped(n, f) = n ? wrapped(n - 1, fn(f)) : 0;
even(n) = n ? odd(n - 1) : 1;
odd(n) = n ? even(n - 1) : 0;
spin(f, n) = n ? f(f, n - 1) : 0;
unless(c, otherwise) = c ? 0 : otherwise;
countdown(n) = unless(n == 0, countdown(n - 1));
again = (left := left - 1; left ? again : 0);
nth(n, items) = items && n ? nth(n - 1, second(items)) : first(items);
skip(n, items) = n ? 1 + nth(n, second(items)) : first(items);
forever(n) = forever(n);
deeper(n) = 1 + deeper(n);
circle(items) = ((start = items); items);
doubled(n) = let(p, 0, (while(n, (p := (p, p); n := n - 1)); p));
count(i, n) = i ? count(i - 1, i % 3 ? n : n + 1) : n;
deepest(n, most) = n ? deepest(n - 1, max(most, depth(n % 9))) : most;
none_is(x, n) = n ? n != x && none_is(x, n - 1) : \"none\";
letters(s) = s == nil ? 0 : first(s) >= \"a\" && first(s)[0] != \"b\" ? 1 + letters(second(s)) : 0;
triangle(n) = let(go, 0, ((go(i) = i ? i + go(i - 1) : 0); go(n)));
ring(n) = let(items, 0, ((items ::= (n, (\"x\" * 9000, items))); first(drop(4, items))));
repeat(n, f) = n ? (f(n); repeat(n - 1, f)) : 0;
k := int(readline(stdin));
";

struct Run {
    expression: &'static str,
    flags: &'static [&'static str],
    /// What it prints, or the flag that its failure names.
    expected: Result<&'static str, &'static str>,
}

const fn gives(expression: &'static str, value: &'static str) -> Run {
    Run { expression, flags: &[], expected: Ok(value) }
}

const fn gives_in_little_memory(expression: &'static str, value: &'static str) -> Run {
    Run { expression, flags: &["--max-memory", "1M"], expected: Ok(value) }
}

/// A twentieth of the default limit, for a recursion that is a twentieth of a million deep.
const fn gives_with_small_frames(expression: &'static str, value: &'static str) -> Run {
    Run { expression, flags: &["--max-memory", "100M"], expected: Ok(value) }
}

const fn fills_memory(expression: &'static str) -> Run {
    Run { expression, flags: &["--max-memory", "1M"], expected: Err("--max-memory") }
}

const fn goes_on(expression: &'static str) -> Run {
    Run { expression, flags: &["--max-steps", "10000"], expected: Err("--max-steps") }
}

const RUNS: &[Run] = &[
    gives("depth(200000)", "200000"),
    gives("pending(200000, 0)", "200000"),
    gives("wrapped(200000, 0)", "0"),
    gives("(list := upto(200000); list == upto(200000))", "1"),
    gives("(list := leftward(200000); list == list && len(string(list)))", "1"),
    gives(
        "(i := 0; list := 0; while(i < 100000, (list := (i, list); i := i + 1)); first(list))",
        "99999",
    ),
    gives(
        "(s := \"\"; i := 0; while(i < 100000, (s := s + \"é\"; s[i]; i := i + 1)); len(s))",
        "100000",
    ),
    gives_in_little_memory("even(200001)", "0"),
    gives_in_little_memory("spin(spin, 200000)", "0"),
    gives_in_little_memory("countdown(200000)", "0"),
    gives_in_little_memory("(left := 200000; again)", "0"),
    gives_in_little_memory("skip(200000, from(0))", "200002"),
    gives_in_little_memory("(upto(200000); 0)", "0"),
    gives_in_little_memory("upto(200000) == upto(200000)", "1"),
    gives_in_little_memory("repeat(30000, fn(n, triangle(3)))", "0"),
    gives_in_little_memory("repeat(1000, ring)", "0"),
    // A cycle that is in use outlasts the searches.
    gives_in_little_memory(
        "let(one, 0, ((one ::= (7, one)); !second(one); repeat(1000, ring); first(drop(9, one))))",
        "7",
    ),
    gives_in_little_memory("sum(map(abs, filter(fn(n, n % 2), range(0, 100000))))", "2500000000"),
    gives(
        "(s := \"é\"; while(len(s) < 100000, (s := \"ü\" + s; s[len(s) / 2])); s[1] + s[99999])",
        "üé",
    ),
    fills_memory("deeper(0)"),
    fills_memory("(list := from(0))"),
    fills_memory("(s := \"a\"; while(1, s := s + s))"),
    fills_memory("\"ab\" * 9223372036854775807"),
    fills_memory("\"%99999999999999999999999s\" % 1"),
    fills_memory("string(doubled(100))"),
    goes_on("while(1, 0)"),
    goes_on("forever(0)"),
    goes_on("deeper(0)"),
    goes_on("even(-1)"),
    goes_on("(from(0); 0)"),
    goes_on("circle((1, start))"),
    goes_on("doubled(100)"),
    goes_on("doubled(100) == doubled(100)"),
    goes_on("9223372036854775807d1"),
];

/// What only the optimizing passes keep small.
const OPTIMIZED_RUNS: &[Run] = &[
    gives_with_small_frames("letters(characters(\"a\" * 50000))", "50000"),
    gives_with_small_frames("pending(50000, 0)", "50000"),
    gives_in_little_memory("count(200000, 0)", "66666"),
    gives_in_little_memory("deepest(50000, 0)", "8"),
    gives_in_little_memory("none_is(0, 200000)", "1"),
];

/// One program for all `runs`, which reads the index of one.
fn choosing_program(runs: &[&Run]) -> String {
    let mut source = PRELUDE.to_owned();
    for (k, run) in runs.iter().enumerate() {
        source += &format!("k == {k} ? {} :\n", run.expression);
    }
    source + "nil"
}

fn the_limits_hold_with(name: &str, transpiler: &Transpiler, more: &[Run]) {
    let runs: Vec<&Run> = RUNS.iter().chain(more).collect();
    let mut batch = Batch::new(name);
    let module = transpiler.transpile(named(Language::Csr, &choosing_program(&runs))).unwrap();
    let program = batch.add_module(Language::Csr, &module);
    let built = batch.build();
    for (k, run) in runs.iter().enumerate() {
        let outcome = built.run(program, run.flags, k.to_string());
        let holds = match run.expected {
            Ok(value) => outcome.exit == Some(0) && outcome.stdout.trim() == value,
            Err(flag) => outcome.exit == Some(4) && outcome.stderr.contains(flag),
        };
        let expression = run.expression;
        assert!(
            holds,
            "{expression}: {:?} {:.80} {}",
            outcome.exit, outcome.stdout, outcome.stderr
        );
    }
}

#[test]
fn depth_is_no_problem_and_the_limits_hold() {
    the_limits_hold_with("csr_limits", &Transpiler::new(Language::Csr), OPTIMIZED_RUNS);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_limits_hold_without_the_optimizing_passes() {
    let transpiler = Transpiler::new(Language::Csr).skip_pass("all");
    the_limits_hold_with("csr_limits_unoptimized", &transpiler, &[]);
}

/// Without the optimizing passes, the frames of a debug build would pass the default memory limit.
#[test]
fn recursion_goes_a_million_deep() {
    let mut batch = Batch::new("csr_depth");
    let program = batch.add(Language::Csr, &format!("{PRELUDE}depth(k)"));
    assert_eq!(batch.build().run(program, &[], "1000000").success(), "1000000\n");
}

#[test]
fn a_stream_and_a_loop_run_in_constant_memory() {
    let mut batch = Batch::new("csr_constant_memory");
    let stream = batch.add(Language::Csr, include_str!("../../bench/programs/stream.csr"));
    let operators = batch.add(Language::Csr, include_str!("../../bench/programs/operators.csr"));
    let built = batch.build();
    let squares = (1u64..).map(|i| i * i % 1009).filter(|square| square % 3 != 0);
    let sum: u64 = squares.take(20_000).sum();
    let flags = ["--max-memory", "16K"];
    assert_eq!(built.run(stream, &flags, "20000").success(), format!("{sum}\n"));
    assert_eq!(built.run(operators, &flags, "1000000").success(), "476357\n");
}
