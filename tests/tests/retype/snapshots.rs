use esoforge::{Language, Transpiler};
use esoforge_tests::{diagnostics, named};
use insta::assert_snapshot;

const REVERSE: &str = include_str!("../../../examples/retype/reverse.retype");

#[test]
fn module() {
    let module = esoforge::transpile(named(Language::ReType, REVERSE), Language::ReType);
    assert_snapshot!(module.expect("the example compiles").text());
}

#[test]
fn module_that_edits_in_place() {
    let source = "^i ()* u: `' $u: $i .*s\n[(a* . ; .*) .*] k: $s\n$k: ^m $m: ^l ^c ^r `$l ; $c{2} $r' ^o $o";
    let module = esoforge::transpile(named(Language::ReType, source), Language::ReType);
    assert_snapshot!(module.expect("the program compiles").text());
}

#[test]
fn tree() {
    let source = "<.* .* .*> j: ^x ^y `$x = $y'\n<a-c? .*> f: ^o $o: n ^c $c: `' .*t `$t x'\n$j{2} $f a-b: x";
    assert_snapshot!(Transpiler::new(Language::ReType).tree(source).expect("the program parses"));
}

#[test]
fn errors() {
    let sources = [
        "<.* .* .*> j: ^x ^y $x\n<.* .*> f: ^x $x\n^i `$j $f $i'",
        "<.* .* .*> j: ^x ^y $x\n^i $j a b c",
        "^i [a (b .*) .*] k: $i\n$k: ^x 1 ^x 2 ^x 3",
        "^i $i: `' .*a `$a x'",
        "^i `Hello, world.'",
        "^i 0-9+ n: `1 $i'\n$i: 0 x* a ^c `$a x'",
    ];
    assert_snapshot!(sources.map(|source| diagnostics(Language::ReType, source)).concat());
}

#[test]
fn a_comment_keeps_the_quotes_around_its_source() {
    let module = esoforge::transpile("<.* .*> f: ^x \"a\"\n^i $i", Language::ReType);
    let text = module.expect("the program compiles").text();
    assert!(text.contains("/// <.* .*> f: ^x \"a\"\n"), "{text}");
}
