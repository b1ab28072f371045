//! What a build tells cargo: warnings, and when to run the script again.

use super::folders;
use crate::{Error, Language};
use std::collections::HashSet;
use std::io::Write;
use std::path::{Path, PathBuf};

pub(super) fn warn(message: &str) {
    message.trim_start_matches("warning: ").lines().for_each(|line| tell("warning", line));
}

pub(super) fn watch(path: &Path) -> Result<(), Error> {
    // A line break would start a directive of its own.
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r']));
    let text = text
        .ok_or_else(|| Error::other(format!("cargo cannot watch the path {path:?}; rename it")))?;
    tell("rerun-if-changed", text);
    Ok(())
}

/// Watches `folder` for new and changed programs.
pub(super) fn watch_folder(folder: &Path, out_dir: &Path) -> Result<(), Error> {
    let out_dir = out_dir.canonicalize().unwrap_or_else(|_| out_dir.to_owned());
    let mut search = OutputSearch { out_dir, seen: HashSet::new() };
    match search.stand_ins(folder)? {
        Some(paths) => paths.iter().try_for_each(|path| watch(path)),
        None => watch(folder),
    }
}

/// Cargo watches a folder with all that is below it. If its own output is there, each build would
/// call for the next.
struct OutputSearch {
    out_dir: PathBuf,
    /// Canonical paths, since a symbolic link can lead back to a folder above it.
    seen: HashSet<PathBuf>,
}

impl OutputSearch {
    /// What to watch in place of `folder`, or `None` if it holds no output.
    fn stand_ins(&mut self, folder: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        let canonical = folders::canonical(folder)?;
        let mut holds_output = self.out_dir.starts_with(&canonical);
        if folders::is_build_output(folder) || canonical == self.out_dir {
            return Ok(Some(Vec::new()));
        }
        if !self.seen.insert(canonical) {
            return Ok(holds_output.then(Vec::new));
        }
        let mut paths = Vec::new();
        for path in folders::visible_entries(folder)? {
            if path.is_dir() {
                let inner = self.stand_ins(&path)?;
                holds_output |= inner.is_some();
                paths.extend(inner.unwrap_or_else(|| vec![path]));
            } else if Language::from_path(&path).is_some() || is_rust(&path) {
                paths.push(path);
            }
        }
        Ok(holds_output.then_some(paths))
    }
}

/// A program that is new in an unwatched folder is found when a Rust file changes to include it.
fn is_rust(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "rs")
}

fn tell(key: &str, value: &str) {
    // If cargo has stopped listening, the build is over anyway.
    let _ = writeln!(std::io::stdout(), "cargo:{key}={value}");
}
