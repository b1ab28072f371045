//! Long and deep sources.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, diagnostics};

fn with_std(text: &str) -> String {
    format!("#include std\n{text}")
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect()
}

#[test]
fn long_programs_build_and_run() {
    let programs = [
        (
            numbered(2000, |i| format!("f{i}(n) = 1 + f{}(n);\n", i + 1)) + "f2000(n) = n; f0(0)",
            "2000",
        ),
        (numbered(2000, |i| format!("v{} := v{i} + 1;\n", i + 1)) + "v2000", "2000"),
        (
            format!(
                "f(n) = {}n ? f(n - 1) : 7; f(9)",
                numbered(300, |i| format!("n == {} ? 0 : ", i + 10))
            ),
            "7",
        ),
        (format!("f(x) = (x := x + 1; {}x); f(1)", "x + ".repeat(499)), "1000"),
        (format!("len(string(({}0)))", "1, ".repeat(500)), "2001"),
    ];
    let mut batch = Batch::new("csr_large");
    let indices =
        programs.each_ref().map(|(source, _)| batch.add(Language::Csr, &with_std(source)));
    let built = batch.build();
    for (index, (_, value)) in indices.into_iter().zip(programs) {
        assert_eq!(built.run(index, &[], "").success().trim(), value);
    }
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
    let shapes = [("(1 + ", ")"), ("let(a, 1, ", ")"), ("abs(", ")"), ("1 ? ", " : 0")];
    let source = |(open, close): (&str, &str), depth| {
        with_std(&format!("{}1{}", open.repeat(depth), close.repeat(depth)))
    };
    let mut batch = Batch::new("csr_nesting");
    for shape in shapes {
        batch.add(Language::Csr, &source(shape, 256));
        for depth in [257, 20_000] {
            assert!(
                diagnostics(Language::Csr, &source(shape, depth)).contains("limit of 256"),
                "{shape:?}"
            );
        }
    }
    let built = batch.build();
    assert_eq!(
        [0, 1, 2, 3].map(|index| built.run(index, &[], "").success()),
        ["257\n", "1\n", "1\n", "1\n"]
    );
}
