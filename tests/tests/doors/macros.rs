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
fn a_search_for_many_words_needs_no_feature() {
    let source =
        r#"main: /ant|bee|cat|dog|eel|fox|gnu|hen|owl|pig|rat|yak/ + main | { /./; main } | ""."#;
    let module = esoforge::transpile(source, esoforge::Language::Redivider).unwrap();
    assert_eq!(module.runtime_features(), ["aho-corasick"]);
    let outside = Outside::new("with-macros-and-words");
    outside.sandbox.write(
        "src/main.rs",
        format!(
            "esoforge_macros::redivider!(mod animals = {source:?});
             fn main() {{ print!(\"{{}}\", animals::run(\"a bee, then a yak\").unwrap()); }}"
        ),
    );
    assert_eq!(outside.cargo(&["run"]).success(), "beehenyak");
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
#[ignore = "slow; .ci/run runs it"]
fn errors_point_to_their_cause() {
    trybuild::TestCases::new().compile_fail("compile-fail/*.rs");
}

#[test]
fn a_declaration_can_come_from_another_macro() {
    macro_rules! declare {
        ($(#[$attribute:meta])* $visibility:vis $name:ident $program:expr) => {
            redivider!($(#[$attribute])* $visibility mod $name = $program;);
        };
    }
    declare!(
        /// A comment.
        #[allow(unused)]
        pub(crate) public "main: \"\u{e9}\" + \
                           /a/."
    );
    declare!(r#type r#"main: "b"."#);
    assert_eq!(public::run("a").unwrap() + &r#type::run("").unwrap(), "éab");
}

/// A crate whose only dependencies are the macros with `features`, and the runtime.
fn crate_with_features(name: &str, features: &str) -> Outside {
    let outside = Outside::new(name);
    let manifest = outside.sandbox.read("Cargo.toml");
    let (manifest, _) = manifest.split_once("[build-dependencies]").unwrap();
    let settings = format!("macros\", default-features = false, features = [{features}] }}");
    outside.sandbox.write("Cargo.toml", manifest.replace("macros\" }", &settings));
    outside
}

const EVERY_LANGUAGE: [(&str, &str); 5] = [
    ("redivider", r#"main: "a"."#),
    ("grammar", "stdout = char\n. 'a"),
    ("retype", r#".* i `"a"'"#),
    ("csr", "#include std\n\"a\""),
    ("xereg", "a"),
];

fn declaration((language, program): (&str, &str)) -> String {
    format!("esoforge_macros::{language}!(pub mod {language} = {program:?});\n")
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn naming_no_language_keeps_all_five() {
    let outside = crate_with_features("no-language", "");
    outside.sandbox.write("src/lib.rs", EVERY_LANGUAGE.map(declaration).concat());
    outside.cargo(&["check"]).success();
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn naming_one_language_leaves_out_the_others_and_syn() {
    for (language, _) in EVERY_LANGUAGE {
        let outside = crate_with_features(&format!("only-{language}"), &format!("{language:?}"));
        outside.sandbox.write("src/lib.rs", EVERY_LANGUAGE.map(declaration).concat());
        let messages = outside.cargo(&["check", "--message-format", "short"]).failure(101);
        assert_eq!(messages.matches(": error").count(), 4, "{messages}");
        assert!(!messages.contains("warning"), "{messages}");
        for (other, _) in EVERY_LANGUAGE {
            let advice = format!("turn on the feature `{other}`");
            assert_eq!(messages.contains(&advice), other != language, "{messages}");
        }
        let dependencies = outside.cargo(&["tree", "--prefix", "none"]).success();
        assert!(!dependencies.contains("\nsyn ") && !dependencies.contains("prettyplease"));
    }
}
