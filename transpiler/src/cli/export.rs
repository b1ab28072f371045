//! `transpile --crate`: a cargo project that stands alone.

use crate::failure::Failure;
use crate::files;
use crate::project::{self, MARK, RUNTIME_FOLDER};
use esoforge::{Language, Module};
use std::fs;
use std::path::{Path, PathBuf};

/// Names that cargo refuses, or that would hide a crate which the project needs.
const RESERVED: &[&str] = &[
    "alloc",
    "aux",
    "build",
    "con",
    "core",
    "deps",
    "esoforge_runtime",
    "examples",
    "gen",
    "incremental",
    "nul",
    "prn",
    "proc_macro",
    "std",
    "test",
];

pub fn write(
    folder: &Path,
    source: &Path,
    module: &Module,
    language: Language,
) -> Result<(), Failure> {
    let name = package_name(source);
    let main = project::main_function(&format!("::{}", name.replace('-', "_")), language);
    let own = [
        ("Cargo.toml", project::manifest(&name, module.runtime_features())),
        (".gitignore", format!("# {MARK}.\n/target\n")),
        ("src/lib.rs", module.text()),
        ("src/main.rs", format!("// {MARK}. Do not edit.\n\n{main}")),
    ];
    let mut tree: Vec<(PathBuf, Vec<u8>)> =
        own.map(|(path, text)| (path.into(), text.into())).into();
    tree.extend(project::runtime_files());

    if folder.exists() {
        if let Some(other) = foreign_entry(folder, folder, &tree)? {
            return Err(Failure::Message(format!(
                "{} is not empty: it holds {}, which esoforge did not write; choose a new or an empty folder",
                folder.display(),
                other.display()
            )));
        }
        return files::write_tree(folder, &tree);
    }
    // A new project appears whole or not at all.
    let parent = files::parent(folder);
    files::create_folder(parent)?;
    let staging = tempfile::tempdir_in(parent).map_err(Failure::io("create", folder))?;
    let staged = staging.path().join("project");
    files::write_tree(&staged, &tree)?;
    fs::rename(staged, folder).map_err(Failure::io("create", folder))
}

/// Something in `folder`, below `root`, that is not left from an earlier export or from its build.
fn foreign_entry(
    root: &Path,
    folder: &Path,
    tree: &[(PathBuf, Vec<u8>)],
) -> Result<Option<PathBuf>, Failure> {
    let was_exported = is_generated(&root.join("Cargo.toml"));
    for entry in fs::read_dir(folder).map_err(Failure::io("list the folder", folder))? {
        let path = entry.map_err(Failure::io("list the folder", folder))?.path();
        let name = path.strip_prefix(root).unwrap_or(&path);
        let is_written = was_exported && tree.iter().any(|(own, _)| own.starts_with(name));
        if was_exported && ["target", "Cargo.lock", ".git"].map(Path::new).contains(&name) {
            continue;
        } else if is_written && path.is_dir() {
            if let Some(other) = foreign_entry(root, &path, tree)? {
                return Ok(Some(other));
            }
        } else if !(is_written && (name.starts_with(RUNTIME_FOLDER) || is_generated(&path))) {
            return Ok(Some(name.to_owned()));
        }
    }
    Ok(None)
}

fn is_generated(path: &Path) -> bool {
    fs::read_to_string(path)
        .is_ok_and(|text| text.lines().next().is_some_and(|line| line.contains(MARK)))
}

fn package_name(source: &Path) -> String {
    let stem = source.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let words =
        stem.split(|character: char| !character.is_ascii_alphanumeric() && character != '_');
    let words =
        words.map(|word| word.trim_matches('_').replace("__", "_")).filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("-");
    let library = name.replace('-', "_");
    match syn::parse_str::<syn::Ident>(&library) {
        Ok(_) if !RESERVED.contains(&&*library) => name,
        _ if name.is_empty() => "program".into(),
        _ => format!("program-{name}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_file_name_gives_a_valid_package() {
        for (file, name) in [
            ("dir/My Calc.rdv", "my-calc"),
            ("csv_to_json.rdv", "csv_to_json"),
            ("99.gram", "program-99"),
            ("self.csr", "program-self"),
            ("std.csr", "program-std"),
            ("esoforge-runtime.csr", "program-esoforge-runtime"),
            ("\"\n[é].csr", "program"),
        ] {
            assert_eq!(package_name(Path::new(file)), name);
        }
    }
}
