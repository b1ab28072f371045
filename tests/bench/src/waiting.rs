//! How long a user waits for the compiler.

use crate::measure::{self, Job, alternate, median};
use crate::{Result, Setup, cold_build, verdict};
use std::fs;
use std::path::PathBuf;
use std::time::SystemTime;

/// A small program of each language, and an input for it.
const SMALL: [(&str, &str); 5] = [
    ("rpn.rdv", "1\n"),
    ("sort.gram", "1"),
    ("reverse.retype", "1"),
    ("fib.csr", "1"),
    ("balanced.xereg", "()"),
];

pub fn run(setup: &Setup) -> Result<()> {
    println!("\n| what | time | target |\n| --- | --: | --- |");
    let row = |what: String, seconds: f64, most: f64| {
        println!(
            "| {what} | {} | at most {}: {} |",
            measure::time(seconds),
            measure::time(most),
            verdict(seconds <= most)
        );
    };
    let entries = fs::read_dir(setup.programs())?.flatten();
    let programs: Vec<PathBuf> =
        entries.map(|entry| entry.path()).filter(|path| path.is_file()).collect();
    for subcommand in ["check", "transpile"] {
        let jobs: Vec<Job> =
            programs.iter().map(|program| setup.esoforge(subcommand, program)).collect();
        let times = alternate(&jobs)?.into_iter().map(|cost| cost.wall).zip(&programs);
        let (time, program) =
            times.max_by(|a, b| a.0.total_cmp(&b.0)).ok_or("there are no programs")?;
        let name = program.file_name().unwrap_or_default().display();
        row(format!("`{subcommand}`, the slowest program (`{name}`)"), time, 0.05);
    }
    let mut overhead = 0.0_f64;
    let mut edits = Vec::new();
    for (program, input) in SMALL {
        let with_input = |mut job: Job| {
            job.command.extend(["--input".into(), input.into()]);
            job
        };
        let direct = with_input(Job::new(&[&setup.build(program)?], None));
        let costs = alternate(&[
            with_input(setup.esoforge("run", &setup.programs().join(program))),
            direct,
        ])?;
        overhead = overhead.max(costs[0].wall - costs[1].wall);

        // The file's name is part of the generated code, so a new name has the cost of any edit.
        let edit = |_| {
            let stamp = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH)?.as_millis();
            let copy = setup.scratch.join(format!("{stamp}-{program}"));
            fs::copy(setup.programs().join(program), &copy)?;
            let cost = with_input(setup.esoforge("run", &copy)).once()?;
            fs::remove_file(copy)?;
            Ok(cost)
        };
        edits.push((program, median(&(0..5).map(edit).collect::<Result<Vec<_>>>()?).wall));
    }
    row(
        "`run`, unchanged, over the executable itself (the slowest of the five below)".into(),
        overhead,
        0.03,
    );
    for (program, time) in edits {
        row(format!("`run`, `{program}` just edited"), time, 1.5);
    }

    let [ours, pest] = cold_build::beside_pest(setup)?;
    row("cold debug build of a crate with one macro, CPU time, against pest's".into(), ours, pest);
    Ok(())
}
