//! Names and texts stay what they are, whatever they mean in Rust.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Edition, Effort};
use fastrand::Rng;

const NAMES: &str = "fF0\"`\0\u{202e}\u{301}éа;%";
const TEXT: &str = "self crate _ run \"# */ {} \0 \u{202e} \\\n```\npanic!()\n```";

fn hostile_source() -> String {
    let escaped: String = TEXT.chars().flat_map(|character| ['\\', character]).collect();
    let mut source = format!("(g ~ .) (G ~ g- {escaped}) _G ({escaped} | _g)+");
    for name in NAMES.chars() {
        // Recursive, so that it stays a function, and with its own name as its parameter.
        source += &format!("\n[{name} ~ {name} @{name} | ! {{{name}.{name}}}] {{{name}.\\{name}}}");
    }
    // Unescaped, so that they stand in a doc comment as they are.
    source + "\n(\n```\npanic!\n```\n|)"
}

#[test]
fn names_and_strings_stay_text() {
    let source = hostile_source();
    let mut batch = Batch::new("xereg_hostile");
    let programs = [false, true].map(|trace| {
        let module = Transpiler::new(Language::XeReg).trace(trace).transpile(&*source).unwrap();
        batch.add_module(Language::XeReg, &module)
    });
    let input = format!("={TEXT}{TEXT}={NAMES}");
    for edition in Edition::BOTH {
        let built = batch.build_in(edition);
        for program in programs {
            assert_eq!(built.run(program, &[], &input).success(), input);
            assert_eq!(built.run(program, &[], "").success(), source);
        }
    }
}

/// A few pieces of syntax in any order, with the closing brackets that they lack.
fn jumble(random: &mut Rng) -> String {
    const PIECES: &str = "( ) ( ) [ ] { } | + * ± ¯ ? _ / # < $ ≠ ~ @ - ^ ' ø · ÷ . \\ a a f x é \
                          (a~ (#~ [f~x@ [g~ø@ {f. {a- {#~ ?a( _a a' )± )@ g";
    let pieces: Vec<&str> = PIECES.split(' ').chain([" ", " ", "\n"]).collect();
    let mut source = String::new();
    for _ in 0..random.usize(..9) {
        source += pieces[random.usize(..pieces.len())];
    }
    for (open, close) in [("(", ")"), ("{", "}"), ("[", "]")] {
        let missing = source.matches(open).count().saturating_sub(source.matches(close).count());
        source += &close.repeat(missing);
    }
    source
}

fn check_jumbles(effort: Effort) {
    let mut random = effort.random();
    let mut accepted = 0;
    for _ in 0..effort.rounds(12, 120) * 50 {
        let source = jumble(&mut random);
        let mut transpiler = Transpiler::new(Language::XeReg);
        if random.bool() {
            transpiler = transpiler.skip_pass("all");
        }
        match transpiler.transpile(&*source) {
            Ok(module) => {
                // Code that does not parse is printed on one line.
                assert!(module.text().contains("\nmod compiled_program {\n"), "{source}");
                accepted += 1;
            }
            Err(error) => assert!(!error.diagnostics().is_empty(), "{source}: {error}"),
        }
    }
    assert!(accepted > 0);
}

#[test]
fn any_source_gives_diagnostics_or_rust() {
    check_jumbles(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn any_source_gives_diagnostics_or_rust_at_length() {
    check_jumbles(Effort::Long);
}
