use esoforge_tests::Outside;

const BUILD: &str = r#"fn main() -> Result<(), esoforge::Error> {
    esoforge::Build::new().dir("programs").compile()?;
    esoforge::Build::new().file("TYPE.CSR").compile()
}"#;

const MAIN: &str = r#"#![deny(warnings)]
esoforge_runtime::include_module!(#[doc = "Kept."] pub mod say_hi);
esoforge_runtime::include_module!(mod r#type);
esoforge_runtime::include_module!(mod unused);
fn main() { print!("{} {}", say_hi::run("").unwrap(), r#type::run("").unwrap().trim()); }"#;

#[test]
fn a_build_follows_its_programs_and_nothing_else() {
    let outside = Outside::new("with-build-script");
    let write = |name, text: &str| outside.sandbox.write(name, text);
    write("build.rs", BUILD);
    write("src/main.rs", MAIN);
    write("programs/deep/say-hi.rdv", "main: { x: \"\"; \"hi\" }.");
    write("programs/unused.xereg", "a");
    write("programs/._unused.xereg", "(");
    write("TYPE.CSR", "#include \"parts/value.csr\"\nvalue");
    write("parts/value.csr", "#include std\nvalue = 1;");
    let first = outside.cargo(&["run"]);
    assert!(
        first.stderr.contains("the variable `x` is never used")
            && first.stderr.contains("say-hi.rdv:1:9"),
        "{}",
        first.stderr
    );
    assert_eq!(first.success(), "hi 1");

    write("notes.txt", "");
    assert!(!outside.cargo(&["build"]).stderr.contains("Compiling with-build-script"));
    write("parts/value.csr", "#include std\nvalue = 2;");
    assert_eq!(outside.cargo(&["run"]).success(), "hi 2");

    let twin = write("programs/say_hi.gram", ".");
    assert!(outside.cargo(&["build"]).failure(101).contains("would both be the module `say_hi`"));
    std::fs::remove_file(twin).unwrap();

    write("programs/new.rdv", "main: nothing.");
    let message = outside.cargo(&["build"]).failure(101);
    assert!(
        message.contains("--> programs/new.rdv:1:7") && message.contains("^^^^^^^"),
        "{message}"
    );
}
