//! The time and memory of a whole process.

use crate::Result;
use std::ffi::OsString;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use wait4::Wait4;

/// A child starts with its parent's peak memory, so a fresh, small copy of this program starts it.
pub const FLAG: &str = "--measure";

const MOST_ROUNDS: usize = 21;
const FEWEST_ROUNDS: usize = 3;
/// No further round starts after this.
const TIME_FOR_A_ROW: Duration = Duration::from_secs(8);

#[derive(Clone, Default)]
pub struct Job {
    pub command: Vec<OsString>,
    pub input: Option<PathBuf>,
}

#[derive(Clone, Copy)]
pub struct Cost {
    /// User and system time in seconds, children included.
    pub cpu: f64,
    pub wall: f64,
    pub peak_bytes: f64,
}

/// The work of the small copy: runs `command`, and reports on the last line of standard error.
pub fn serve(command: &[String]) -> Result<()> {
    let start = Instant::now();
    let ended = Command::new(&command[0]).args(&command[1..]).spawn()?.wait4()?;
    if !ended.status.success() {
        return Err(format!("{command:?}: {}", ended.status).into());
    }
    let cpu = ended.rusage.utime + ended.rusage.stime;
    let wall = start.elapsed();
    eprintln!("\n{} {} {}", cpu.as_secs_f64(), wall.as_secs_f64(), ended.rusage.maxrss);
    Ok(())
}

impl Job {
    pub fn new(command: &[&dyn AsRef<std::ffi::OsStr>], input: Option<&Path>) -> Self {
        Job {
            command: command.iter().map(|word| word.as_ref().into()).collect(),
            input: input.map(Path::to_owned),
        }
    }

    fn run(&self, stdout: Stdio) -> Result<(Cost, Vec<u8>)> {
        let stdin =
            self.input.as_ref().map(File::open).transpose()?.map_or_else(Stdio::null, Stdio::from);
        let mut command = Command::new(std::env::current_exe()?);
        let output = command.arg(FLAG).args(&self.command).stdin(stdin).stdout(stdout).output()?;
        let report = String::from_utf8_lossy(&output.stderr);
        let figures: Vec<f64> =
            report.lines().last().unwrap_or_default().split(' ').flat_map(str::parse).collect();
        match figures[..] {
            [cpu, wall, peak_bytes] if output.status.success() => {
                Ok((Cost { cpu, wall, peak_bytes }, output.stdout))
            }
            _ => Err(report.into()),
        }
    }

    pub fn output(&self) -> Result<Vec<u8>> {
        Ok(self.run(Stdio::piped())?.1)
    }

    pub fn once(&self) -> Result<Cost> {
        Ok(self.run(Stdio::null())?.0)
    }
}

/// The median cost of each job. They take turns, so that a busy moment hits all alike.
pub fn alternate(jobs: &[Job]) -> Result<Vec<Cost>> {
    let start = Instant::now();
    let mut costs = vec![Vec::new(); jobs.len()];
    for round in 0..MOST_ROUNDS {
        if round >= FEWEST_ROUNDS && start.elapsed() > TIME_FOR_A_ROW {
            break;
        }
        for (job, costs) in jobs.iter().zip(&mut costs) {
            costs.push(job.once()?);
        }
    }
    Ok(costs.iter().map(|costs| median(costs)).collect())
}

pub fn median(costs: &[Cost]) -> Cost {
    let of = |figure: fn(&Cost) -> f64| {
        let mut figures: Vec<f64> = costs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures[figures.len() / 2]
    };
    Cost {
        cpu: of(|cost| cost.cpu),
        wall: of(|cost| cost.wall),
        peak_bytes: of(|cost| cost.peak_bytes),
    }
}

pub fn time(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.2} s"),
        0.1.. => format!("{:.0} ms", seconds * 1e3),
        _ => format!("{:.1} ms", seconds * 1e3),
    }
}

pub fn memory(cost: Cost) -> String {
    format!("{:.0} MB", cost.peak_bytes / 1e6)
}
