//! The files that `include_module!` reads.

use super::programs::Program;
use crate::{Error, Module};
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;
use std::sync::{Mutex, PoisonError};

/// The program of each module name so far, in lower case, since some file systems do not tell letter
/// cases apart. One build script may run several builds, and they share a folder.
static OWNERS: Mutex<BTreeMap<String, Program>> = Mutex::new(BTreeMap::new());

/// Writes `modules`, and takes away those that are left from an earlier run of the script.
pub(super) fn write(out_dir: &Path, modules: &[(&Program, Module)]) -> Result<(), Error> {
    let mut owners = OWNERS.lock().unwrap_or_else(PoisonError::into_inner);
    for &(program, _) in modules {
        let name = program.module_name().to_lowercase();
        let owner = owners.entry(name.clone()).or_insert_with(|| program.clone());
        if owner.canonical != program.canonical {
            let first = owner.path.display();
            let second = program.path.display();
            return Err(Error::other(format!(
                "{first} and {second} would both be the module `{name}`; rename one"
            )));
        }
    }
    let folder = out_dir.join("esoforge");
    let aside = out_dir.join("esoforge-unclaimed");
    for folder in [&folder, &aside] {
        fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
    }
    for (program, module) in modules {
        let text = module.text();
        for spelling in spellings(&program.module_name()) {
            let name = format!("{spelling}.rs");
            let path = folder.join(&name);
            update(&path, &aside.join(name), &text)
                .map_err(|cause| Error::io("write", &path, &cause))?;
        }
    }
    // A module whose program is gone should fail to compile now, and not only after `cargo clean`.
    // It is only moved aside, since it may belong to a build that comes later in the script.
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let path = entry.path();
        let name = path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase();
        if !owners.contains_key(name.trim_start_matches("r#")) {
            fs::rename(&path, aside.join(entry.file_name()))
                .map_err(|cause| Error::io("move", &path, &cause))?;
        }
    }
    Ok(())
}

/// The ways in which a host may write the module's name.
fn spellings(name: &str) -> BTreeSet<String> {
    let lower = name.to_lowercase();
    let raw = esoforge_compiler::is_keyword(&lower).then(|| format!("r#{lower}"));
    [name.to_owned(), lower].into_iter().chain(raw).collect()
}

/// A file that keeps its time causes no rebuild. It may have been moved `aside`.
fn update(path: &Path, aside: &Path, text: &str) -> std::io::Result<()> {
    let is_current = |path| fs::read(path).is_ok_and(|present| present == text.as_bytes());
    if is_current(path) {
        return Ok(());
    }
    if is_current(aside) {
        return fs::rename(aside, path);
    }
    let partial = path.with_extension("partial");
    fs::write(&partial, text).and_then(|()| fs::rename(&partial, path))
}
