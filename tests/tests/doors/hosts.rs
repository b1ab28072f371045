//! Generated code among a host's own names, lints and formatting, through every door.

use crate::programs;
use esoforge::{Language, Source, Transpiler};
use esoforge_tests::Outside;
use std::fmt::Write;

const STRICT: &str = "//! A strict host.
#![deny(warnings, clippy::pedantic, clippy::nursery, rust_2018_idioms, rust_2024_compatibility)]
#![deny(missing_docs, redundant_imports, single_use_lifetimes, trivial_casts, unreachable_pub)]
#![deny(unused_qualifications, unused_results, clippy::arithmetic_side_effects)]
#![deny(clippy::allow_attributes, clippy::missing_docs_in_private_items, clippy::shadow_reuse)]
#![forbid(unsafe_code, clippy::expect_used, clippy::panic, clippy::unwrap_used)]
";

fn own_macros() -> String {
    let names = "assert compile_error concat env format include include_bytes matches panic stringify \
                 unreachable vec write require_feature";
    let definition = |name| {
        format!(
            "#[expect(unused_macros)]\n/// Not the usual one.\nmacro_rules! {name} {{\n    () => {{}};\n}}\n"
        )
    };
    names.split_whitespace().map(definition).collect()
}

#[test]
fn every_door_is_silent_in_a_strict_host() {
    let outside = Outside::new("strict-host");
    let write = |name: &str, text: &str| outside.sandbox.write(name, text);
    write(
        "build.rs",
        "fn main() {\n    esoforge::Build::new().dir(\"programs\").compile().unwrap();\n}\n",
    );
    write("rustfmt.toml", "reorder_modules = false\nuse_small_heuristics = \"Max\"\n");
    let mut items = own_macros();
    for (index, path) in programs().iter().enumerate() {
        let language = Language::from_path(path).unwrap();
        let file = format!("programs/built_{index}.{}", language.extensions()[0]);
        write(&file, &std::fs::read_to_string(path).unwrap());
        let transpiler = Transpiler::new(language).trace(index % 3 == 0);
        let module = transpiler.transpile(Source::read(path).unwrap()).unwrap();
        write(&format!("src/saved_{index}.rs"), &module.text());
        let head = if index % 2 == 0 { "/// Public.\npub " } else { "/// Private.\n" };
        writeln!(items, "{head}mod saved_{index};").unwrap();
        writeln!(items, "::esoforge_runtime::include_module! {{ {head}mod built_{index} }}")
            .unwrap();
        writeln!(items, "::esoforge_macros::program! {{ {head}mod inline_{index} = {file:?} }}")
            .unwrap();
    }
    for prelude in ["", "#![no_implicit_prelude]\n"] {
        write("src/lib.rs", &format!("{STRICT}{prelude}{items}"));
        let outcome = outside.cargo(&["clippy", "--quiet"]);
        assert!(outcome.exit == Some(0) && outcome.stderr.is_empty(), "{:.6000}", outcome.stderr);
    }
    let differences = outside.cargo(&["fmt", "--check"]);
    assert_eq!(differences.exit, Some(0), "{:.2000}{}", differences.stdout, differences.stderr);
}

#[test]
fn a_macro_allows_nothing_that_a_host_may_forbid() {
    let outside = Outside::new("forbidding-host");
    let library = "#![forbid(unreachable_pub, unused_qualifications, unused_results)]
        esoforge_macros::xereg!(mod pair = \"(g ~ .) _g\");";
    outside.sandbox.write("src/lib.rs", library);
    outside.cargo(&["check"]).success();
}

#[test]
fn one_line_mends_a_renamed_runtime() {
    let outside = Outside::new("renaming-host");
    let manifest = outside.sandbox.read("Cargo.toml");
    let renamed =
        manifest.replace("esoforge-runtime = {", "eso = { package = \"esoforge-runtime\",");
    outside.sandbox.write("Cargo.toml", renamed);
    outside.sandbox.write("a.rdv", r#"main: "a"."#);
    outside.sandbox.write(
        "build.rs",
        r#"fn main() { esoforge::Build::new().file("a.rdv").compile().unwrap() }"#,
    );
    let main = r#"extern crate eso as esoforge_runtime;
        eso::include_module!(mod a);
        mod inner { esoforge_macros::program!(pub mod inline = "a.rdv"); }
        fn main() { print!("{}{}", a::run("").unwrap(), inner::inline::run("").unwrap()); }"#;
    outside.sandbox.write("src/main.rs", main);
    assert_eq!(outside.cargo(&["run"]).success(), "aa");
}
