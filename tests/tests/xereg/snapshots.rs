use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics, named};

const PROGRAM: &str = r"[% ~ ø @a|b|c]
[N ~ x @\( {N.x} \) | x]
(w ~ %+) (# ~ #^ !)
= {N.w' | %(,)±} ?!(≠|{w - b})
";

#[test]
fn generated_code() {
    let module = esoforge::transpile(named(Language::XeReg, PROGRAM), Language::XeReg).unwrap();
    insta::assert_snapshot!(module.text());
}

#[test]
fn tree() {
    insta::assert_snapshot!(Transpiler::new(Language::XeReg).tree(PROGRAM).unwrap());
}

#[test]
fn ir_before_and_after_the_passes() {
    let after = |pass| Transpiler::new(Language::XeReg).tree_after(PROGRAM, pass).unwrap();
    insta::assert_snapshot!([after("check"), after("commit")].join("\n"));
}

#[test]
fn trace() {
    let mut batch = Batch::new("xereg_trace");
    let module = Transpiler::new(Language::XeReg).trace(true).transpile(PROGRAM).unwrap();
    batch.add_module(Language::XeReg, &module);
    insta::assert_snapshot!(batch.build().run(0, &["--trace"], "ab =x =(ba)b").stderr);
}

#[test]
fn errors_and_warnings() {
    let sources = [
        "(a ~ [b)\nc}",
        "[a-z]+ x{2}\na *b?c\nx(a|b)± _1 {f.}",
        "[f ~ ø @_b] (a ~ x)\n[f ~ x @x] {f.y}",
        "[f ~ x @x] f",
    ];
    insta::assert_snapshot!(sources.map(|source| diagnostics(Language::XeReg, source)).concat());
}
