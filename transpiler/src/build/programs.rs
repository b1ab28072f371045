//! Finding a build's programs.

use super::folders;
use crate::{Error, Language};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub(super) struct Program {
    pub(super) path: PathBuf,
    pub(super) canonical: PathBuf,
    pub(super) language: Language,
}

impl Program {
    pub(super) fn module_name(&self) -> String {
        let stem = self.path.file_stem().unwrap_or_default().to_string_lossy();
        let name = stem.replace(|character: char| !character.is_alphanumeric(), "_");
        match &*name.to_lowercase() {
            "_" | "crate" | "self" | "super" => name + "_",
            _ if name.starts_with(|first: char| first.is_numeric()) => format!("_{name}"),
            _ => name,
        }
    }
}

/// Each program once, in an order that does not depend on the file system.
pub(super) fn find(folders: &[PathBuf], files: &[PathBuf]) -> Result<Vec<Program>, Error> {
    let mut finder = Finder::default();
    for file in files {
        finder.add(file, Language::of_file(file)?)?;
    }
    folders.iter().try_for_each(|folder| finder.search(folder))?;
    Ok(finder.programs)
}

#[derive(Default)]
struct Finder {
    programs: Vec<Program>,
    /// Canonical paths, each with a module name. A symbolic link gives a file a second module.
    modules: HashSet<(PathBuf, String)>,
    /// Canonical paths, since a symbolic link can lead back to a folder above it.
    folders: HashSet<PathBuf>,
}

impl Finder {
    fn add(&mut self, path: &Path, language: Language) -> Result<(), Error> {
        let canonical = path.canonicalize().map_err(|cause| Error::io("read", path, &cause))?;
        let program = Program { path: path.to_owned(), canonical, language };
        if self.modules.insert((program.canonical.clone(), program.module_name())) {
            self.programs.push(program);
        }
        Ok(())
    }

    fn search(&mut self, folder: &Path) -> Result<(), Error> {
        if !self.folders.insert(folders::canonical(folder)?) || folders::is_build_output(folder) {
            return Ok(());
        }
        for path in folders::visible_entries(folder)? {
            if path.is_dir() {
                self.search(&path)?;
            } else if let Some(language) = Language::from_path(&path) {
                self.add(&path, language)?;
            }
        }
        Ok(())
    }
}
