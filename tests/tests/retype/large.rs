//! Programs of 2,000 declarations, parts or options, and ones nested up to the limit.

use crate::name;
use esoforge::Language;
use esoforge_tests::Batch;

const COUNT: usize = 2000;

fn each(line: impl Fn(usize) -> String) -> String {
    (0..COUNT).map(line).collect()
}

/// Lets and functions take turns, and each uses those before it.
fn declarations() -> String {
    let pairs = (1..=COUNT / 2).map(|index| {
        let [text, function, last_text, last_function] =
            [2 * index, 2 * index + 1, 2 * index - 2, 2 * index - 1].map(name);
        format!(
            ".* {text}: ${last_text}{{1}} <.* .*> {function}: ^x ${last_function} `$x ${text}'\n"
        )
    });
    format!(
        ".* {} <.* .*> {}: ^x $x\n{} ${} !",
        name(0),
        name(1),
        pairs.collect::<String>(),
        name(COUNT + 1)
    )
}

#[test]
fn large_programs_build_and_run() {
    let options = each(|index| format!("({index}) "));
    let arms = each(|index| format!("{}\n", name(index)));
    let typedefs = each(|index| format!("\\T {}: (${} b?)\n", name(index + 1), name(index)));
    let highest_order = r"\T t: <$t .*> ".repeat(255);
    let tests: String = (0..150)
        .map(|index| format!("[({index} .* ; 0-9+) .*] k: $i $k: ^s $s: ^l ^r $r ^o `' "))
        .collect();
    let programs = [
        (format!("^i `{tests}'"), "149é;1;23", "232323".into()),
        (declarations(), "a", format!("!{}", "a".repeat(COUNT / 2))),
        (format!("^i [{options} .*] k: $i $k: {arms} ^o $o"), "1999", name(1999).into()),
        (format!("^i `{}'", each(|_| "$i{2} ".into())), "a", "a".repeat(2 * COUNT)),
        (
            format!(
                r"\T {}: a {typedefs} ^i [${} .*] k: $i $k: ^s $s: ^l ^r $l ^o !",
                name(0),
                name(COUNT)
            ),
            "abb",
            "abb".into(),
        ),
        (format!("^i {}$i{}", "`a ".repeat(256), "'".repeat(256)), "!", "a".repeat(256) + "!"),
        (format!("^i {} $i", "$i: `' .*a ^c ".repeat(250)), "a", "a".into()),
        (format!(r"\T t: <.* .*> {highest_order} $t f: ^g a $t h: $f ^i $i"), "a", "a".into()),
    ];
    let mut batch = Batch::new("retype_large");
    for (source, ..) in &programs {
        batch.add(Language::ReType, source);
    }
    let executable = batch.build();
    for (index, (_, input, output)) in programs.iter().enumerate() {
        assert_eq!(&executable.run(index, &[], input).success(), output, "program {index}");
    }
}
