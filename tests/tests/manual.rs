//! Runs the programs and commands of the README and of `docs/`.
//!
//! A block fenced with a language's extension has to compile. With a file name after the extension
//! it is saved under that name instead. In a `console` block, each `$ command` has to print the lines
//! after it. A `rust` block is run, unless it is marked `rust,ignore`.

use esoforge::Language;
use esoforge_tests::{Outcome, Outside, Sandbox, esoforge, named, root};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

fn pages() -> Vec<PathBuf> {
    let mut pages = vec![root().join("README.md")];
    for folder in ["docs", "docs/internals"] {
        let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
        pages.extend(paths.filter(|path| path.extension() == Some("md".as_ref())));
    }
    pages
}

/// The words after each opening fence, and the block's text.
fn blocks(page: &str) -> Vec<(Vec<&str>, String)> {
    let mut lines = page.lines();
    let mut blocks = Vec::new();
    while let Some(info) = lines.find_map(|line| line.strip_prefix("```")) {
        let text = lines.by_ref().take_while(|&line| line != "```").map(|line| format!("{line}\n"));
        blocks.push((info.split_whitespace().collect(), text.collect()));
    }
    blocks
}

fn shell(sandbox: &Sandbox, line: &str) -> String {
    let cli = esoforge();
    let folder = Path::new(cli.get_program()).parent().unwrap().to_owned();
    let path = env::join_paths(
        [folder].into_iter().chain(env::split_paths(&env::var_os("PATH").unwrap())),
    )
    .unwrap();
    let mut command = Command::new("sh");
    command
        .args(["-c", &format!("exec 2>&1; {line}")])
        .current_dir(sandbox.path())
        .env("PATH", path);
    command
        .envs(cli.get_envs().filter_map(|(name, value)| Some((name, value?))))
        .env("NO_COLOR", "1");
    Outcome::of(&mut command, "").stdout
}

#[cfg(unix)]
#[test]
fn programs_compile_and_commands_print_what_is_shown() {
    let mut faults = Vec::new();
    let mut commands = 0;
    for page in pages() {
        let sandbox = Sandbox::default();
        std::os::unix::fs::symlink(root().join("examples"), sandbox.path().join("examples"))
            .unwrap();
        for (info, text) in blocks(&fs::read_to_string(&page).unwrap()) {
            match (
                &info[..],
                info.first().and_then(|kind| Language::from_path(format!("a.{kind}"))),
            ) {
                ([_, name], _) => _ = sandbox.write(name, text),
                (_, Some(language)) => {
                    let error = esoforge::transpile(named(language, &text), language).err();
                    faults.extend(error.map(|error| format!("{}: {error}", page.display())));
                }
                (["console"], _) => {
                    for exchange in format!("\n{text}").split("\n$ ").skip(1) {
                        let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
                        let printed = shell(&sandbox, line);
                        if !printed
                            .trim_end()
                            .lines()
                            .map(str::trim_end)
                            .eq(expected.trim_end().lines().map(str::trim_end))
                        {
                            faults.push(format!("{}: `{line}` prints\n{printed}", page.display()));
                        }
                        commands += 1;
                    }
                }
                _ => {}
            }
        }
    }
    assert!(faults.is_empty() && commands > 0, "{}", faults.join("\n\n"));
}

#[test]
fn rust_examples_run() {
    let outside = Outside::new("manual");
    let mut main = String::new();
    for page in pages() {
        for (info, text) in blocks(&fs::read_to_string(&page).unwrap()) {
            match info[..] {
                [_, name] => _ = outside.sandbox.write(name, text),
                ["rust"] if text.contains("fn main()") => main += &format!("{{ {text} main()?; }}"),
                ["rust"] => main += &format!("{{ {text} }}"),
                _ => {}
            }
        }
    }
    assert!(main.contains("assert"));
    let main = format!("fn main() -> Result<(), Box<dyn std::error::Error>> {{ {main} Ok(()) }}");
    outside.sandbox.write("src/main.rs", main);
    outside.cargo(&["run"]).success();
}

#[test]
fn links_lead_to_files() {
    let link = regex::Regex::new(
        r"\]\(([\w./-]+\.(?:md|svg|png|rs|toml)|\.\./[\w./-]+|examples[\w./-]*)[#)]",
    )
    .unwrap();
    for page in pages() {
        for found in link.captures_iter(&fs::read_to_string(&page).unwrap()) {
            assert!(page.with_file_name(&found[1]).exists(), "{}: {}", page.display(), &found[1]);
        }
    }
}
