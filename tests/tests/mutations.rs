//! The seeded version of `tests/fuzz`: damaged programs give diagnostics or Rust, and a batch
//! of the accepted ones compiles with warnings denied.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, corpus, damage, named};

const COMPILED_PER_THOUSAND: usize = 30;

fn check(language: Language, effort: Effort) {
    let corpus = corpus(language);
    let mut random = effort.random();
    let mut batch = effort.batch(&format!("{}_mutations", language.name()));
    let mut compiled = 0;
    let rounds = effort.rounds(150, 2000);
    for round in 0..rounds {
        let text = damage(&corpus, &mut random);
        let source = named(language, &text);
        let mut transpiler = Transpiler::new(language).trace(round % 8 == 0);
        let passes = language.optimizing_passes();
        let some_pass = *random.choice(&passes).unwrap();
        if round % 3 == 0 {
            for pass in passes {
                if random.bool() {
                    transpiler = transpiler.skip_pass(pass);
                }
            }
        }
        let module = transpiler.transpile(source.clone());
        let errors =
            [transpiler.tree(source.clone()).err(), transpiler.tree_after(source, some_pass).err()];
        // The error for a bug in the compiler has no place.
        for error in errors.iter().flatten().chain(module.as_ref().err()) {
            assert!(!error.diagnostics().is_empty(), "{error}, for {text:?}");
            assert!(error.to_string().contains("program."), "no place in {error}, for {text:?}");
        }
        let Ok(module) = module else { continue };
        assert!(syn::parse2::<syn::File>(module.tokens()).is_ok(), "no Rust for {text:?}");
        if compiled < rounds * COMPILED_PER_THOUSAND / 1000 {
            batch.add_module(language, &module);
            compiled += 1;
        }
    }
    assert!(compiled > 0);
    batch.build();
}

#[test]
fn redivider() {
    check(Language::Redivider, Effort::Quick);
}

#[test]
fn grammar() {
    check(Language::Grammar, Effort::Quick);
}

#[test]
fn retype() {
    check(Language::ReType, Effort::Quick);
}

#[test]
fn csr() {
    check(Language::Csr, Effort::Quick);
}

#[test]
fn xereg() {
    check(Language::XeReg, Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_more_in_each_language() {
    for &language in Language::ALL {
        check(language, Effort::Long);
    }
}

/// What the fuzzer found.
#[test]
fn short_sources_give_short_code() {
    for (language, source) in [
        (Language::XeReg, format!("r{}", "+".repeat(60))),
        (Language::XeReg, format!("(ab|c){}", "+".repeat(60))),
        (Language::Redivider, r"main: /\w{999}/.".into()),
    ] {
        let lines = esoforge::transpile(&*source, language).unwrap().text().lines().count();
        assert!(lines < 2000, "{source}: {lines} lines");
    }
}
