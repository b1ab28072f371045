//! The language's proof of Turing completeness translates Bitwise Cyclic Tag. Random tag programs,
//! translated that way, against a direct simulation.

use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, Effort, Executable, Variant};
use fastrand::Rng;
use std::collections::VecDeque;

/// A simulation that gets this far is taken not to halt.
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
    let mut data: VecDeque<char> = input.chars().collect();
    let mut history = Vec::new();
    while history.len() < MOST_CYCLES {
        for command in program {
            match *command {
                Command::Delete => drop(data.pop_front()),
                Command::Append(bit) if data.front() == Some(&'1') => data.push_back(bit),
                Command::Append(_) => {}
            }
        }
        history.push(data.iter().collect());
        if data.is_empty() {
            break;
        }
    }
    history
}

/// A tag program, and its translations in a batch.
struct TagSystem {
    program: Vec<Command>,
    endless: [Variant; 2],
    /// Stopped after the second cycle, so that `--dump` shows the data on the way.
    two_cycles: [Variant; 2],
    traced: [Variant; 2],
}

fn add_tag_system(batch: &mut Batch, random: &mut Rng) -> TagSystem {
    let choices = [Command::Delete, Command::Delete, Command::Append('0'), Command::Append('1')];
    let length = random.usize(1..7);
    let program: Vec<Command> = (0..length).map(|_| random.choice(choices).unwrap()).collect();
    let endless = format!("(a ~ .+) [p ~ ø @{}] p", cycle(&program, 'p'));
    let first = cycle(&program, 'q');
    let second = cycle(&program, '≠');
    let two_cycles = format!("(a ~ .+) [p ~ ø @{first}] [q ~ ø @{second}] p");
    let mut add = |source: &str, trace| {
        let transpiler = Transpiler::new(Language::XeReg).trace(trace);
        batch.add_variants(Language::XeReg, &transpiler, source, random)
    };
    TagSystem {
        program,
        endless: add(&endless, false),
        two_cycles: add(&two_cycles, false),
        traced: add(&endless, true),
    }
}

/// One input of one tag system, with what the simulation makes of it.
struct Trial<'a> {
    built: &'a Executable,
    system: &'a TagSystem,
    input: String,
    history: Vec<String>,
}

impl Trial<'_> {
    fn halts(&self) -> bool {
        self.history.len() < MOST_CYCLES
    }

    fn describe(&self, variant: &Variant) -> String {
        format!("{:?} on {:?}, {variant:?}", self.system.program, self.input)
    }

    fn check_second_cycle(&self, variant: &Variant) {
        let data = self.history.get(1).map_or("", String::as_str);
        let outcome = self.built.run(variant.index, &["--dump"], &self.input);
        assert_eq!(outcome.stderr, format!("final: {data}\n"), "{}", self.describe(variant));
    }

    fn check_ending(&self, variant: &Variant) {
        if self.halts() {
            let outcome = self.built.run(variant.index, &["--dump"], &self.input);
            assert_eq!(outcome.stderr, "final: \n", "{}", self.describe(variant));
            outcome.success();
        } else {
            let outcome = self.built.run(variant.index, &["--max-steps", "500"], &self.input);
            assert!(outcome.failure(4).contains("--max-steps"), "{}", self.describe(variant));
        }
    }

    /// Each call after the first has the data of one more cycle as its subject.
    fn check_trace(&self, variant: &Variant) {
        let arguments = ["--trace", "--max-steps", "500"];
        let trace = self.built.run(variant.index, &arguments, &self.input).stderr;
        let calls = trace.split("call p at 0: \"").skip(2);
        let subjects: Vec<&str> = calls.map(|rest| rest.split('"').next().unwrap()).collect();
        let most = self.history.len() - 1;
        assert!((most.min(20)..=most).contains(&subjects.len()), "{}", self.describe(variant));
        for (subject, data) in subjects.iter().zip(&self.history) {
            let shown = &data[..data.len().min(40)];
            assert_eq!(*subject, shown, "{}", self.describe(variant));
        }
    }
}

fn check_tag_systems(effort: Effort) {
    let mut random = effort.random();
    let mut batch = effort.batch("xereg_tag_systems");
    let rounds = effort.rounds(3, 10);
    let systems: Vec<TagSystem> =
        (0..rounds).map(|_| add_tag_system(&mut batch, &mut random)).collect();
    let built = batch.build();
    let mut halted = 0;
    let mut looped = 0;
    for system in &systems {
        for length in [0, 1, 3, 6, 12, 30] {
            let input: String =
                (0..length).map(|_| random.choice(['0', '1', '1']).unwrap()).collect();
            let history = simulate(&system.program, &input);
            let trial = Trial { built: &built, system, input, history };
            for variant in 0..2 {
                trial.check_second_cycle(&system.two_cycles[variant]);
                trial.check_ending(&system.endless[variant]);
                trial.check_trace(&system.traced[variant]);
            }
            if trial.halts() {
                halted += 1;
            } else {
                looped += 1;
            }
        }
    }
    assert!(halted > 0 && looped > 0, "{halted} runs halted, and {looped} did not");
}

#[test]
fn the_construction_agrees_with_a_direct_simulation() {
    check_tag_systems(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn the_construction_agrees_with_a_direct_simulation_at_length() {
    check_tag_systems(Effort::Long);
}
