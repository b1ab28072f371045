//! Finding a build's programs.

use crate::{Error, Language};
use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Clone)]
pub(super) struct Program {
    pub(super) path: PathBuf,
    pub(super) canonical: PathBuf,
    pub(super) language: Language,
}

/// Each program once, in an order that does not depend on the file system.
pub(super) fn find(folders: &[PathBuf], files: &[PathBuf]) -> Result<Vec<Program>, Error> {
    let mut finder = Finder { programs: Vec::new(), seen: HashSet::new() };
    for file in files {
        finder.add(file, Language::of_file(file)?)?;
    }
    folders.iter().try_for_each(|folder| finder.search(folder))?;
    Ok(finder.programs)
}

struct Finder {
    programs: Vec<Program>,
    /// Canonical paths, since a symbolic link can lead back to a folder above it.
    seen: HashSet<PathBuf>,
}

impl Finder {
    fn add(&mut self, path: &Path, language: Language) -> Result<(), Error> {
        let canonical = path.canonicalize().map_err(|cause| Error::io("read", path, &cause))?;
        if self.seen.insert(canonical.clone()) {
            self.programs.push(Program { path: path.to_owned(), canonical, language });
        }
        Ok(())
    }

    fn search(&mut self, folder: &Path) -> Result<(), Error> {
        let unreadable = |cause| Error::io("list the folder", folder, &cause);
        // Cargo marks its target folder in this way.
        if !self.seen.insert(folder.canonicalize().map_err(unreadable)?)
            || folder.join("CACHEDIR.TAG").exists()
        {
            return Ok(());
        }
        let entries = fs::read_dir(folder)
            .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = entries.map_err(unreadable)?;
        // Editors and macOS leave files such as `.#calc.rdv` and `._calc.rdv`.
        paths.retain(|path| {
            !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        paths.sort();
        for path in paths {
            if path.is_dir() {
                self.search(&path)?;
            } else if let Some(language) = Language::from_path(&path) {
                self.add(&path, language)?;
            }
        }
        Ok(())
    }
}
