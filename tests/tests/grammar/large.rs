use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics, named};

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

/// It goes from `s0` to `sCOUNT`. The rules stand against the order of a pass, so that each step
/// takes a pass of its own. Each matches `cell`, which is some way to say `x`.
fn many_rules(count: usize, cell: &str) -> String {
    let rules = joined(count, "\n", |index| {
        let state = count - index;
        let previous = state - 1;
        if state.is_multiple_of(50) {
            format!("s{state} ? = s{previous} {{x+}}")
        } else {
            format!("s{state} x = s{previous} {cell}")
        }
    });
    format!("{rules}\n. s0 x x")
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn long_programs_build_and_run() {
    // A rule with a choice is in no table.
    const CHOICE: &str = "(x | x y)";
    let mut batch = Batch::new("grammar_large");
    let without_jumps = batch.add(Language::Grammar, &many_rules(2000, CHOICE));
    let in_tables = batch.add(Language::Grammar, &many_rules(20_000, "x"));
    let with_jumps = batch.add(Language::Grammar, &many_rules(100, CHOICE));

    let words = joined(2000, " | ", |index| format!("\"w{index};\""));
    let source = format!("stdout = {words}\n. \"w1999;w2000;w7;\"");
    let many_words = batch.add(Language::Grammar, &source);

    let names = joined(70_000, " ", |index| format!("n{index}"));
    let scattered = joined(12, " | ", |index| format!("'{}", char::from(b'a' + 2 * index as u8)));
    let source = format!("stdout = n69999 ({scattered})+\n. {names} \"acwb\"");
    let many_names = batch.add(Language::Grammar, &source);

    let built = batch.build();
    assert_eq!(built.run(without_jumps, &["--dump"], "").stderr, "final: s2000 x x\n");
    assert_eq!(built.run(in_tables, &["--dump"], "").stderr, "final: s20000 x x\n");
    assert_eq!(built.run(with_jumps, &["--dump"], "").stderr, "final: s100 x x\n");
    assert_eq!(built.run(many_words, &[], "").success(), "w1999;w7;");
    assert_eq!(built.run(many_names, &[], "").success(), "acw");
}

/// One level of a nested pattern, and what the program with it leaves.
struct Level {
    opening: &'static str,
    closing: &'static str,
    dump: &'static str,
}

const LEVELS: [Level; 3] = [
    Level { opening: "(a | ", closing: ")+", dump: "final: found\n" },
    Level { opening: "[", closing: "]+", dump: "final: a a found\n" },
    Level { opening: "([a] ", closing: ")", dump: "final: found\n" },
];

impl Level {
    fn nested(&self, depth: usize) -> String {
        let openings = self.opening.repeat(depth);
        let closings = self.closing.repeat(depth);
        format!("found = {openings}b{closings} c\n. a a b c")
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn nesting_works_up_to_the_limit() {
    let mut batch = Batch::new("grammar_nesting");
    let indices = LEVELS.map(|level| batch.add(Language::Grammar, &level.nested(255)));
    let stacked =
        batch.add(Language::Grammar, &format!("found = a{}\n. a a", "+*".repeat(100_000)));
    let built = batch.build();
    for (index, level) in indices.into_iter().zip(LEVELS) {
        assert_eq!(built.run(index, &["--dump"], "").stderr, level.dump);
    }
    assert_eq!(built.run(stacked, &["--dump"], "").stderr, "final: found\n");
}

#[test]
fn nesting_past_the_limit_is_rejected() {
    for level in LEVELS {
        for depth in [257, 100_000] {
            assert!(diagnostics(Language::Grammar, &level.nested(depth)).contains("limit of 256"));
        }
    }
}

/// `? ? = {[{[CORE]}+]}+`, to any depth.
fn captures_that_can_be_empty(depth: usize, core: &str) -> String {
    format!("{} = {}{core}{}\n. a", "?".repeat(depth), "{[".repeat(depth), "]}+".repeat(depth))
}

#[test]
fn the_limit_on_plus_around_empty_captures_does_not_depend_on_the_passes() {
    let too_deep = captures_that_can_be_empty(128, "a");
    // Each level copies this choice, unless the pass `simplify` has made it one class.
    let wide =
        captures_that_can_be_empty(40, &format!("{} | [a]", joined(800, " | ", |_| "a".into())));
    let usual = Transpiler::new(Language::Grammar);
    for transpiler in [usual.clone(), usual.skip_pass("all")] {
        let error = transpiler.check(named(Language::Grammar, &too_deep)).unwrap_err();
        assert!(error.to_string().contains("nests too many `+`"), "{error}");
        transpiler.tree_after(named(Language::Grammar, &wide), "automaton").unwrap();
    }
}
