//! Targets that cannot switch stacks. These tests need the tools that `.ci/run` installs.

use esoforge::Language;
use esoforge_tests::{Batch, Outcome, add_plain_runs, cross_cargo, root};

#[test]
#[ignore = "needs a cross toolchain; .ci/run runs it"]
fn the_cases_of_every_language_hold_in_webassembly() {
    let mut batch = Batch::new("wasm_cases");
    let runs: Vec<_> =
        Language::ALL.iter().flat_map(|&language| add_plain_runs(language, &mut batch)).collect();
    let calls: String = runs
        .iter()
        .map(|run| format!("(program_{}::run, {:?}),\n", run.program, run.stdin))
        .collect();
    batch.host(&format!(
        r#"const RUNS: &[(fn(&str) -> Result<String, esoforge_runtime::Error>, &str)] = &[{calls}];
        fn host() -> String {{
            let outcome = |(run, input): &(fn(&str) -> _, _)| match run(*input) {{
                Ok::<String, esoforge_runtime::Error>(output) => format!("{{output:?}}\n"),
                Err(error) if error.to_string().contains("depth limit") => "too deep\n".into(),
                Err(_) => "fails\n".into(),
            }};
            RUNS.iter().map(outcome).collect()
        }}"#
    ));
    let report = batch.run_host_in_wasm("dev");
    assert_eq!(report.lines().count(), runs.len());
    let mut too_deep = Vec::new();
    for (outcome, run) in report.lines().zip(&runs) {
        if outcome == "too deep" {
            too_deep.push(&*run.case);
            continue;
        }
        let expected = run.stdout.as_ref().map_or("fails".into(), |output| format!("{output:?}"));
        assert_eq!(outcome, expected, "{} on {:?}", run.case, run.stdin);
    }
    too_deep.dedup();
    assert_eq!(too_deep, ["tail-calls-and-deep-recursion"]);
}

