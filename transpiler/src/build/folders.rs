//! Looking into a build's folders.

use crate::Error;
use std::fs;
use std::path::{Path, PathBuf};

pub(super) fn canonical(folder: &Path) -> Result<PathBuf, Error> {
    folder.canonicalize().map_err(|cause| Error::io("list the folder", folder, &cause))
}

/// What is in `folder`, sorted. Hidden files are left out, such as the `.#calc.rdv` of an editor
/// and the `._calc.rdv` of macOS.
pub(super) fn visible_entries(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |cause| Error::io("list the folder", folder, &cause);
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}

/// Whether cargo builds in `folder`. It tags only a target folder that it has created itself, but
/// it locks that of each profile.
pub(super) fn is_build_output(folder: &Path) -> bool {
    ["CACHEDIR.TAG", ".rustc_info.json", ".cargo-lock"]
        .iter()
        .any(|mark| folder.join(mark).exists())
}
