//! `transpile --crate`: a cargo project that stands alone.

mod earlier;

use crate::failure::Failure;
use crate::files;
use crate::project::{self, MARK, RUNTIME_FOLDER, Tree};
use esoforge::{Language, Module};
use std::ffi::OsStr;
use std::fs;
use std::path::Path;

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
    stem: &OsStr,
    module: &Module,
    language: Language,
) -> Result<(), Failure> {
    let name = package_name(stem);
    let main = project::main_function(
        &format!("::{}", name.replace('-', "_")),
        language,
        project::Purpose::Run,
    );
    let own = [
        ("Cargo.toml", project::manifest(&name, module.runtime_features())),
        (".gitignore", format!("# {MARK}.\n/target\n")),
        ("src/lib.rs", module.text()),
        ("src/main.rs", format!("// {MARK}. Do not edit.\n\n{main}")),
    ];
    let mut tree: Tree = own.map(|(path, text)| (path.into(), text.into())).into();
    tree.extend(project::runtime_files());
    // `cargo fmt --all` reaches the runtime too, which is written with these settings.
    let style = "use_small_heuristics = \"Max\"\n";
    tree.push((Path::new(RUNTIME_FOLDER).join("rustfmt.toml"), style.into()));
    // One that is there may have versions that the user chose.
    if !folder.join("Cargo.lock").exists() {
        tree.push(("Cargo.lock".into(), project::lock_file(&name).into()));
    }
    if folder.exists() { overwrite(folder, &tree) } else { create(folder, &tree) }
}

fn overwrite(folder: &Path, tree: &Tree) -> Result<(), Failure> {
    for file in earlier::outdated_files(folder, tree)? {
        fs::remove_file(&file).map_err(Failure::io("remove", &file))?;
        // Only an empty folder goes.
        let _ = fs::remove_dir(files::parent(&file));
    }
    files::write_tree(folder, tree)
}

fn create(folder: &Path, tree: &Tree) -> Result<(), Failure> {
    // A new project appears whole or not at all.
    let parent = files::parent(folder);
    files::create_folder(parent)?;
    let staging = tempfile::tempdir_in(parent).map_err(Failure::io("create", folder))?;
    let staged = staging.path().join("project");
    files::write_tree(&staged, tree)?;
    fs::rename(staged, folder).map_err(Failure::io("create", folder))
}

fn package_name(stem: &OsStr) -> String {
    let stem = stem.to_string_lossy().to_ascii_lowercase();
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
            assert_eq!(package_name(Path::new(file).file_stem().unwrap()), name);
        }
    }
}
