use esoforge::Language;
use esoforge_tests::{Batch, diagnostics};

const COUNT: u32 = 2000;

fn name(index: u32) -> char {
    char::from_u32(0x4e00 + index).unwrap()
}

fn each(part: impl Fn(u32) -> String) -> Vec<String> {
    (0..COUNT).map(part).collect()
}

#[test]
fn long_programs_build_and_run() {
    let functions =
        each(|index| format!("[{} ~ ø @a {} | b]", name(index), name((index + 1) % COUNT)));
    let words = each(|index| format!("w{}", index.wrapping_mul(2_654_435_761)));
    let (many_a, last_word) = ("a".repeat(COUNT as usize), &words[words.len() - 1]);
    let programs = [
        (format!("{} < {} $", functions.concat(), name(0)), format!("{many_a}aab")),
        (format!("({}) ;", words.join("|")), format!("{last_word};")),
        (
            format!(
                "(g ~ a) < {} $",
                each(|index| ["_g", "(a|aa)", "(# ~ #^)", "b"][index as usize % 4].into())
                    .join(" ")
            ),
            "aaabaab".repeat(250),
        ),
        (format!("(g ~ a) (h ~ {}) _h", each(|_| "g-".into()).join("+")), many_a.clone()),
    ];
    let mut batch = Batch::new("xereg_large");
    for (source, _) in &programs {
        batch.add(Language::XeReg, source);
    }
    let built = batch.build();
    for (index, (_, input)) in programs.iter().enumerate() {
        assert!(built.run(index, &[], input).success() == *input, "program {index}");
    }
}

#[test]
fn nesting_works_up_to_the_limit() {
    let shapes =
        [("(_g|b", ")"), ("(h ~ ", ")"), ("{f.", "}"), ("", "¯"), ("", "+"), ("", "(_g)±")];
    let source = |(open, close): (&str, &str), depth| {
        format!("(g ~ c) [f ~ x @x | _g] {}a{} $", open.repeat(depth), close.repeat(depth))
    };
    let mut batch = Batch::new("xereg_nesting");
    for shape in shapes {
        batch.add(Language::XeReg, &source(shape, 256));
        for depth in [257, 100_000] {
            let found = diagnostics(Language::XeReg, &source(shape, depth));
            assert!(found.contains("limit of 256"), "{shape:?}");
        }
    }
    let (built, deepest) = (batch.build(), "b".repeat(256) + "a");
    assert_eq!(built.run(0, &[], &deepest).success(), deepest);
    assert_eq!(built.run(1, &["--dump"], "a").stderr, "final: \n");
    for index in 2..shapes.len() {
        assert_eq!(built.run(index, &[], "a").success(), "a");
    }
}

#[test]
fn calls_that_double_a_pattern_do_not_explode() {
    let doubling = (0..200).map(|index| format!("[{} ~ ø @{1}{1}]", name(index), name(index + 1)));
    let source = format!("{} [{} ~ ø @a|b] {}", String::from_iter(doubling), name(200), name(0));
    let module = esoforge::transpile(source, Language::XeReg).unwrap();
    assert!(module.text().len() < 2 << 20);
}
