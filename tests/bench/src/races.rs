//! Each program beside its peers.

use crate::chart::Bar;
use crate::measure::{self, Job, alternate};
use crate::setup::FIND_ITER;
use crate::workloads::{Input, Race};
use crate::{Result, Setup, verdict};

pub fn run(setup: &Setup, races: &[Race]) -> Result<Vec<Bar>> {
    println!("| program | input | time | peak memory | peer | its time | ratio | target |");
    println!("| --- | --- | --: | --: | --- | --: | --: | --- |");
    let mut bars = Vec::new();
    let mut searches = Vec::new();
    for Race { program, has_host, input, peers } in races {
        let path = input.as_ref().map(|input| setup.input(input)).transpose()?;
        let mut jobs = vec![match has_host {
            true => setup.peer(program, "host", path.as_deref())?,
            false => Job::new(&[&setup.build(program)?], path.as_deref()),
        }];
        let output = jobs[0].output()?;
        for peer in peers {
            let job = setup.peer(program, &peer.name, path.as_deref())?;
            if job.output()? != output {
                return Err(
                    format!("{program} and its peer {} give different outputs", peer.name).into()
                );
            }
            jobs.push(job);
        }
        let costs = alternate(&jobs)?;
        let input = input.as_ref().map_or("none".into(), Input::label);
        let mut ours = format!(
            "`{program}` | {input} | {} | {}",
            measure::time(costs[0].cpu),
            measure::memory(costs[0])
        );
        if peers.is_empty() {
            println!("| {ours} | | | | |");
        }
        for (peer, theirs) in peers.iter().zip(&costs[1..]) {
            let ratio = costs[0].cpu / theirs.cpu;
            let target =
                peer.at_most.map(|most| format!("at most {most}: {} ", verdict(ratio <= most)));
            let time = measure::time(theirs.cpu);
            let digits = if ratio < 0.1 { 3 } else { 2 };
            println!(
                "| {ours} | {} | {time} | {ratio:.digits$} | {}|",
                peer.name,
                target.unwrap_or_default()
            );
            ours = "| | |".into();
            if peer.name == FIND_ITER {
                searches.push(ratio);
            }
            bars.push(Bar {
                label: format!("{program} / {}", peer.name),
                ratio,
                target: peer.at_most,
            });
        }
    }
    if !searches.is_empty() {
        let count = searches.len();
        let mean = searches.iter().product::<f64>().powf(1.0 / count as f64);
        let met = verdict(mean <= 1.0);
        println!("\nThe geometric mean of the {count} searches is {mean:.2} (at most 1: {met}).");
    }
    Ok(bars)
}
