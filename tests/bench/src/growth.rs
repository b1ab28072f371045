//! What ten times the input costs.

use crate::measure::{self, Job, alternate};
use crate::workloads::{Growth, Input};
use crate::{Result, Setup, verdict};

const MOST_GROWTH: f64 = 13.0;
/// What still counts as constant, since the figure moves by a few pages from run to run.
const MOST_DRIFT: f64 = 1.2;

pub fn run(setup: &Setup, rows: &[Growth]) -> Result<()> {
    println!(
        "\n| program | larger input | time | peak memory | time grows | memory grows | target |"
    );
    println!("| --- | --- | --: | --: | --: | --: | --- |");
    for Growth { program, input, constant_memory } in rows {
        let executable = setup.build(program)?;
        let smaller = Input { size: input.size / 10, ..input.clone() };
        let job = |input| setup.input(input).map(|path| Job::new(&[&executable], Some(&path)));
        let costs = alternate(&[job(&smaller)?, job(input)?])?;
        let time = costs[1].cpu / costs[0].cpu;
        let memory = costs[1].peak_bytes / costs[0].peak_bytes;
        let (most_memory, target) = if *constant_memory {
            (MOST_DRIFT, "linear, constant memory")
        } else {
            (MOST_GROWTH, "linear")
        };
        println!(
            "| `{program}` | {} | {} | {} | {time:.1} × | {memory:.1} × | {target}: {} |",
            input.label(),
            measure::time(costs[1].cpu),
            measure::memory(costs[1]),
            verdict(time <= MOST_GROWTH && memory <= most_memory),
        );
    }
    Ok(())
}
