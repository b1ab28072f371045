//! Telling what an earlier export left in a folder, whichever version made it, from all else.

use crate::failure::Failure;
use crate::project::{MARK, RUNTIME_FOLDER, Tree};
use std::fs;
use std::path::{Path, PathBuf};

/// What building an export, or keeping it in git, adds to it.
const TOLERATED: [&str; 3] = ["target", "Cargo.lock", ".git"];

/// The files in `root` that belong to an earlier runtime and not to `tree`.
///
/// Fails if `root` holds something that esoforge did not write.
pub fn outdated_files(root: &Path, tree: &Tree) -> Result<Vec<PathBuf>, Failure> {
    let mut survey = Survey {
        root,
        tree,
        was_exported: is_generated(&root.join("Cargo.toml")),
        outdated: Vec::new(),
    };
    survey.folder(root)?;
    Ok(survey.outdated)
}

struct Survey<'a> {
    root: &'a Path,
    tree: &'a Tree,
    was_exported: bool,
    outdated: Vec<PathBuf>,
}

impl Survey<'_> {
    fn folder(&mut self, folder: &Path) -> Result<(), Failure> {
        for entry in fs::read_dir(folder).map_err(Failure::io("list the folder", folder))? {
            let path = entry.map_err(Failure::io("list the folder", folder))?.path();
            let name = path.strip_prefix(self.root).unwrap_or(&path);
            if !(self.was_exported && self.accounts_for(&path, name)?) {
                return Err(Failure::Message(format!(
                    "{} is not empty: it holds {}, which esoforge did not write; choose a new or an \
                     empty folder",
                    self.root.display(),
                    name.display()
                )));
            }
        }
        Ok(())
    }

    /// Whether an export may hold the entry at `path`, which is `name` below the root.
    fn accounts_for(&mut self, path: &Path, name: &Path) -> Result<bool, Failure> {
        if TOLERATED.map(Path::new).contains(&name) {
            return Ok(true);
        }
        let is_written = self.tree.iter().any(|(own, _)| own.starts_with(name));
        let is_runtime_source = name.starts_with(Path::new(RUNTIME_FOLDER).join("src"));
        if path.is_dir() && (is_written || (is_runtime_source && !path.is_symlink())) {
            self.folder(path)?;
            return Ok(true);
        }
        if is_written {
            return Ok(name.starts_with(RUNTIME_FOLDER) || is_generated(path));
        }
        let is_rust = is_runtime_source && path.extension().is_some_and(|ending| ending == "rs");
        // One that no module declares is not compiled, and may be the user's. It can stay.
        if is_rust && is_declared(path) {
            self.outdated.push(path.to_owned());
        }
        Ok(is_rust)
    }
}

fn is_generated(path: &Path) -> bool {
    fs::read_to_string(path)
        .is_ok_and(|text| text.lines().next().is_some_and(|line| line.contains(MARK)))
}

/// Whether the module above the Rust file at `path` names it.
fn is_declared(path: &Path) -> bool {
    let module =
        if path.ends_with("mod.rs") { path.with_file_name("") } else { path.with_extension("") };
    let (Some(name), Some(folder)) = (module.file_name(), module.parent()) else { return false };
    let name = name.to_string_lossy();
    let declarations = [format!("mod {name};"), format!("path = \"{name}.rs\"")];
    let parents = [folder.join("lib.rs"), folder.join("mod.rs"), folder.with_extension("rs")];
    let mut texts = parents.iter().filter_map(|parent| fs::read_to_string(parent).ok());
    texts.any(|text| declarations.iter().any(|declaration| text.contains(declaration)))
}
