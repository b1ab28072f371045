//! This crate's own files. An installed CLI has no checkout, so it builds programs against these.

use include_dir::{Dir, include_dir};
use std::path::{Path, PathBuf};

static SOURCES: Dir<'static> = include_dir!("$CARGO_MANIFEST_DIR/src");

/// Every file that a build of this crate needs, by its path from the crate's root, in path order.
pub fn files() -> Vec<(PathBuf, &'static [u8])> {
    let mut files = vec![(PathBuf::from("Cargo.toml"), &include_bytes!("../Cargo.toml")[..])];
    let mut folders = vec![&SOURCES];
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        let sources = folder.files().filter(|file| file.path().extension() == Some("rs".as_ref()));
        files.extend(sources.map(|file| (Path::new("src").join(file.path()), file.contents())));
    }
    files.sort();
    files
}
