//! What a scan has to leave as it was, and the time that it takes.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Executable, Outcome};
use std::sync::LazyLock;
use std::time::Instant;

const PROGRAM: &str = r#"
    found: /[a-z]+\d/ + "," + found | { /(?s)./; found } | "".
    replaced: { /[a-zя]+\d/; "*" } + replaced | /./ + replaced | "".
    tags: /<[^>]*>!/ + tags | { /(?s)./; tags } | "".
    large: /[ab]*a[ab]{12}c/ + large | { /(?s)./; large } | "".
    strict: /cat/ + (/s/ | "") + /!/ + strict | /[^;]/ + strict | /$/.
    ping: /cat/ + ping | pong.
    pong: { /./; ping } | "".
    copied: /(?s)./ + copied | "".
"#;

const SCANNING: usize = 0;
const PLAIN: usize = 1;

static BUILT: LazyLock<Executable> = LazyLock::new(|| {
    let mut batch = Batch::new("redivider_scans");
    batch.add(Language::Redivider, PROGRAM);
    let plain = Transpiler::new(Language::Redivider).skip_pass("scan");
    let source = esoforge_tests::named(Language::Redivider, PROGRAM);
    batch.add_module(Language::Redivider, &plain.transpile(source).unwrap());
    batch.build()
});

fn run(program: usize, entry: &str, flags: &[&str], input: &str) -> Outcome {
    BUILT.run(program, &[&["--entry", entry], flags].concat(), input)
}

/// To read each of these again from every start would take many minutes.
#[test]
fn a_stretch_that_has_failed_is_not_read_again() {
    let long = |unit: &str| unit.repeat(200_000);
    let cases = [
        ("found", long("a") + " b1", "b1,".to_owned()),
        ("replaced", long("aя") + " b1", long("aя") + " *"),
        ("tags", long("<") + "> <b>!", "<b>!".to_owned()),
        ("copied", long("é\n"), long("é\n")),
        ("large", long("b") + "c", String::new()),
    ];
    LazyLock::force(&BUILT);
    for (entry, input, expected) in cases {
        let started = Instant::now();
        assert!(run(SCANNING, entry, &[], &input).success() == expected, "{entry}");
        assert!(started.elapsed().as_secs() < 20, "{entry}");
    }
}

#[test]
fn messages_are_those_of_the_plain_loop() {
    for input in ["one cat", "a cats? b", "cat! and; more", ";"] {
        let message = run(PLAIN, "strict", &[], input).failure(1);
        assert_eq!(run(SCANNING, "strict", &[], input).failure(1), message);
    }
    let left_over = |program| run(program, "replaced", &["--whole"], "a b\nc").failure(1);
    assert_eq!(left_over(SCANNING), left_over(PLAIN));
}

#[test]
fn each_character_that_is_passed_takes_its_steps() {
    for (entry, steps) in [("found", 9), ("ping", 13)] {
        for program in [SCANNING, PLAIN] {
            let within =
                |limit: u32| run(program, entry, &["--max-steps", &limit.to_string()], "éя cat 1");
            within(steps).success();
            within(steps - 1).failure(4);
        }
    }
}
