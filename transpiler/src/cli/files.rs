//! Writing files so that each is whole or untouched.

use crate::failure::Failure;
use esoforge::Language;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Fails if writing `output` would destroy a program: one of `sources`, or any other by its looks.
pub fn refuse_overwriting(output: &Path, sources: &[PathBuf]) -> Result<(), Failure> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    let is_source =
        sources.iter().any(|source| source.canonicalize().is_ok_and(|source| source == target));
    if is_source || Language::from_path(&target).is_some() {
        let message =
            format!("{} is a program's source; choose another name with -o", output.display());
        return Err(Failure::Message(message));
    }
    Ok(())
}

pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    replace(path, bytes, false).map_err(Failure::io("write", path))
}

pub fn write_executable(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    replace(path, bytes, true).map_err(Failure::io("write", path))
}

/// Writes `files` below `folder`. One that is up to date keeps its time, so cargo does not rebuild it.
pub fn write_tree(folder: &Path, files: &[(PathBuf, Vec<u8>)]) -> Result<(), Failure> {
    for (name, bytes) in files {
        let path = folder.join(name);
        if fs::read(&path).is_ok_and(|present| present == *bytes) {
            continue;
        }
        create_folder(parent(&path))?;
        write(&path, bytes)?;
    }
    Ok(())
}

pub fn create_folder(path: &Path) -> Result<(), Failure> {
    fs::create_dir_all(path).map_err(Failure::io("create", path))
}

pub fn parent(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn replace(path: &Path, bytes: &[u8], executable: bool) -> io::Result<()> {
    let present = fs::metadata(path).ok();
    // A device or a pipe has to stay what it is.
    if present.as_ref().is_some_and(|present| !present.is_file()) {
        return fs::write(path, bytes);
    }
    // So has a symbolic link.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    fs::metadata(parent(&path))?;
    let mut file = temporary(executable).tempfile_in(parent(&path))?;
    file.as_file_mut().write_all(bytes)?;
    if let Some(present) = present.filter(|_| !executable) {
        file.as_file().set_permissions(present.permissions())?;
    }
    Ok(file.into_temp_path().persist(path)?)
}

#[cfg(unix)]
fn temporary(executable: bool) -> tempfile::Builder<'static, 'static> {
    let mode = if executable { 0o777 } else { 0o666 };
    let mut builder = tempfile::Builder::new();
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(mode));
    builder
}

#[cfg(not(unix))]
fn temporary(_executable: bool) -> tempfile::Builder<'static, 'static> {
    tempfile::Builder::new()
}
