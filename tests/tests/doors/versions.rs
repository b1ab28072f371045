//! A saved module beside a runtime of another version.

use crate::programs;
use esoforge::{Language, Source};
use esoforge_tests::Outside;

fn assert_one_error_each(outside: &Outside, modules: &[String], advice: &str) {
    let mut library = String::new();
    for (index, module) in modules.iter().enumerate() {
        outside.sandbox.write(&format!("src/saved_{index}.rs"), module);
        library += &format!(
            r#"mod saved_{index}; pub fn use_{index}() {{ saved_{index}::run("").unwrap(); }}"#
        );
    }
    outside.sandbox.write("src/lib.rs", library);
    let messages = outside.cargo(&["check", "--message-format", "short"]).failure(101);
    let errors: Vec<&str> = messages.lines().filter(|line| line.contains(": error")).collect();
    assert_eq!(errors.len(), modules.len(), "{messages}");
    assert!(errors.iter().all(|error| error.contains(advice)), "{messages}");
}

#[test]
fn it_gives_one_error_that_says_to_transpile_it_again() {
    let outside = Outside::new("with-saved-modules");
    let released = include_str!("../../saved/module-0.1.0.txt");
    assert_one_error_each(&outside, &[released.into()], "transpile it again");

    let transpile =
        |path| esoforge::transpile(Source::read(path).unwrap(), Language::from_path(path).unwrap());
    let modules: Vec<String> =
        programs().iter().map(|path| transpile(path).unwrap().text()).collect();
    let edited =
        |from, to| modules.iter().map(|module| module.replace(from, to)).collect::<Vec<_>>();
    assert_one_error_each(
        &outside,
        &edited(env!("CARGO_PKG_VERSION"), "9.9.9"),
        "transpile it again",
    );
    assert_one_error_each(
        &outside,
        &edited("::interface_", "::interface_9"),
        "_or_transpile_again",
    );
}
