use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics, named};

#[test]
fn no_name_or_text_breaks_the_generated_code() {
    let names = "self Self crate _ __ - -- run Ok Err Some None MATCHED PROGRAM RULES SHAPES PARTS \
                 STEPS Symbol step byte only rule_1 find_0 char_a CHAR_A a-b a_b aB A_B 0 n0 byte_0";
    let text = "\\\"# */ {} \0 \u{202e}\u{2066} \n```\nassert!(false);\n```\n";
    let source = format!(
        "done {names} = go {names}\nstdout = \"{text}\" ('a | '\\0)+ # ``` \u{202e}\n\
         . go {names} \"{text}a\""
    );
    let mut batch = Batch::new("grammar_hostile");
    for trace in [false, true] {
        let transpiler = Transpiler::new(Language::Grammar).trace(trace);
        let module = transpiler.transpile(named(Language::Grammar, &source)).unwrap();
        batch.add_module(Language::Grammar, &module);
    }
    let built = batch.build();
    for (index, flags) in [&["--dump"][..], &["--dump", "--trace"]].into_iter().enumerate() {
        let outcome = built.run(index, flags, "");
        assert!(outcome.stderr.ends_with(&format!("final: done {names}\n")), "{}", outcome.stderr);
        assert!(!outcome.stderr.contains(['\0', '\u{202e}']));
        assert_eq!(outcome.success(), format!("{}a", &text[1..]));
    }
}

#[test]
fn any_text_gives_diagnostics_or_rust() {
    let parts = [
        "a ", "b ", "_ ", "char ", "stdin ", "stdout ", "?", "=", "=", "|", "*", "+", "(", ")",
        "[", "]", "{", "}", ";", "\n", ".", "'", "\"", "\\", "#", "é", "\u{a0}", "\0",
    ];
    let mut random = esoforge_tests::seeded();
    for round in 0..esoforge_tests::rounds(3000) {
        let soup: String = (0..random.usize(..9)).filter_map(|_| random.choice(parts)).collect();
        let source = if round % 2 == 0 { soup } else { format!("a = b {soup}\n. b") };
        match esoforge::transpile(source.as_str(), Language::Grammar) {
            Ok(module) => assert!(module.text().contains("\npub fn rewrite("), "{source:?}"),
            Err(_) => {
                assert!(diagnostics(Language::Grammar, &source).contains("error"), "{source:?}")
            }
        }
    }
}
