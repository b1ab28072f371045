use esoforge::Language;
use esoforge_tests::{Batch, diagnostics};

#[test]
fn long_programs_build_and_run() {
    let mut batch = Batch::new("redivider_large");
    let chain: String =
        (0..2000).map(|index| format!("p{index}: /a/ + p{} + \"b\".\n", index + 1)).collect();
    batch.add(Language::Redivider, &(chain + "p2000: \"\"."));
    let options: Vec<String> =
        (0..2000).map(|index| format!("{{ /w{index};/; \"{index}\" }}")).collect();
    batch.add(Language::Redivider, &format!("main: {}.", options.join(" | ")));
    let lines: String = (0..2000).map(|index| format!("v{index}: /./; ")).collect();
    let backward: Vec<String> = (0..2000).rev().map(|index| format!("v{index}")).collect();
    batch.add(Language::Redivider, &format!("main: {{ {lines} {} }}.", backward.join(" + ")));
    let built = batch.build();
    assert!(built.run(2, &[], "ab".repeat(1000)).success() == "ba".repeat(1000));
    assert!(built.run(0, &[], "a".repeat(2000)).success() == "a".repeat(2000) + &"b".repeat(2000));
    assert_eq!(built.run(1, &[], "w1999;").success(), "1999");
}

#[test]
fn nesting_works_up_to_the_limit() {
    let shapes =
        [("(/a/ + ", " | \"\")"), ("{ /a/; ", " }"), ("f(", ")"), ("/.*/[", "]"), ("", "[/.*/]")];
    let source = |(open, close): (&str, &str), depth| {
        format!("main: {}/b?/{}. f(x): x.", open.repeat(depth), close.repeat(depth))
    };
    let mut batch = Batch::new("redivider_nesting");
    for shape in shapes {
        batch.add(Language::Redivider, &source(shape, 256));
        for depth in [257, 80_000] {
            assert!(
                diagnostics(Language::Redivider, &source(shape, depth)).contains("limit of 256"),
                "{shape:?}"
            );
        }
    }
    let built = batch.build();
    assert_eq!(built.run(1, &[], "a".repeat(256) + "b").success(), "b");
    assert_eq!(built.run(4, &[], "b").success(), "b");
    let regex = format!("main: /{}{}/.", "(".repeat(100_000), ")".repeat(100_000));
    assert!(diagnostics(Language::Redivider, &regex).contains("limit of 256"));
}
