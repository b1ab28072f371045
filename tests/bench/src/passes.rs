//! What each optimizing pass buys: the cost of a program without it, over the cost with it.

use crate::measure::{Cost, Job, alternate};
use crate::workloads::Workload;
use crate::{Result, Setup, verdict};
use esoforge::{Language, Source, Transpiler};

/// A pass that buys less than this on every program is not worth its code.
const LEAST_GAIN: f64 = 1.05;
/// With a gain like this, which no noise explains, the other programs are not tried.
const CLEAR_GAIN: f64 = 1.5;
/// A run of a few milliseconds is mostly the start of its process.
const SHORTEST_SECONDS: f64 = 0.005;
/// A smaller peak is mostly the executable itself.
const LEAST_BYTES: f64 = 5e6;
const MOST_SECONDS: &str = "10";

/// A program, built with every pass.
struct Baseline<'a> {
    program: &'a str,
    code: String,
    job: Job,
}

/// Costs without a pass over those with it.
struct Gain<'a> {
    program: &'a str,
    time: f64,
    memory: f64,
}

/// `is_wanted` is asked about names such as `csr strictness`.
pub fn run(setup: &Setup, workloads: &[Workload], is_wanted: &dyn Fn(&str) -> bool) -> Result<()> {
    println!("| language | pass | program | time | memory | at least {LEAST_GAIN} |");
    println!("| --- | --- | --- | --: | --: | --- |");
    for &language in Language::ALL {
        let mut passes = language.optimizing_passes();
        passes.retain(|pass| is_wanted(&format!("{} {pass}", language.name())));
        if passes.is_empty() {
            continue;
        }
        let baselines = baselines(setup, workloads, language)?;
        for pass in passes {
            let figures = match best_gain(setup, &baselines, language, pass)? {
                Some(gain) => gain.cells(),
                None => format!("none changes | | | {}", verdict(false)),
            };
            println!("| {language} | `{pass}` | {figures} |");
        }
    }
    Ok(())
}

fn baselines<'a>(
    setup: &Setup,
    workloads: &'a [Workload],
    language: Language,
) -> Result<Vec<Baseline<'a>>> {
    let mut baselines = Vec::new();
    for Workload { program, input } in workloads {
        if Language::from_path(program) != Some(language) {
            continue;
        }
        let input = input.as_ref().map(|input| setup.input(input)).transpose()?;
        let job = Job::new(&[&setup.build(program)?], input.as_deref());
        let code = code(setup, program, &Transpiler::new(language))?;
        baselines.push(Baseline { program, code, job });
    }
    Ok(baselines)
}

fn best_gain<'a>(
    setup: &Setup,
    baselines: &[Baseline<'a>],
    language: Language,
    pass: &str,
) -> Result<Option<Gain<'a>>> {
    let mut best: Option<Gain> = None;
    for baseline in baselines {
        let skipping = Transpiler::new(language).skip_pass(pass);
        if code(setup, baseline.program, &skipping)? == baseline.code {
            continue;
        }
        let gain = measure(setup, baseline, pass)?;
        if gain.larger() >= CLEAR_GAIN {
            return Ok(Some(gain));
        }
        if best.as_ref().is_none_or(|best| gain.larger() > best.larger()) {
            best = Some(gain);
        }
    }
    Ok(best)
}

fn code(setup: &Setup, program: &str, transpiler: &Transpiler) -> Result<String> {
    let source = Source::read(setup.programs().join(program))?;
    Ok(transpiler.transpile(source)?.tokens().to_string())
}

fn measure<'a>(setup: &Setup, baseline: &Baseline<'a>, pass: &str) -> Result<Gain<'a>> {
    let Baseline { program, job: with, .. } = baseline;
    let executable = setup.build_skipping(program, pass)?;
    let trial = Job::new(&[&"timeout", &MOST_SECONDS, &executable], with.input.as_deref());
    let expected = with.output()?;
    match trial.output() {
        Ok(output) if output == expected => {}
        Ok(_) => return Err(format!("{program} gives another output without `{pass}`").into()),
        // `timeout` ends with 124, and a program that reaches a limit with 4.
        Err(error)
            if ["status: 124", "status: 4"].iter().any(|end| error.to_string().contains(end)) =>
        {
            return Ok(Gain { program, time: f64::INFINITY, memory: f64::INFINITY });
        }
        Err(error) => return Err(error),
    }
    let without = Job::new(&[&executable], with.input.as_deref());
    let costs = alternate(&[with.clone(), without])?;
    let time = |cost: Cost| cost.cpu.max(SHORTEST_SECONDS);
    let memory = |cost: Cost| cost.peak_bytes.max(LEAST_BYTES);
    Ok(Gain {
        program,
        time: time(costs[1]) / time(costs[0]),
        memory: memory(costs[1]) / memory(costs[0]),
    })
}

impl Gain<'_> {
    fn larger(&self) -> f64 {
        self.time.max(self.memory)
    }

    fn cells(&self) -> String {
        let Gain { program, time, memory } = self;
        let verdict = verdict(self.larger() >= LEAST_GAIN);
        if time.is_infinite() {
            format!("`{program}` | over {MOST_SECONDS} s or 2 GiB | | {verdict}")
        } else {
            format!("`{program}` | {time:.2} | {memory:.2} | {verdict}")
        }
    }
}
