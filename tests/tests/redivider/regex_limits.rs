//! Regexes at the limits of the automata and the engines.

use esoforge::Language;
use esoforge_tests::{Batch, diagnostics};

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_other_regexes_of_a_program_decide_nothing() {
    let large: String =
        (0..7).map(|index| format!("big{index}: /[ab]*a[ab]{{12}}{index}/.\n")).collect();
    let mut batch = Batch::new("redivider_neighbours");
    for others in ["", &large] {
        batch.add(Language::Redivider, &format!(r"{others}main: /(?-u:\w){{20}}(?!z)/."));
    }
    let built = batch.build();
    for index in 0..2 {
        assert_eq!(built.run(index, &[], "a".repeat(21)).success(), "a".repeat(20));
        let message = built.run(index, &[], "a".repeat(20) + "z").failure(1);
        assert!(message.contains("soft failure at line 1, column 1"), "{message}");
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn whatever_is_accepted_runs() {
    let tail = "a".repeat(13);
    let stacked = format!("a{}", "{1,2}".repeat(10) + &"*".repeat(1000));
    // Each regex with an input that it matches whole.
    let trials = [
        (nested(100) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(63) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(256) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(256) + "(?!zz)", tail.clone()),
        (nested(63) + r"\1", tail.clone()),
        (stacked + "[ab]*a[ab]{12}", tail.clone()),
        ("(?=a".repeat(200) + &")".repeat(200) + "a+", "a".repeat(200)),
        (r"\p{Lu}{2,500}(?=xx)x+".into(), "É".repeat(500) + "xx"),
        (r"(\p{Lu}){2,500}\1".into(), "É".repeat(501)),
        (r"[\x{80}-\x{10ffff}]{1999000}|a".into(), "é".repeat(1_999_000)),
        (r"[\x{80}-\x{10ffff}]{1999000}|(a)\1".into(), "aa".into()),
        ("(?:a|b)*(?!zz)".into(), "ab".repeat(600_000)),
        ("(a+)+(?=bb)|a*".into(), "a".repeat(5000)),
    ];
    let mut batch = Batch::new("redivider_extremes");
    for (regex, _) in &trials {
        batch.add(Language::Redivider, &format!("main: /{regex}/."));
    }
    let built = batch.build();
    for (index, (_, input)) in trials.iter().enumerate() {
        assert!(built.run(index, &[], input).success() == *input, "trial {index}");
    }
}

#[test]
fn a_back_reference_limits_the_nesting() {
    let too_deep = diagnostics(Language::Redivider, &format!(r"main: /{}\1/.", nested(64)));
    assert!(too_deep.contains("a regex with a back-reference can nest 63 deep"), "{too_deep}");
}

fn nested(depth: usize) -> String {
    "(a|b".repeat(depth) + "c" + &"d)*".repeat(depth)
}
