//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Edition};

const NAMES: &str = "self Self crate super _ __ run text at out end input main fn Ok Some Result String compiled \
    stack matching execute PROGRAM Error Parsed call tail committed start inner skip_run 0 00 é а new default len gen \
    origin outer discarded part SiteId text_value call_in_run run_trampoline";

/// Each name as a parser and as its parameter, and then awkward texts.
fn source(names: &[&str]) -> String {
    let calls: Vec<String> = names.iter().map(|name| format!("{name}(/./)")).collect();
    let mut source = format!("entry: {} + texts.\n", calls.join(" + "));
    for name in names {
        source += &format!(
            "{name}({name}): {{ /!/; {name}({name})[{name}] }} | {{ run: {name}; at: /x*/; at + run }}.\n"
        );
    }
    source
        + "texts: \"\\\"# */ {} \\NUL \u{202e} \n```\npanic!()\n```\" + /(\\{\\}|\\*\\/|\u{202e}|```)?/."
}

#[test]
fn names_and_strings_stay_text() {
    let names: Vec<&str> = NAMES.split_whitespace().collect();
    let mut batch = Batch::new("redivider_hostile");
    let programs = [false, true].map(|trace| {
        let module = Transpiler::new(Language::Redivider).trace(trace).transpile(&*source(&names));
        batch.add_module(Language::Redivider, &module.unwrap())
    });
    let input = "a".repeat(names.len());
    let expected = format!("{input}\"# */ {{}} \0 \u{202e} \n```\npanic!()\n```");
    for edition in Edition::BOTH {
        let built = batch.build_in(edition);
        for program in programs {
            assert_eq!(built.run(program, &[], &input).success(), expected);
        }
    }
}
