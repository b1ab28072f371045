//! Programs of 2,000 declarations, parts or options, and ones nested up to the limit.

use crate::name;
use esoforge::Language;
use esoforge_tests::Batch;

const COUNT: usize = 2000;

struct Trial {
    source: String,
    input: &'static str,
    output: String,
}

fn each(line: impl Fn(usize) -> String) -> String {
    (0..COUNT).map(line).collect()
}

/// More helpers than are tuned.
fn many_types() -> Trial {
    let test = |index| format!("[({index} .* ; 0-9+) .*] k: $i $k: ^s $s: ^l ^r $r ^o `' ");
    let tests: String = (0..150).map(test).collect();
    Trial { source: format!("^i `{tests}'"), input: "149é;1;23", output: "232323".into() }
}

/// Lets and functions take turns, and each uses those before it.
fn many_declarations() -> Trial {
    let mut text = name(0);
    let mut function = name(1);
    let mut source = format!(".* {text} <.* .*> {function}: ^x $x\n");
    for index in 1..=COUNT / 2 {
        let next_text = name(2 * index);
        let next_function = name(2 * index + 1);
        source += &format!(".* {next_text}: ${text}{{1}} ");
        source += &format!("<.* .*> {next_function}: ^x ${function} `$x ${next_text}'\n");
        text = next_text;
        function = next_function;
    }
    source += &format!("${function} !");
    Trial { source, input: "a", output: format!("!{}", "a".repeat(COUNT / 2)) }
}

fn many_options() -> Trial {
    let options = each(|index| format!("({index}) "));
    let arms = each(|index| format!("{}\n", name(index)));
    let source = format!("^i [{options} .*] k: $i $k: {arms} ^o $o");
    Trial { source, input: "1999", output: name(1999).into() }
}

fn many_parts() -> Trial {
    let source = format!("^i `{}'", "$i{2} ".repeat(COUNT));
    Trial { source, input: "a", output: "a".repeat(2 * COUNT) }
}

/// Each is a part of the next.
fn many_typedefs() -> Trial {
    let typedefs = each(|index| format!("\\T {}: (${} b?)\n", name(index + 1), name(index)));
    let program = format!("^i [${} .*] k: $i $k: ^s $s: ^l ^r $l ^o !", name(COUNT));
    let source = format!(r"\T {}: a {typedefs} {program}", name(0));
    Trial { source, input: "abb", output: "abb".into() }
}

fn deepest_concatenation() -> Trial {
    let source = format!("^i {}$i{}", "`a ".repeat(256), "'".repeat(256));
    Trial { source, input: "!", output: "a".repeat(256) + "!" }
}

fn deep_loops() -> Trial {
    let source = format!("^i {} $i", "$i: `' .*a ^c ".repeat(250));
    Trial { source, input: "a", output: "a".into() }
}

fn highest_order() -> Trial {
    let typedefs = r"\T t: <$t .*> ".repeat(255);
    let source = format!(r"\T t: <.* .*> {typedefs} $t f: ^g a $t h: $f ^i $i");
    Trial { source, input: "a", output: "a".into() }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn large_programs_build_and_run() {
    let trials = [
        many_types(),
        many_declarations(),
        many_options(),
        many_parts(),
        many_typedefs(),
        deepest_concatenation(),
        deep_loops(),
        highest_order(),
    ];
    let mut batch = Batch::new("retype_large");
    for trial in &trials {
        batch.add(Language::ReType, &trial.source);
    }
    let executable = batch.build();
    for (index, trial) in trials.iter().enumerate() {
        let output = executable.run(index, &[], trial.input).success();
        assert_eq!(output, trial.output, "program {index}");
    }
}
