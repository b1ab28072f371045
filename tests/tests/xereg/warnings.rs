//! What is legal, and gets a warning or does not.

use esoforge::{Language, Transpiler};

/// The text that each warning marks, in a source of one line.
fn marked(source: &str) -> Vec<String> {
    let warnings = Transpiler::new(Language::XeReg).check(source).unwrap();
    let text = |start: usize, end: usize| source.chars().take(end - 1).skip(start - 1).collect();
    warnings.iter().map(|warning| text(warning.column(), warning.end().1)).collect()
}

fn assert_warnings(cases: &[(&str, &[&str])]) {
    for (source, expected) in cases {
        assert_eq!(marked(source), *expected, "{source}");
    }
}

#[test]
fn an_escape_of_regexes_gets_one_unless_the_letter_needs_it() {
    assert_warnings(&[
        (r"\d+ \n \w \s \b (a) \1", &[r"\d", r"\n", r"\w", r"\s", r"\b", r"\1"]),
        (r"\. \+ \\d \q", &[]),
        (r"[d ~ ø @\d] [f ~ n @n \n] {f.d}", &[]),
        (r"(w ~ a) \w' \w", &[r"\w"]),
    ]);
}

#[test]
fn a_caret_gets_one_where_it_would_be_an_anchor() {
    assert_warnings(&[
        ("^abc", &["^"]),
        ("a|(^b)c", &["^"]),
        ("(a ~ ^x) ^y {a - ^z}", &["^", "^", "^"]),
        (r"x^2 | ^ | \^a", &[]),
        ("(a ~ x) (b ~ ^ _a) a^", &[]),
    ]);
}

#[test]
fn left_recursion_gets_one_unless_something_changes_on_the_way() {
    assert_warnings(&[
        ("[l ~ ø @a|k|l] l+", &["l"]),
        ("[f ~ ø @a* g] [g ~ ø @(b|) f] f", &["f"]),
        ("[e ~ ø @] [f ~ x @e {f.a}] {f.b}", &["{f.a}"]),
        ("[o ~ x @x] [f ~ ø @{o.f}] f", &["f"]),
        ("[p ~ ø @a (p|) b] p", &[]),
        ("[o ~ x @a x] [f ~ ø @{o.f}|] f", &[]),
        ("(a ~ ·) [R ~ ø @(# ~ #^) R] {# ~ R}", &[]),
    ]);
}

#[test]
fn a_word_before_a_tilde_gets_one() {
    assert_warnings(&[("(word ~ a) (word ~ b)", &["word"]), (r"(word \~ a) (a b ~ c)", &[])]);
}