/// Programs that recurse once for each pair of brackets in their input.
fn recursive_programs() -> Vec<(Language, String)> {
    // These parsers keep nothing on the stack that a program can see, and only one of them checks it.
    let long_cycle: String = (1..16)
        .map(|index| {
            let next = (index + 1) % 16;
            format!(r"p{index}: /k\d*;/ + p{next} + /j+/ | /l(ab|cd)*/ + p{next} + /m/ | p{next} + /z*/.")
        })
        .collect();
    let never_inlined: String =
        (0..1200).map(|index| format!(r#"q{index}: /a/ + /b/ + "c"."#)).collect();
    let unchecked: String = (1..8)
        .map(|next| {
            format!(
                "g{}(n, k) = (k < 0 ? g{next}(n, k + 1) * g{next}(n, k / 3) : g{next}(n, k)) + 1;",
                next - 1
            )
        })
        .collect();
    let depth = "len(read(stdin)) / 2";
    vec![
        (Language::Redivider, r#"main: /\(/ + main + /\)/ + "!" | ""."#.into()),
        (
            Language::Redivider,
            format!(
                r#"main: {{ p0; "" }}. p0: /\(/ + p1 + /\)/ | "". {long_cycle}{never_inlined}"#
            ),
        ),
        (
            Language::Csr,
            format!("#include std\nf(n) = n == 0 ? 0 : 1 + f(n - 1) * 3 % 7; f({depth})"),
        ),
        (
            Language::Csr,
            format!(
                "#include std\n{unchecked} g7(n, k) = k == 3 ? 0 : n + 0;
                 f(n, a) = n == 0 ? a : n == -1 ? 0 : f(n - 1, g0(a, n / 100000000)); f({depth}, 0)"
            ),
        ),
        (Language::XeReg, r"[b ~ ø @\( b \) |] < b $".into()),
        (Language::XeReg, r"(g ~ x) < (\( | \) | \(\(_g)* $".into()),
    ]
}

#[test]
#[ignore = "needs a cross toolchain; .ci/run runs it"]
fn deep_recursion_in_webassembly_is_an_error_and_no_trap() {
    let mut batch = Batch::new("wasm_depth");
    let recursive = recursive_programs();
    let runs: String = (recursive.iter())
        .map(|(language, source)| format!("program_{}::run, ", batch.add(*language, source)))
        .collect();
    let twice = r"\T f: <.* .*> \T v: <$f $f> <$v $v> d: ^g ^f $g $g $f";
    let wrapped = format!("{twice} $v w: ^f $f{{1}} {} $w ^x $x", "$v w: $d $w ".repeat(19));
    let wrapped = batch.add(Language::ReType, &wrapped);
    let nested = format!("main: /{}c{}[ab]*a[ab]{{12}}/.", "(a|b".repeat(250), "d)*".repeat(250));
    let nested = batch.add(Language::Redivider, &nested);
    let referring = format!(r"main: /{}c{}\1|a/.", "(a|b".repeat(63), "d)*".repeat(63));
    let referring = batch.add(Language::Redivider, &referring);
    let dice = batch.add(Language::Csr, "#include std\nrandom(1000000000000)");
    batch.host(&format!(
        r#"fn host() -> String {{
            let brackets = |depth| "(".repeat(depth) + &")".repeat(depth);
            let mut deep = vec![program_{wrapped}::run("")];
            let mut report = format!("{{}} ", program_{nested}::run("aaaaaaaaaaaaa").is_ok());
            // An engine needs far more stack in a debug build.
            report += &format!("{{}} ", program_{referring}::run("aa").is_ok() != cfg!(debug_assertions));
            for run in [{runs}] {{
                deep.push(run(&brackets(100_000)));
                report += &format!("{{}} ", run(&brackets(40)).is_ok());
            }}
            report += &format!("{{}}\n", program_{dice}::run("").ok() != program_{dice}::run("").ok());
            report + &deep.iter().map(|result| format!("{{result:?}}\n")).collect::<String>()
        }}"#
    ));
    let limit = "Err(MemoryLimit: the depth limit was reached: on this target a run has at most 512 KiB \
                 of stack, and no option raises that in PLACE)\n";
    let expected =
        "true ".repeat(recursive.len() + 2) + "true\n" + &limit.repeat(recursive.len() + 1);
    let place = regex::Regex::new(r"\n  = in (.+ \(program\.\w+:\d+\)|the main pattern)").unwrap();
    for profile in ["dev", "release"] {
        let report = batch.run_host_in_wasm(profile);
        assert_eq!(place.replace_all(&report, " in PLACE"), expected, "{profile}");
    }
}

#[test]
#[ignore = "needs a cross toolchain; .ci/run runs it"]
fn the_packages_compile_for_arm64_windows() {
    let mut cargo = cross_cargo("check", "aarch64-pc-windows-msvc");
    cargo.args(
        ["esoforge", "esoforge-macros", "esoforge-runtime"].map(|name| format!("--package={name}")),
    );
    let outcome = Outcome::of(cargo.arg("--locked").current_dir(root()), "");
    assert_eq!((outcome.exit, &*outcome.stderr), (Some(0), ""));
}

/// Cargo cannot share a condition with the code, and few of its targets are compiled here.
#[test]
fn manifests_and_code_agree_on_the_targets_that_switch_stacks() {
    let condition = |file: &str, before: &str, after: &str| {
        let text: String =
            std::fs::read_to_string(root().join(file)).unwrap().split_whitespace().collect();
        text.split_once(before).unwrap().1.split_once(after).unwrap().0.to_owned()
    };
    let in_manifest = |file| condition(file, "'cfg(any(", "))'.dependencies]corosensei");
    let in_code = |file| condition(file, "#[cfg_attr(not(any(", ")),path=");
    let expected = in_manifest("runtime/Cargo.toml");
    assert_eq!(in_manifest("transpiler/compiler/Cargo.toml"), expected);
    assert_eq!(in_code("runtime/src/limits/stack/mod.rs"), expected);
    assert_eq!(in_code("transpiler/compiler/src/stack/mod.rs"), expected);
}
