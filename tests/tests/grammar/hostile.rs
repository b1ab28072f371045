use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Edition, Effort, diagnostics, named};

#[test]
fn no_name_or_text_breaks_the_generated_code() {
    let names = "self Self crate _ __ - -- run Ok Err Some None MATCHED PROGRAM RULES LINKS PARTS \
                 STEPS Symbol step byte only gen first rest rule_1 rule_3 rule_4_shape_0 find_any \
                 after_rule_3 table_1 row_1 char_a CHAR_A a-b a_b aB A_B 0 n0 byte_0";
    let text = "\\\"# */ {} \0 \u{202e}\u{2066} \n```\nassert!(false);\n```\n";
    // The last two rules never match. They give the program a chain, which has constants of its own.
    let source = format!(
        "done {names} = go {names}\nstdout = \"{text}\" ('a | '\\0)+ # ``` \u{202e}\n\
         any ? = rule_3 {{rule_3}}\nrule_3 ? = any [gen] {{rule_3}}\n\
         . go {names} \"{text}a\""
    );
    let mut batch = Batch::new("grammar_hostile");
    let mut add = |trace| {
        let transpiler = Transpiler::new(Language::Grammar).trace(trace);
        let module = transpiler.transpile(named(Language::Grammar, &source)).unwrap();
        assert_eq!(module.text().contains("fn follow("), !trace);
        batch.add_module(Language::Grammar, &module)
    };
    let plain = add(false);
    let traced = add(true);
    for edition in Edition::BOTH {
        let built = batch.build_in(edition);
        let outcomes =
            [built.run(plain, &["--dump"], ""), built.run(traced, &["--dump", "--trace"], "")];
        for outcome in outcomes {
            let dump = format!("final: done {names}\n");
            assert!(outcome.stderr.ends_with(&dump), "{}", outcome.stderr);
            assert!(!outcome.stderr.contains(['\0', '\u{202e}']));
            assert_eq!(outcome.success(), format!("{}a", &text[1..]));
        }
    }
}

#[test]
fn any_text_gives_diagnostics_or_rust() {
    transpile_random_texts(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn many_texts_give_diagnostics_or_rust() {
    transpile_random_texts(Effort::Long);
}

fn transpile_random_texts(effort: Effort) {
    let parts = [
        "a ", "b ", "_ ", "char ", "stdin ", "stdout ", "?", "=", "=", "|", "*", "+", "(", ")",
        "[", "]", "{", "}", ";", "\n", ".", "'", "\"", "\\", "#", "é", "\u{a0}", "\0",
    ];
    let mut random = effort.random();
    for round in 0..effort.rounds(600, 6000) {
        let soup: String = (0..random.usize(..9)).filter_map(|_| random.choice(parts)).collect();
        let source = if round % 2 == 0 { soup } else { format!("a = b {soup}\n. b") };
        let mut transpiler = Transpiler::new(Language::Grammar);
        if random.bool() {
            transpiler = transpiler.skip_pass("all");
        }
        match transpiler.transpile(named(Language::Grammar, &source)) {
            Ok(module) => assert!(module.text().contains("\npub fn rewrite("), "{source:?}"),
            Err(_) => {
                assert!(diagnostics(Language::Grammar, &source).contains("error"), "{source:?}")
            }
        }
    }
}
