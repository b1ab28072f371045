//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::Batch;

const NAMES: &str = "self Self crate super _ __ run text at out end input main fn Ok Some Result String compiled \
    stack matching execute PROGRAM Error Parsed call tail committed start inner skip_run 0 00 é а new default len gen";

#[test]
fn names_and_strings_stay_text() {
    let names: Vec<&str> = NAMES.split_whitespace().collect();
    let mut source = format!(
        "entry: {} + texts.\n",
        names.iter().map(|name| format!("{name}(/./)")).collect::<Vec<_>>().join(" + ")
    );
    for name in &names {
        source += &format!(
            "{name}({name}): {{ /!/; {name}({name})[{name}] }} | {{ run: {name}; at: /x*/; at + run }}.\n"
        );
    }
    source += "texts: \"\\\"# */ {} \\NUL \u{202e} \n```\npanic!()\n```\" + /(\\{\\}|\\*\\/|\u{202e}|```)?/.";
    let mut batch = Batch::new("redivider_hostile");
    for trace in [false, true] {
        batch.add_module(
            Language::Redivider,
            &Transpiler::new(Language::Redivider).trace(trace).transpile(&*source).unwrap(),
        );
    }
    let (built, input) = (batch.build(), "a".repeat(names.len()));
    for index in 0..2 {
        let expected = format!("{input}\"# */ {{}} \0 \u{202e} \n```\npanic!()\n```");
        assert_eq!(built.run(index, &[], &input).success(), expected);
    }
}
