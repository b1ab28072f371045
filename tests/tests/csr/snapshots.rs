use esoforge::{Language, Transpiler};
use esoforge_tests::{diagnostics, named};

#[test]
fn generated_code() {
    let source = "#include std
fib(n) = n < 2 ? n : fib(n - 1) + fib(n - 2);
from(n) = (n, from(n + 1));
nth(n, items) = n ? nth(n - 1, second(items)) : first(items);
i := 0;
while(i < 3, (print(fib(i)); i := i + 1));
fn(x, x * scale)(nth(i, from(1)))
";
    let module = esoforge::transpile(named(Language::Csr, source), Language::Csr).unwrap();
    insta::assert_snapshot!(module.text());
}

#[test]
fn tree() {
    let source = "#operator binary + 30\n#operator unary ! 60\n#operator grouping { } 90\nf(1 + n!) + x {\"a\\n\"}";
    insta::assert_snapshot!(Transpiler::new(Language::Csr).tree(source).unwrap());
}

#[test]
fn ir_before_and_after_the_passes() {
    let source = "#operator binary ; 2 __then
#operator binary = 3 __assign
#operator binary , 4 __pair
from(n) = (n, from(__add(n, 1)));
__first(from(start))";
    let after = |pass| Transpiler::new(Language::Csr).tree_after(source, pass).unwrap();
    insta::assert_snapshot!([after("check"), after("last_uses")].join("\n"));
}

#[test]
fn errors_and_warnings() {
    let sources = [
        "print(1 + 2)",
        "#include std\nprint(2 ** -1);\nprint((1 2));\nprint(1 ? 2);",
        "#include std\nf(a, a) = 1;\nnil := let(x, 1);",
        "#include std\ncount := 0;\ncount = count + 1;\nprint(cuont, 1);",
    ];
    insta::assert_snapshot!(sources.map(|source| diagnostics(Language::Csr, source)).concat());
}
