use esoforge::Language;
use esoforge_tests::{Batch, diagnostics};

fn lines(count: usize, separator: &str, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect::<Vec<_>>().join(separator)
}

#[test]
fn long_programs_build_and_run() {
    let mut batch = Batch::new("grammar_large");
    // Written against the order of a pass, so that each step takes a pass of its own.
    for count in [2000, 100] {
        let rules = lines(count, "\n", |index| match count - index {
            state if state % 50 == 0 => format!("s{state} ? = s{} {{x+}}", state - 1),
            state => format!("s{state} x = s{} x", state - 1),
        });
        batch.add(Language::Grammar, &format!("{rules}\n. s0 x x"));
    }
    let options = lines(2000, " | ", |index| format!("\"w{index};\""));
    batch.add(Language::Grammar, &format!("stdout = {options}\n. \"w1999;w2000;w7;\""));
    let names = lines(70_000, " ", |index| format!("n{index}"));
    let scattered = lines(12, " | ", |index| format!("'{}", char::from(b'a' + 2 * index as u8)));
    batch.add(Language::Grammar, &format!("stdout = n69999 ({scattered})+\n. {names} \"acwb\""));
    let built = batch.build();
    assert_eq!(built.run(0, &["--dump"], "").stderr, "final: s2000 x x\n");
    assert_eq!(built.run(1, &["--dump"], "").stderr, "final: s100 x x\n");
    assert_eq!(built.run(2, &[], "").success(), "w1999;w7;");
    assert_eq!(built.run(3, &[], "").success(), "acw");
}

#[test]
fn nesting_works_up_to_the_limit() {
    let source = |(open, close): (&str, &str), depth| {
        format!("found = {}b{} c\n. a a b c", open.repeat(depth), close.repeat(depth))
    };
    let mut batch = Batch::new("grammar_nesting");
    for shape in [("(a | ", ")+"), ("[", "]+"), ("([a] ", ")")] {
        batch.add(Language::Grammar, &source(shape, 255));
        for depth in [257, 100_000] {
            assert!(diagnostics(Language::Grammar, &source(shape, depth)).contains("limit of 256"));
        }
    }
    batch.add(Language::Grammar, &format!("found = a{}\n. a a", "+*".repeat(100_000)));
    let built = batch.build();
    for (index, rest) in ["", " a a", "", ""].into_iter().enumerate() {
        let dump = built.run(index, &["--dump"], "").stderr;
        assert_eq!(dump, format!("final:{rest} found\n"));
    }
    let captures = format!("{} = {}a{}\n. a", "?".repeat(128), "{[".repeat(128), "]}+".repeat(128));
    assert!(diagnostics(Language::Grammar, &captures).contains("nests too many `+`"));
}
