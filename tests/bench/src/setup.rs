//! Building what is timed.

use crate::Result;
use crate::measure::Job;
use crate::workloads::Input;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// The peer of the searches.
pub const FIND_ITER: &str = "find_iter";

pub struct Setup {
    /// The checkout.
    pub root: PathBuf,
    pub scratch: PathBuf,
    bench: &'static Path,
    peers: PathBuf,
    pub cli: PathBuf,
}

impl Setup {
    pub fn new() -> Result<Self> {
        let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
        let root = bench.join("../..").canonicalize()?;
        let peers =
            std::env::current_exe()?.parent().ok_or("the executable is in no folder")?.to_owned();
        let scratch = peers.join("scratch");
        fs::create_dir_all(&scratch)?;
        let cargo = |folder: &Path, target: &Path| {
            let mut command = Command::new(env!("CARGO"));
            command
                .args(["build", "--release", "--bins", "--target-dir"])
                .arg(target)
                .current_dir(folder);
            command
                .status()
                .is_ok_and(|status| status.success())
                .then_some(())
                .ok_or("cargo failed")
        };
        cargo(bench, &peers.join(".."))?;
        cargo(&root, &root.join("target"))?;
        Ok(Setup { cli: root.join("target/release/esoforge"), root, scratch, bench, peers })
    }

    pub fn programs(&self) -> PathBuf {
        self.bench.join("programs")
    }

    /// A call of the CLI, with a cache of its own.
    pub fn esoforge(&self, subcommand: &str, program: &Path) -> Job {
        let cache = format!("ESOFORGE_CACHE={}", self.scratch.join("cache").display());
        Job::new(&[&"env", &cache, &self.cli, &subcommand, &program], None)
    }

    /// Builds a program of the benchmark, and gives its executable.
    pub fn build(&self, program: &str) -> Result<PathBuf> {
        self.build_with(program, &[])
    }

    pub fn build_skipping(&self, program: &str, pass: &str) -> Result<PathBuf> {
        self.build_with(program, &["--skip-pass", pass])
    }

    fn build_with(&self, program: &str, flags: &[&str]) -> Result<PathBuf> {
        let executable = self.scratch.join(program.replace(['.', '/'], "-") + &flags.concat());
        let mut job = self.esoforge("build", &self.programs().join(program));
        job.command.extend(flags.iter().map(Into::into));
        job.command.extend(["-o".into(), executable.clone().into()]);
        job.once().map(|_| executable)
    }

    pub fn peer(&self, program: &str, name: &str, input: Option<&Path>) -> Result<Job> {
        let stem = Path::new(program).file_stem().ok_or("a program has no name")?;
        let script = |extension| self.bench.join("scripts").join(stem).with_extension(extension);
        Ok(match name {
            "CPython" => Job::new(&[&"python3", &script("py")], input),
            "mawk" => Job::new(&[&"mawk", &"-f", &script("awk")], input),
            FIND_ITER => {
                let source = fs::read_to_string(self.programs().join(program))?;
                let regex = source.split('/').nth(1).ok_or("the program has no regex")?;
                Job::new(&[&self.peers.join(name), &regex], input)
            }
            _ if name.contains('.') => Job::new(&[&self.build(name)?], input),
            _ => Job::new(&[&self.peers.join(format!("{}_{name}", stem.display()))], input),
        })
    }

    pub fn input(&self, input: &Input) -> Result<PathBuf> {
        let text = input.generate();
        // Two inputs can have one label, and differ in what is added at their ends.
        let path = self.scratch.join(format!("{}-{}", input.label().replace(' ', "-"), text.len()));
        fs::write(&path, text)?;
        Ok(path)
    }
}

pub fn machine() -> Result<String> {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| Some(line.strip_prefix("model name")?.split_once(": ")?.1));
    let rustc = String::from_utf8(Command::new("rustc").arg("--version").output()?.stdout)?;
    let cores = std::thread::available_parallelism()?;
    Ok(format!(
        "{}, {cores} cores, {}, {}.",
        model.unwrap_or(std::env::consts::ARCH),
        std::env::consts::OS,
        rustc.trim()
    ))
}
