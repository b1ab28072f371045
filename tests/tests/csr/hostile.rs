//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Edition, named};

const NAMES: &str = "self Self crate super _ run rt site execute eval main captures arguments drop i64 \
    Object Ok Some None Result Run PROGRAM VARIABLES program program_closure program_closure_entry \
    program_delayed_length frame é а gen match";

/// It would end a comment, turn the text around, and upset a format.
const OPERATOR: &str = "\u{202e}*/{}\\";

/// Each name adds 3 to `sum`.
fn source() -> String {
    let mut source = format!("#include std\n#operator binary {OPERATOR} 30\n");
    source += &format!("`{OPERATOR}(a, b) = a + b;\n");
    for name in NAMES.split_whitespace() {
        // `__` is reserved.
        let variable = if name == "_" { "u".into() } else { format!("{name}_") };
        // As a function, and as a parameter that is captured and assigned.
        source += &format!(
            "{variable} := 1; {name}({name}) = fn(({name} := {name} + {variable}; {name}));\n\
             sum := sum {OPERATOR} {name}(len(\"a\"))() + first(({name}, 0))(0)();\n"
        );
    }
    source + "text() = \"\\\"# */ {} \\0 \u{202e} \\\n```\\\npanic!()\\\n```\";\n(sum, text())"
}

fn names_and_strings_stay_text_with(name: &str, transpilers: &[Transpiler]) {
    let mut batch = Batch::new(name);
    for transpiler in transpilers {
        let module = transpiler.transpile(named(Language::Csr, &source())).unwrap();
        batch.add_module(Language::Csr, &module);
    }
    let sum = 3 * NAMES.split_whitespace().count();
    let expected = format!("({sum},\"# */ {{}} \0 \u{202e} ```panic!()```)\n");
    for edition in Edition::BOTH {
        let built = batch.build_in(edition);
        for index in 0..transpilers.len() {
            assert_eq!(built.run(index, &[], "").success(), expected, "{edition:?}");
        }
    }
}

#[test]
fn names_and_strings_stay_text() {
    let transpilers = [false, true].map(|trace| Transpiler::new(Language::Csr).trace(trace));
    names_and_strings_stay_text_with("csr_hostile", &transpilers);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn names_and_strings_stay_text_without_the_optimizing_passes() {
    let transpiler = Transpiler::new(Language::Csr).skip_pass("all");
    names_and_strings_stay_text_with("csr_hostile_unoptimized", &[transpiler]);
}
