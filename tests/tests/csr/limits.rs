//! Depth, constant memory and the limits, in a debug build on a small thread.

use esoforge::Language;
use esoforge_tests::Batch;

const PRELUDE: &str = "#include dice
from(n) = (n; (n, from(n + 1)));
upto(n) = n ? (n, upto(n - 1)) : nil;
leftward(n) = n ? (leftward(n - 1), n) : nil;
depth(n) = n ? 1 + depth(n - 1) : 0;
pending(n, total) = n ? pending(n - 1, total + len(\"a\")) : total;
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
k := int(readline(stdin));
";

const SMALL: &[&str] = &["--max-memory", "1M"];
const FEW_STEPS: &[&str] = &["--max-steps", "10000"];

/// An expression, its flags, and what it prints or the flag that its failure names.
const RUNS: &[(&str, &[&str], Result<&str, &str>)] = &[
    ("depth(1000000)", &[], Ok("1000000")),
    ("pending(200000, 0)", &[], Ok("200000")),
    ("wrapped(200000, 0)", &[], Ok("0")),
    ("(list := upto(200000); list == upto(200000))", &[], Ok("1")),
    ("(list := leftward(200000); list == list && len(string(list)))", &[], Ok("1")),
    (
        "(i := 0; list := 0; while(i < 100000, (list := (i, list); i := i + 1)); first(list))",
        &[],
        Ok("99999"),
    ),
    (
        "(s := \"\"; i := 0; while(i < 100000, (s := s + \"é\"; s[i]; i := i + 1)); len(s))",
        &[],
        Ok("100000"),
    ),
    ("even(200001)", SMALL, Ok("0")),
    ("spin(spin, 200000)", SMALL, Ok("0")),
    ("countdown(200000)", SMALL, Ok("0")),
    ("(left := 200000; again)", SMALL, Ok("0")),
    ("skip(200000, from(0))", SMALL, Ok("200002")),
    ("(upto(200000); 0)", SMALL, Ok("0")),
    ("upto(200000) == upto(200000)", SMALL, Ok("1")),
    ("deeper(0)", SMALL, Err("--max-memory")),
    ("(list := from(0))", SMALL, Err("--max-memory")),
    ("(s := \"a\"; while(1, s := s + s))", SMALL, Err("--max-memory")),
    ("\"ab\" * 9223372036854775807", SMALL, Err("--max-memory")),
    ("\"%99999999999999999999999s\" % 1", SMALL, Err("--max-memory")),
    ("string(doubled(100))", SMALL, Err("--max-memory")),
    ("while(1, 0)", FEW_STEPS, Err("--max-steps")),
    ("forever(0)", FEW_STEPS, Err("--max-steps")),
    ("deeper(0)", FEW_STEPS, Err("--max-steps")),
    ("even(-1)", FEW_STEPS, Err("--max-steps")),
    ("(from(0); 0)", FEW_STEPS, Err("--max-steps")),
    ("circle((1, start))", FEW_STEPS, Err("--max-steps")),
    ("doubled(100)", FEW_STEPS, Err("--max-steps")),
    ("doubled(100) == doubled(100)", FEW_STEPS, Err("--max-steps")),
    ("9223372036854775807d1", FEW_STEPS, Err("--max-steps")),
];

#[test]
fn depth_is_no_problem_and_the_limits_hold() {
    let choices =
        RUNS.iter().enumerate().map(|(k, (expression, ..))| format!("k == {k} ? {expression} :\n"));
    let mut batch = Batch::new("csr_limits");
    let choosing =
        batch.add(Language::Csr, &format!("{PRELUDE}{}nil", choices.collect::<String>()));
    let stream = batch.add(Language::Csr, include_str!("../../bench/programs/stream.csr"));
    let operators = batch.add(Language::Csr, include_str!("../../bench/programs/operators.csr"));
    let built = batch.build();
    for (k, &(expression, flags, expected)) in RUNS.iter().enumerate() {
        let outcome = built.run(choosing, flags, k.to_string());
        let holds = match expected {
            Ok(value) => outcome.exit == Some(0) && outcome.stdout.trim() == value,
            Err(flag) => outcome.exit == Some(4) && outcome.stderr.contains(flag),
        };
        assert!(
            holds,
            "{expression}: {:?} {:.80} {}",
            outcome.exit, outcome.stdout, outcome.stderr
        );
    }
    let squares = (1u64..).map(|i| i * i % 1009).filter(|square| square % 3 != 0);
    let sum: u64 = squares.take(20_000).sum();
    assert_eq!(built.run(stream, &["--max-memory", "16K"], "20000").success(), format!("{sum}\n"));
    assert_eq!(built.run(operators, &["--max-memory", "16K"], "1000000").success(), "476357\n");
}
