//! Which rustc will build. Asking it takes longer than a cached run may, so the answer is kept for
//! as long as nothing changes that could select or replace the compiler.

use super::cache::{self, Cache};
use super::configuration::{command, neutral_folder, stamp};
use crate::failure::Failure;
use std::env::{self, consts::EXE_SUFFIX};
use std::path::{Path, PathBuf};
use std::{fs, io};

pub struct Toolchain {
    /// All that `rustc -vV` prints.
    pub version: String,
    pub host: String,
}

impl Toolchain {
    pub fn find(rustc: &Path, cache: &Cache) -> Result<Self, Failure> {
        let record = cache.toolchain_record(&cache::key([selection(rustc).as_bytes()]));
        if let Some(toolchain) = fs::read_to_string(&record).ok().and_then(|text| Self::read(&text))
        {
            return Ok(toolchain);
        }
        let sysroot = ask(rustc, "--print=sysroot")?;
        let sysroot = sysroot.trim_end();
        let text = format!("{sysroot}\n{}\n{}", compiler_stamp(sysroot), ask(rustc, "-vV")?);
        cache::remember(&record, &text);
        Self::read(&text)
            .ok_or_else(|| Failure::Message(format!("{} does not name its host", rustc.display())))
    }

    /// `None` if the compiler has been replaced since `record` was written.
    fn read(record: &str) -> Option<Self> {
        let (sysroot, rest) = record.split_once('\n')?;
        let (stamp, version) = rest.split_once('\n')?;
        let host = version.lines().find_map(|line| line.strip_prefix("host: "))?;
        (stamp == compiler_stamp(sysroot))
            .then(|| Toolchain { version: version.into(), host: host.into() })
    }
}

pub fn missing() -> Failure {
    Failure::Message(
        "cargo and rustc are needed to build a program, and are not both on the PATH; \
         install Rust from https://rustup.rs (`check`, `tree` and `transpile` work without it)"
            .into(),
    )
}

/// All that rustup chooses a toolchain by.
fn selection(rustc: &Path) -> String {
    let rustup = env::var_os("RUSTUP_HOME")
        .map(PathBuf::from)
        .or_else(|| Some(dirs::home_dir()?.join(".rustup")));
    let overrides =
        ["rust-toolchain", "rust-toolchain.toml"].map(|name| neutral_folder().join(name));
    let files = [rustc.to_owned()]
        .into_iter()
        .chain(rustup.map(|home| home.join("settings.toml")))
        .chain(overrides);
    let stamps: Vec<String> = files.map(|file| stamp(&file)).collect();
    format!("{rustc:?} {:?} {stamps:?}", env::var_os("RUSTUP_TOOLCHAIN"))
}

fn compiler_stamp(sysroot: &str) -> String {
    stamp(&Path::new(sysroot).join(format!("bin/rustc{EXE_SUFFIX}")))
}

fn ask(rustc: &Path, question: &str) -> Result<String, Failure> {
    let output = match command(rustc).arg(question).output() {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => return Err(missing()),
        result => result.map_err(Failure::io("run", rustc))?,
    };
    if !output.status.success() {
        let cause = String::from_utf8_lossy(&output.stderr);
        return Err(Failure::Message(format!(
            "{} does not work:\n{}",
            rustc.display(),
            cause.trim_end()
        )));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}
