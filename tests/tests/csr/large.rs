//! Long and deep sources.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics};

/// A program without its `#include std`, and the value that it prints.
struct Program {
    text: String,
    value: &'static str,
}

/// What stands around a `1`, again and again.
struct Layer {
    open: &'static str,
    close: &'static str,
    /// With as many as the limit allows.
    value: &'static str,
}

const LAYERS: [Layer; 4] = [
    Layer { open: "(1 + ", close: ")", value: "257" },
    Layer { open: "let(a, 1, ", close: ")", value: "1" },
    Layer { open: "abs(", close: ")", value: "1" },
    Layer { open: "1 ? ", close: " : 0", value: "1" },
];

impl Layer {
    fn nested(&self, depth: usize) -> String {
        format!("{}1{}", self.open.repeat(depth), self.close.repeat(depth))
    }
}

fn with_std(text: &str) -> String {
    format!("#include std\n{text}")
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

fn build_and_run(name: &str, programs: &[Program]) {
    let mut batch = Batch::new(name);
    for program in programs {
        batch.add(Language::Csr, &with_std(&program.text));
    }
    let built = batch.build();
    for (index, program) in programs.iter().enumerate() {
        assert_eq!(built.run(index, &[], "").success().trim(), program.value);
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn long_programs_build_and_run() {
    let functions = numbered(2000, |i| format!("f{i}(n) = 1 + f{}(n);\n", i + 1));
    let variables = numbered(2000, |i| format!("v{} := v{i} + 1;\n", i + 1));
    let choices = numbered(300, |i| format!("n == {} ? 0 : ", i + 10));
    let terms = "x + ".repeat(499);
    let items = "1, ".repeat(500);
    let programs = [
        Program { text: format!("{functions}f2000(n) = n; f0(0)"), value: "2000" },
        Program { text: format!("{variables}v2000"), value: "2000" },
        Program { text: format!("f(n) = {choices}n ? f(n - 1) : 7; f(9)"), value: "7" },
        Program { text: format!("f(x) = (x := x + 1; {terms}x); f(1)"), value: "1000" },
        Program { text: format!("len(string(({items}0)))"), value: "2001" },
    ];
    build_and_run("csr_large", &programs);
}

#[test]
fn flat_chains_are_no_nesting() {
    for (link, end) in [("x := x + 1;", ""), ("1+", "1"), ("x?1:", "0"), ("!", "x"), ("x=", "1")] {
        let source = with_std(&format!("x := 0; {}{end}", link.repeat(5000)));
        assert_eq!(diagnostics(Language::Csr, &source), "", "{link}");
    }
    let tree = Transpiler::new(Language::Csr).tree(format!("f{}", "()".repeat(100_000))).unwrap();
    assert_eq!(tree.matches("F(").count(), 100_000);
}

#[test]
fn nesting_works_up_to_the_limit() {
    let programs = LAYERS.map(|layer| Program { text: layer.nested(256), value: layer.value });
    build_and_run("csr_nesting", &programs);
}

#[test]
fn nesting_past_the_limit_is_rejected() {
    for layer in LAYERS {
        for depth in [257, 20_000] {
            let found = diagnostics(Language::Csr, &with_std(&layer.nested(depth)));
            assert!(found.contains("deeper than the limit of 256"), "{}", layer.open);
        }
    }
}
