use esoforge::Language;
use esoforge_tests::{Batch, Executable};
use std::time::{Duration, Instant};

fn build(name: &str, sources: &[&str]) -> Executable {
    let mut batch = Batch::new(name);
    for source in sources {
        batch.add(Language::Grammar, source);
    }
    batch.build()
}

/// Rules that turn `grow x` into `go` and 2^`doublings` times `x`.
fn doubling(doublings: usize) -> String {
    let rule = |round| format!("grow{} ? ? end = grow{round} {{_+}} end\n", round + 1);
    (0..doublings).map(rule).collect::<String>() + &format!("go = grow{doublings}\n")
}

#[test]
fn endless_programs_end_at_a_limit() {
    let sources =
        ["a a = a\n. a", "? ? = {_+}\n. a", "a head = head\n. head", "? ? = {(a b | a)+}\n. a b"];
    let built = build("grammar_endless", &sources);
    for index in 0..sources.len() {
        let out_of_memory = built.run(index, &["--max-memory", "256K"], "").failure(4);
        assert!(out_of_memory.contains("--max-memory"), "{out_of_memory}");
        let out_of_steps = built.run(index, &["--max-steps", "9"], "").failure(4);
        assert!(out_of_steps.contains("--max-steps"), "{out_of_steps}");
    }
}

#[test]
fn copying_a_long_input_takes_little_memory() {
    let built = build("grammar_copying", &["stdout stdin = start | char\n. start"]);
    let text: Vec<u8> = (0..=255).cycle().take(1 << 20).collect();
    assert!(built.run(0, &["--max-memory", "4K"], &text).stdout_bytes == text);
}

/// Each of these would take minutes, or far longer, if its cost were not linear.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn time_is_linear() {
    let grown = |doublings, rules: &str, cells: &str| {
        format!("{}{rules}\n. grow0 {cells} end", doubling(doublings))
    };
    let sources = [
        grown(23, "stdout = go char+", "'x"),
        grown(
            17,
            "stdout = go (a* a*)* b\nstdout = (a | a a)+ b\n= a* b\n= _* a* c b c\nb c = end",
            "a",
        ),
        grown(16, "= (a b)* c b\nb c = end", "a b"),
        // One head, and then a head at each end that changes the length.
        grown(18, "b go = go a\nstdout = char\n'! = go end", "a"),
        grown(20, "L = go\nR = end\nb b L = L a\nR b b = a R", "a"),
    ];
    let built = build("grammar_linear", &sources.each_ref().map(String::as_str));
    let start = Instant::now();
    assert_eq!(built.run(0, &[], "").success().len(), 1 << 23);
    assert_eq!(built.run(1, &[], "").success(), "");
    assert_eq!(built.run(2, &[], "").success(), "");
    assert_eq!(built.run(3, &[], "").success(), "!");
    assert!(built.run(4, &["--max-steps", "100000"], "").failure(4).contains("--max-steps"));
    assert!(start.elapsed() < Duration::from_secs(120));
}

/// Each of these would take minutes if a step cost the length of its match.
#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_step_costs_what_it_changes() {
    let rules = [
        // A queue, whose front is far from its end.
        "go ? 'y end = go 'x {char*} end\nstdout = go 'y+ end",
        // The only marker is at the end, and the run has to give symbols back.
        "? end 'y = 'x {_*} 'x end\nstdout = go end char*",
        // No head proves that there is just one `go`.
        "go ? end 'y = go 'x {('x | 'y)*} end\nstdout = go end char*\ngo go = never",
    ];
    let sources = rules.map(|rules| format!("{}{rules}\n. grow0 'x end", doubling(19)));
    let built = build("grammar_changes", &sources.each_ref().map(String::as_str));
    let start = Instant::now();
    for (index, length) in [1 << 19, 1 << 18, 1 << 19].into_iter().enumerate() {
        assert!(built.run(index, &[], "").success() == "y".repeat(length), "{}", rules[index]);
    }
    assert!(start.elapsed() < Duration::from_secs(120));
}
