use esoforge_macros::{grammar, redivider};
use esoforge_tests::Outside;

const MAIN: &str = r###"//! Every macro, among names that generated code might trip over.
#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]
use esoforge_macros::*;

#[allow(dead_code, non_camel_case_types)]
mod hostile {
    pub struct Result; pub struct String; pub struct Ok; pub struct Option; pub struct str; pub struct input;
    mod std {} mod core {}
    esoforge_macros::redivider!(pub mod a = r#"main: "a"."#);
}
grammar!(pub mod b = "stdout = char\n. 'b");
retype!(mod c = r#".* i `"c"'"#);
csr!(#[cfg(not(test))] mod d = "#include std\n\"d\"");
xereg!(mod e = "e");
program!(mod f = "programs/f.csr");
csr!(mod unused = "#include std\n1 + 1");

fn main() {
    redivider!(mod g { main: "g". });
    let results = [hostile::a::run(""), b::run(""), c::run(""), d::run(""), e::run("e"), f::run(""), g::run("")];
    print!("{}", results.map(|result| result.unwrap().trim().to_owned()).concat());
}"###;

#[test]
fn every_macro_works_in_an_outside_crate() {
    let outside = Outside::new("with-macros");
    outside.sandbox.write("src/main.rs", MAIN);
    outside.sandbox.write("programs/f.csr", "#include \"part.csr\"\nletter");
    for letter in ['f', 'F'] {
        outside.sandbox.write("programs/part.csr", format!("#include std\nletter = \"{letter}\";"));
        assert_eq!(outside.cargo(&["run"]).success(), format!("abcde{letter}g"));
    }
    outside.sandbox.write(
        "src/main.rs",
        r#"esoforge_macros::redivider!(mod twice = r"main: /(.)\1/."); fn main() {}"#,
    );
    assert!(outside.cargo(&["check"]).failure(101).contains("turn on the feature `fancy-regex`"));
}

#[test]
fn tokens_mean_what_they_mean_in_rust() {
    redivider!(mod path {
        /// A comment.
        main: r#fn(r"/\w+") + "\t\"\u{e9}\0" + 1.
        r#fn(text): { r"/"; text }[text] | r#"""#.
        1: r"\/?".
    });
    assert_eq!(path::run("/usr/").unwrap(), "/usr\t\"é\0/");

    grammar!(mod letters {
        '\'' ' ' "é\n" = go-on; // Rust splits this name at the dash.
        stdout = char+;
        . 'a' go-on
    });
    assert_eq!(letters::run("").unwrap(), "a' é\n");
}

#[test]
fn errors_point_to_their_cause() {
    trybuild::TestCases::new().compile_fail("compile-fail/*.rs");
}
