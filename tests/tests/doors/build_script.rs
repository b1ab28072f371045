use esoforge_tests::{Outside, scratch};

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

/// A crate whose build script makes `builds`, and which prints the output of each of `modules`.
fn crate_with(name: &str, builds: &[&str], modules: &[&str]) -> Outside {
    let outside = Outside::new(name);
    write_builds(&outside, builds);
    write_main(&outside, modules);
    outside
}

fn write_builds(outside: &Outside, builds: &[&str]) {
    let calls: String = builds
        .iter()
        .map(|build| format!("esoforge::Build::new().{build}.compile().unwrap();"))
        .collect();
    outside.sandbox.write("build.rs", format!("fn main() {{ {calls} }}"));
}

fn write_main(outside: &Outside, modules: &[&str]) {
    let calls = modules.iter().map(|name| {
        format!(r#"esoforge_runtime::include_module!(mod {name}); print!("{{}}", {name}::run("").unwrap());"#)
    });
    outside.sandbox.write("src/main.rs", format!("fn main() {{ {} }}", String::from_iter(calls)));
}

#[test]
#[cfg(unix)]
fn a_link_gives_a_program_a_second_module() {
    let builds = [r#"file("programs/shout.rdv").dir("programs")"#];
    let outside = crate_with("with-links", &builds, &["latest", "shout", "zed"]);
    let folder = outside.sandbox.write("programs/shout.rdv", r#"main: "a"."#).with_file_name("");
    for (target, link) in [("shout.rdv", "latest.rdv"), ("shout.rdv", "zed.rdv"), (".", "again")] {
        std::os::unix::fs::symlink(target, folder.join(link)).unwrap();
    }
    assert_eq!(outside.cargo(&["run"]).success(), "aaa");
}

#[test]
#[cfg(unix)]
fn a_folder_that_holds_cargos_output_is_watched_without_it() {
    let outside = crate_with("with-whole-folder", &[r#"dir(".")"#], &["top", "deep"]);
    let write = |name, text: &str| outside.sandbox.write(name, text);
    write("top.rdv", r#"main: "a"."#);
    write("more/deep.rdv", r#"main: "b"."#);
    // The tests' shared target folder stands in for the crate's own.
    let target = outside.sandbox.path().join("target");
    std::fs::create_dir_all(scratch().join("outside")).unwrap();
    std::os::unix::fs::symlink(scratch().join("outside"), target).unwrap();
    assert_eq!(outside.cargo(&["run"]).success(), "ab");
    write("build.log", "");
    assert!(!outside.cargo(&["build"]).stderr.contains("Compiling with-whole-folder"));

    write("top.rdv", r#"main: "A"."#);
    assert_eq!(outside.cargo(&["run"]).success(), "Ab");
    write("new.rdv", r#"main: "c"."#);
    write_main(&outside, &["top", "deep", "new"]);
    assert_eq!(outside.cargo(&["run"]).success(), "Abc");
    write("more/broken.rdv", "main");
    assert!(outside.cargo(&["build"]).failure(101).contains("broken.rdv"));
}

#[test]
fn two_builds_keep_each_others_modules() {
    let builds = [r#"file("first.rdv")"#, r#"file("second.rdv")"#];
    let outside = crate_with("with-two-builds", &builds, &[]);
    let main = r#"esoforge_runtime::include_module!(mod second);
        fn main() {
            let module = std::fs::metadata(concat!(env!("OUT_DIR"), "/esoforge/second.rs"));
            print!("{:?}", module.unwrap().modified());
        }"#;
    outside.sandbox.write("src/main.rs", main);
    outside.sandbox.write("second.rdv", r#"main: "b"."#);
    let written = ["a", "A"].map(|text| {
        outside.sandbox.write("first.rdv", format!("main: {text:?}."));
        outside.cargo(&["run"]).success()
    });
    assert_eq!(written[0], written[1]);

    write_builds(&outside, &builds[..1]);
    assert!(outside.cargo(&["build"]).failure(101).contains("second.rs"));
}
