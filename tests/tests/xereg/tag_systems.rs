//! The language's proof of Turing completeness translates Bitwise Cyclic Tag. Random tag programs,
//! translated that way, against a direct simulation.

use esoforge::Language;
use esoforge_tests::{Batch, rounds, seeded};
use std::collections::VecDeque;

const MOST_CYCLES: usize = 300;

#[derive(Clone, Copy, Debug)]
enum Command {
    Delete,
    /// Appends the bit if the data starts with a one.
    Append(char),
}

fn commands(program: &[Command]) -> String {
    let translated = program.iter().map(|command| match command {
        Command::Delete => "(# ~ #^)".into(),
        Command::Append(bit) => format!("{{# ~ 1 ?1((# ~ #+{bit})|(#))}}"),
    });
    translated.collect::<Vec<String>>().join(" ")
}

/// Cycles until the data is empty, and then goes on with `again`.
fn cycle(program: &[Command], again: char) -> String {
    format!("{{ # - {} # ?1|0((# ~ #)|≠) {again} }}", commands(program))
}

/// The data after each cycle, up to the first that leaves it empty.
fn simulate(program: &[Command], input: &str) -> Vec<String> {
    let (mut data, mut history) = (VecDeque::from_iter(input.chars()), Vec::new());
    while history.len() < MOST_CYCLES && history.last().is_none_or(|last: &String| !last.is_empty())
    {
        for command in program {
            match *command {
                Command::Delete => drop(data.pop_front()),
                Command::Append(bit) => data.extend((data.front() == Some(&'1')).then_some(bit)),
            }
        }
        history.push(String::from_iter(&data));
    }
    history
}

#[test]
fn the_construction_agrees_with_a_direct_simulation() {
    let (mut random, mut batch) = (seeded(), Batch::new("xereg_tag_systems"));
    let choices = [Command::Delete, Command::Delete, Command::Append('0'), Command::Append('1')];
    let mut programs = Vec::new();
    for _ in 0..rounds(10) {
        let program =
            Vec::from_iter((0..random.usize(1..7)).filter_map(|_| random.choice(choices)));
        let endless = format!("(a ~ .+) [p ~ ø @{}] p", cycle(&program, 'p'));
        // Stopped after the second cycle, so that `--dump` shows the data on the way.
        let twice = format!(
            "(a ~ .+) [p ~ ø @{}] [q ~ ø @{}] p",
            cycle(&program, 'q'),
            cycle(&program, '≠')
        );
        let traced = esoforge::Transpiler::new(Language::XeReg).trace(true).transpile(&*endless);
        let indices = [
            batch.add(Language::XeReg, &endless),
            batch.add(Language::XeReg, &twice),
            batch.add_module(Language::XeReg, &traced.unwrap()),
        ];
        programs.push((program, indices));
    }
    let (built, mut halted, mut looped) = (batch.build(), 0, 0);
    for (program, [endless, twice, traced]) in programs {
        for length in [0, 1, 3, 6, 12, 30] {
            let input: String =
                (0..length).filter_map(|_| random.choice(['0', '1', '1'])).collect();
            let (history, case) = (simulate(&program, &input), format!("{program:?} on {input:?}"));
            let second = history.get(1).map_or("", String::as_str);
            assert_eq!(
                built.run(twice, &["--dump"], &input).stderr,
                format!("final: {second}\n"),
                "{case}"
            );

            if history.len() < MOST_CYCLES {
                let outcome = built.run(endless, &["--dump"], &input);
                assert_eq!((outcome.exit, &*outcome.stderr), (Some(0), "final: \n"), "{case}");
                halted += 1;
            } else {
                let message = built.run(endless, &["--max-steps", "500"], &input).failure(4);
                assert!(message.contains("--max-steps"), "{case}");
                looped += 1;
            }

            // Each call after the first has the data of one more cycle as its subject.
            let trace = built.run(traced, &["--trace", "--max-steps", "500"], &input).stderr;
            let calls = trace.lines().filter_map(|line| line.split_once("call p at 0: \""));
            let seen = Vec::from_iter(calls.skip(1).filter_map(|(_, rest)| rest.split('"').next()));
            assert!(
                seen.len() >= (history.len() - 1).min(20) && seen.len() < history.len(),
                "{case}"
            );
            for (seen, data) in seen.iter().zip(&history) {
                assert_eq!(*seen, &data[..data.len().min(40)], "{case}");
            }
        }
    }
    assert!(halted > 0 && looped > 0, "{halted} runs halted, and {looped} did not");
}
