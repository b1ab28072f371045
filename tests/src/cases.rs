//! Cases as data, in `tests/cases/LANGUAGE.toml`.

use crate::recording::replayed;
use crate::{Batch, Edition, Outcome, Sandbox, named, root};
use esoforge::{Diagnostic, Language, Module, Severity, Source, Transpiler};
use serde::Deserialize;
use std::collections::BTreeMap;

#[derive(Deserialize)]
struct Suite {
    case: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Case {
    name: String,
    source: Option<String>,
    /// In place of `source`, from the root of the checkout.
    file: Option<String>,
    /// Files that the source includes.
    #[serde(default)]
    beside: BTreeMap<String, String>,
    /// The line of an error.
    rejected: Option<usize>,
    /// A text in that error, which has to be given. Without `rejected`, a text in the warnings.
    message: Option<String>,
    tree: Option<String>,
    #[serde(default)]
    runs: Vec<Run>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Run {
    #[serde(default)]
    stdin: String,
    #[serde(default)]
    args: Vec<String>,
    #[serde(default)]
    exit: i32,
    stdout: Option<String>,
    /// A regex for all of the output.
    stdout_matches: Option<String>,
    /// A run that fails has to give this or `stderr_has`, to say why.
    stderr_line: Option<String>,
    stderr_has: Option<String>,
    /// Whether it stays within its limits, or reaches them there, only thanks to the optimizing passes.
    #[serde(default)]
    needs_passes: bool,
}

/// How the cases are compiled.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Setting {
    Usual,
    Edition2021,
    Unoptimized,
    Explored,
}

/// Checks every case of `language`, and names all that fail.
pub fn check_cases(language: Language, setting: Setting) {
    let suite = Suite::of(language);
    let mut batch = Batch::new(&format!("{}_cases_{setting:?}", language.name()).to_lowercase());
    let mut faults = Vec::new();
    let mut compiled = Vec::new();
    for case in &suite.case {
        match case.compile(language, setting) {
            Ok(Some(module)) => compiled.push((case, batch.add_module(language, &module))),
            Ok(None) => {}
            Err(fault) => faults.push(format!("{}: {fault}", case.name)),
        }
    }
    let executable = match setting {
        Setting::Edition2021 => batch.build_in(Edition::Of2021),
        Setting::Usual | Setting::Unoptimized | Setting::Explored => {
            batch.build_in(Edition::Of2024)
        }
    };
    for (case, index) in compiled {
        for run in &case.runs {
            if run.needs_passes && setting == Setting::Unoptimized {
                continue;
            }
            let outcome = Outcome::of(executable.command(index).args(&run.args), &run.stdin);
            if !run.holds(&outcome) {
                let Outcome { exit, stdout, stderr, .. } = outcome;
                faults.push(format!(
                    "{} on {:.80?}: exit {exit:?}, {stdout:.400?}, {stderr:.400?}",
                    case.name, run.stdin
                ));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// Checks that each case of `language` ends in the same way when `esoforge explore` records it, whether
/// the recording is cut early or late. Limits and traces are left out, since fewer passes change them.
pub fn check_recorded_cases(language: Language) {
    let suite = Suite::of(language);
    let mut batch = Batch::new(&format!("{}_recorded_cases", language.name()));
    batch.record();
    let mut runs = Vec::new();
    for case in &suite.case {
        let Some(module) = case.compile(language, Setting::Explored).expect("it compiles") else {
            continue;
        };
        let index = batch.add_module(language, &module);
        let has_flag = |run: &Run, start| run.args.iter().any(|flag| flag.starts_with(start));
        let fits =
            |run: &&Run| !(run.needs_passes || has_flag(run, "--max") || has_flag(run, "--trace"));
        runs.extend(case.runs.iter().filter(fits).map(|run| (case, index, run)));
    }
    let executable = batch.build();
    let mut compared = 0;
    for &(case, index, run) in &runs {
        for kept_steps in ["3", "2000"] {
            let mut command = executable.command(index);
            command.arg(kept_steps).args(&run.args);
            let Some(outcome) = replayed(Outcome::of(&mut command, &run.stdin), language) else {
                break;
            };
            let Outcome { exit, stdout, stderr, .. } = &outcome;
            assert!(
                run.holds(&outcome),
                "{}: exit {exit:?}, {stdout:.400?}, {stderr:.400?}",
                case.name
            );
            compared += 1;
        }
    }
    // Only a few may take too long.
    assert!(compared * 10 > 2 * runs.len() * 9, "{compared} recordings of {} runs", runs.len());
}

/// A run of a case that needs no options.
pub struct PlainRun {
    pub case: String,
    /// Its program's index in the batch.
    pub program: usize,
    pub stdin: String,
    /// `None` if the run fails.
    pub stdout: Option<String>,
}

/// Adds the cases of `language` that have plain runs with one known outcome, and gives those.
pub fn add_plain_runs(language: Language, batch: &mut Batch) -> Vec<PlainRun> {
    let is_plain = |run: &&Run| run.args.is_empty() && (run.stdout.is_some() || run.exit == 1);
    let mut runs = Vec::new();
    for case in
        Suite::of(language).case.iter().filter(|case| case.runs.iter().any(|run| is_plain(&run)))
    {
        let module =
            case.compile(language, Setting::Usual).expect("it compiles").expect("it has runs");
        let program = batch.add_module(language, &module);
        runs.extend(case.runs.iter().filter(is_plain).map(|run| PlainRun {
            case: case.name.clone(),
            program,
            stdin: run.stdin.clone(),
            stdout: run.stdout.clone().filter(|_| run.exit == 0),
        }));
    }
    runs
}

impl Suite {
    fn of(language: Language) -> Self {
        let path = root().join(format!("tests/cases/{}.toml", language.name()));
        let text = std::fs::read_to_string(path).expect("the language has cases");
        toml::from_str(&text).unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Case {
    /// Refuses a case that would also pass for the wrong reason.
    fn verify_strictness(&self) -> Result<(), &'static str> {
        let fails_somehow =
            |run: &Run| run.exit != 0 && run.stderr_line.is_none() && run.stderr_has.is_none();
        if self.rejected.is_some() && self.message.is_none() {
            Err("a rejection needs its `message`")
        } else if self.message.is_none() && self.tree.is_none() && self.runs.is_empty() {
            Err("the case checks nothing")
        } else if self.runs.iter().any(fails_somehow) {
            Err("a run that fails needs `stderr_has` or `stderr_line`")
        } else {
            Ok(())
        }
    }

    /// Checks all but the runs, and gives the module if there are any.
    fn compile(&self, language: Language, setting: Setting) -> Result<Option<Module>, String> {
        self.verify_strictness()?;
        let sandbox = Sandbox::default();
        for (name, text) in &self.beside {
            sandbox.write(name, text);
        }
        let source = match (&self.source, &self.file) {
            (Some(text), None) => named(language, text).include_from(sandbox.path()),
            (None, Some(file)) => {
                Source::read(root().join(file)).map_err(|error| error.to_string())?
            }
            _ => return Err("the case needs a source or a file".into()),
        };
        let traced = self.runs.iter().any(|run| run.args.iter().any(|flag| flag == "--trace"));
        let mut transpiler = Transpiler::new(language).trace(traced);
        match setting {
            Setting::Unoptimized => transpiler = transpiler.skip_pass("all"),
            Setting::Explored => transpiler = transpiler.explore(),
            Setting::Usual | Setting::Edition2021 => {}
        }
        if let Some(expected) = &self.tree {
            let tree = transpiler.tree(source.clone()).map_err(|error| error.to_string())?;
            if tree.trim() != expected.trim() {
                return Err(format!("the tree is\n{tree}"));
            }
            if self.runs.is_empty() {
                return Ok(None);
            }
        }
        let result = transpiler.transpile(source);
        let diagnostics =
            result.as_ref().map_or_else(|error| error.diagnostics(), Module::warnings);
        if result.is_err() != self.rejected.is_some() || !self.finds_message(diagnostics) {
            let warnings = || diagnostics.iter().map(|each| format!("{each}\n")).collect();
            let shown = result.as_ref().map_or_else(ToString::to_string, |_| warnings());
            return Err(format!("the diagnostics are:\n{shown}"));
        }
        Ok(result.ok().filter(|_| !self.runs.is_empty()))
    }

    fn finds_message(&self, diagnostics: &[Diagnostic]) -> bool {
        let Some(message) = &self.message else { return true };
        let is_meant = |diagnostic: &&Diagnostic| match self.rejected {
            Some(line) => diagnostic.severity() == Severity::Error && diagnostic.line() == line,
            None => true,
        };
        diagnostics.iter().filter(is_meant).any(|each| each.to_string().contains(message))
    }
}

impl Run {
    fn holds(&self, outcome: &Outcome) -> bool {
        let Outcome { exit, stdout, stderr, .. } = outcome;
        let matches = |pattern: &String| {
            regex::Regex::new(&format!(r"\A(?:{pattern})\z"))
                .expect("the case has a valid regex")
                .is_match(stdout)
        };
        *exit == Some(self.exit)
            && self.stdout.as_ref().is_none_or(|expected| expected == stdout)
            && self.stdout_matches.as_ref().is_none_or(matches)
            && self
                .stderr_line
                .as_ref()
                .is_none_or(|expected| stderr.lines().any(|line| line == expected))
            && self.stderr_has.as_ref().is_none_or(|expected| stderr.contains(expected))
    }
}
