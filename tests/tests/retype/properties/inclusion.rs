//! The checker accepts exactly the inclusions that hold, and shows a shortest counterexample.

use super::types::{CLASSES, Type, strings};
use esoforge::{Language, Transpiler};
use esoforge_tests::Effort;

const LONGEST_TRIED: usize = 4;

fn check_verdicts(effort: Effort) {
    let mut random = effort.random();
    let strings = strings(LONGEST_TRIED);
    let rounds = effort.rounds(100, 1000);
    let mut accepted = 0;
    for _ in 0..rounds {
        let from = Type::random(&mut random, 3, CLASSES);
        let mut to = Type::random(&mut random, 3, CLASSES);
        if random.bool() {
            to = Type::Repeat { body: Box::new(to), min: 0, max: None };
        }
        let source = format!("<{from} {to}> f: ^x $x ^i $i");
        let shortest = strings.iter().find(|text| from.has(text) && !to.has(text));
        match Transpiler::new(Language::ReType).tree_after(source.as_str(), "drop_proved") {
            Ok(listing) => {
                accepted += 1;
                assert_eq!(shortest, None, "{source}");
                assert!(!listing.contains("use as"), "not proved: {source}");
            }
            Err(error) => {
                let example = example_in(error.diagnostics()[0].message());
                assert!(from.has(&example) && !to.has(&example), "{error}");
                let length = example.chars().count();
                match shortest {
                    Some(shortest) => assert_eq!(length, shortest.chars().count(), "{error}"),
                    None => assert!(length > LONGEST_TRIED, "{error}"),
                }
            }
        }
    }
    let rarer_verdicts = accepted.min(rounds - accepted);
    assert!(rarer_verdicts >= rounds / 20, "{accepted} of {rounds} are accepted");
}

/// The string that `message` shows, with `c` for each character that no type tells from it.
fn example_in(message: &str) -> String {
    let example = message.split('"').nth(1).expect("it shows a string");
    example.replace(|character| !"abé".contains(character), "c")
}

#[test]
fn verdicts_agree_with_trying_every_short_string() {
    check_verdicts(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_verdicts_agree_with_trying_every_short_string() {
    check_verdicts(Effort::Long);
}
