//! The checker accepts exactly the inclusions that hold, and shows a shortest counterexample.

use super::types::{CLASSES, Type, strings};
use esoforge::Language;
use esoforge_tests::{rounds, seeded};

#[test]
fn verdicts_agree_with_trying_every_short_string() {
    let (mut random, strings) = (seeded(), strings(4));
    let mut verdicts = [0; 2];
    for _ in 0..20 * rounds(20) {
        let [from, mut to] = [(); 2].map(|()| Type::random(&mut random, 3, CLASSES));
        if random.bool() {
            to = Type::Repeat(Box::new(to), 0, None);
        }
        let source = format!("<{from} {to}> f: ^x $x ^i $i");
        let shortest = strings.iter().find(|text| from.has(text) && !to.has(text));
        let result = esoforge::transpile(source.as_str(), Language::ReType);
        verdicts[usize::from(result.is_ok())] += 1;
        match result {
            Ok(module) => {
                assert_eq!(shortest, None, "{source}");
                assert!(!module.text().contains(".mismatch("), "not proved: {source}");
            }
            Err(error) => {
                let example =
                    error.diagnostics()[0].message().split('"').nth(1).expect("it shows a string");
                let example = example.replace(|character| !"abé".contains(character), "c");
                assert!(from.has(&example) && !to.has(&example), "{error}");
                let length = example.chars().count();
                assert_eq!(
                    shortest.map(|text| text.chars().count()),
                    (length <= 4).then_some(length),
                    "{error}"
                );
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count >= rounds(20)), "{verdicts:?}");
}
