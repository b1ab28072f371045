//! The files on disk that may include a file. An included file makes sense only as a part of its
//! program, and that need not be open.

use esoforge::Language;
use esoforge_compiler::editor::identity;
use std::fs;
use std::path::{Path, PathBuf};

// These only bound the wait for a file that lies in a huge folder.
const MOST_ENTRIES: usize = 2000;
const LARGEST_FILE: u64 = 1 << 20;

/// The programs in `language`, beside `file` or one folder up, that have its name in their text.
pub fn candidates(file: &Path, language: Language) -> Vec<PathBuf> {
    let Some(name) = file.file_name().and_then(|name| name.to_str()) else { return Vec::new() };
    let mut found = Vec::new();
    for folder in file.ancestors().skip(1).take(2) {
        for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(MOST_ENTRIES) {
            let path = entry.path();
            if Language::from_path(&path) == Some(language)
                && read(&path).is_some_and(|text| text.contains(name))
            {
                found.push(identity(&path));
            }
        }
    }
    found
}

/// `None` for what is no program: a pipe, say, whose opening would block.
pub fn read(path: &Path) -> Option<String> {
    fs::metadata(path)
        .ok()
        .filter(|metadata| metadata.is_file() && metadata.len() <= LARGEST_FILE)?;
    fs::read_to_string(path).ok()
}
