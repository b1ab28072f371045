use esoforge::{Language, Transpiler};
use esoforge_tests::{diagnostics, named};

const SOURCE: &str = r#"
? head = head {a | b}
got stdin = head end
? head = head [skip] {char}
stdout ? = begin {(a | b)* [a b]} got char
. begin head a skip 'x b end
"#;

#[test]
fn generated_code() {
    let module = esoforge::transpile(named(Language::Grammar, SOURCE), Language::Grammar).unwrap();
    insta::assert_snapshot!(module.text());
}

#[test]
fn generated_code_of_a_table_of_long_shapes() {
    let rule = |letter| format!("go ? '{letter} end = go '{letter} {{char*}} end\n");
    // Each letter is there twice, or it would count as a marker.
    let source = ('a'..='d').map(rule).collect::<String>() + ". go \"aabbccdd\" end";
    let module = esoforge::transpile(named(Language::Grammar, &source), Language::Grammar).unwrap();
    insta::assert_snapshot!(module.text());
}

#[test]
fn tree() {
    insta::assert_snapshot!(Transpiler::new(Language::Grammar).tree(SOURCE).unwrap());
}

#[test]
fn ir_after_the_last_pass() {
    let ir = Transpiler::new(Language::Grammar).tree_after(SOURCE, "inline").unwrap();
    insta::assert_snapshot!(ir);
}

#[test]
fn errors() {
    let source = "start = stdin\n? = a (b | c]\nchar = d\ne = f g = h\n. start ?\n";
    insta::assert_snapshot!(diagnostics(Language::Grammar, source));
}

#[test]
fn warnings() {
    let source = "stdout = 'a' \ndone = strat | 1\n= 'b*\n. start \"1\"\n";
    insta::assert_snapshot!(diagnostics(Language::Grammar, source));
}
