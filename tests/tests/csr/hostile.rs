//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, named};

const NAMES: &str = "self Self crate super _ run rt site execute eval main captures arguments drop i64 \
    Object Ok Some None Result Run PROGRAM VARIABLES program closure closure_entry frame é а gen match";

#[test]
fn names_and_strings_stay_text() {
    let mut source =
        "#include std\n#operator binary \u{202e}*/{}\\ 30\n`\u{202e}*/{}\\(a, b) = a + b;\n"
            .to_owned();
    for name in NAMES.split_whitespace() {
        // As a variable, as a function, and as a parameter that is captured and assigned.
        source += &format!(
            "{name}_ := 1; {name}({name}) = fn(({name} := {name} + {name}_; {name}));\n\
             sum := sum \u{202e}*/{{}}\\ {name}(len(\"a\"))() + first(({name}, 0))(0)();\n"
        );
    }
    let source = source.replace("__ ", "u ").replace("__;", "u;")
        + "text() = \"\\\"# */ {} \\0 \u{202e} \\\n```\\\npanic!()\\\n```\";\n(sum, text())";
    let mut batch = Batch::new("csr_hostile");
    for trace in [false, true] {
        let module =
            Transpiler::new(Language::Csr).trace(trace).transpile(named(Language::Csr, &source));
        batch.add_module(Language::Csr, &module.unwrap());
    }
    let (built, sum) = (batch.build(), 3 * NAMES.split_whitespace().count());
    for index in 0..2 {
        let expected = format!("({sum},\"# */ {{}} \0 \u{202e} ```panic!()```)\n");
        assert_eq!(built.run(index, &[], "").success(), expected);
    }
}
