//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::Batch;

const NAMES: &str = "fF0\"`\0\u{202e}\u{301}éа;%";
const TEXT: &str = "self crate _ run \"# */ {} \0 \u{202e} \\\n```\npanic!()\n```";

#[test]
fn names_and_strings_stay_text() {
    let escaped: String = TEXT.chars().flat_map(|character| ['\\', character]).collect();
    let mut source = format!("(g ~ .) (G ~ g- {escaped}) _G ({escaped} | _g)+");
    for name in NAMES.chars() {
        // Recursive, so that it stays a function, and with its own name as its parameter.
        source += &format!("\n[{name} ~ {name} @{name} | ! {{{name}.{name}}}] {{{name}.\\{name}}}");
    }
    // Unescaped, so that they stand in a doc comment as they are.
    source += "\n(\n```\npanic!\n```\n|)";
    let mut batch = Batch::new("xereg_hostile");
    for trace in [false, true] {
        let module = Transpiler::new(Language::XeReg).trace(trace).transpile(&*source).unwrap();
        batch.add_module(Language::XeReg, &module);
    }
    let (built, input) = (batch.build(), format!("={TEXT}{TEXT}={NAMES}"));
    for index in 0..2 {
        assert_eq!(built.run(index, &[], &input).success(), input);
        assert_eq!(built.run(index, &[], "").success(), source);
    }
}

#[test]
fn any_source_gives_diagnostics_or_rust() {
    let pieces = Vec::from_iter(
        "( ) ( ) [ ] { } | + * ± ¯ ? _ / # < $ ≠ ~ @ - ^ ' ø · ÷ . \\ a a f x é (a~ (#~ [f~x@ [g~ø@ {f. {a- {#~ \
         ?a( _a a' )± )@ g"
            .split(' ')
            .chain([" ", " ", "\n"]),
    );
    let (mut random, mut accepted) = (esoforge_tests::seeded(), 0);
    for _ in 0..esoforge_tests::rounds(120) * 50 {
        let mut source: String =
            (0..random.usize(..9)).filter_map(|_| random.choice(&pieces).copied()).collect();
        for (open, close) in [('(', ")"), ('{', "}"), ('[', "]")] {
            source += &close
                .repeat(source.matches(open).count().saturating_sub(source.matches(close).count()));
        }
        match esoforge::transpile(&*source, Language::XeReg) {
            Ok(module) => {
                // Code that does not parse is printed on one line.
                assert!(module.text().contains("\nmod compiled_program {\n"), "{source}");
                accepted += 1;
            }
            Err(error) => assert!(!error.to_string().is_empty(), "{source}"),
        }
    }
    assert!(accepted > 0);
}
