//! From a module to an executable, through cargo and a cache.

mod cache;
mod cargo;
mod configuration;
mod tether;
mod toolchain;

use crate::failure::Failure;
use crate::project::Purpose;
use crate::{files, project};
use cache::Cache;
use cargo::PACKAGE;
use configuration::Configuration;
use esoforge::{Language, Module};
use std::fs;
use std::path::PathBuf;
use toolchain::Toolchain;

/// The path of the cached executable of `module`, which is built first if need be.
pub fn executable(
    module: &Module,
    language: Language,
    purpose: Purpose,
) -> Result<PathBuf, Failure> {
    let cache = Cache::open()?;
    let configuration = Configuration::read();
    let toolchain = Toolchain::find(&configuration.rustc.ok_or_else(toolchain::missing)?, &cache)?;
    let mut tree = project::runtime_files();
    tree.push(("Cargo.toml".into(), project::manifest(PACKAGE, &[]).into()));
    tree.push(("Cargo.lock".into(), project::lock_file(PACKAGE).into()));
    let shared =
        [env!("CARGO_PKG_VERSION"), &toolchain.version, &configuration.summary].map(str::as_bytes);
    let build_key = cache::key(shared.into_iter().chain(tree.iter().map(|(_, bytes)| &bytes[..])));
    // The tokens stand for the source, its includes and the options, and are quicker than the text.
    let tokens = module.tokens().to_string();
    let main_function = project::main_function("program", language, purpose);
    let key = cache::key([&build_key, &main_function, &tokens].map(|part| part.as_bytes()));

    let executable = cache.program(&key);
    if cache::mark_used(&executable) {
        return Ok(executable);
    }
    let _lock = cache.lock()?;
    // Another process may have built it while this one waited.
    if executable.is_file() {
        return Ok(executable);
    }
    let folder = cache.build_folder(&build_key);
    let main = format!(
        "// Cargo rebuilds when this changes, whatever the file system's clock says.\n\
         const _: Option<&str> = option_env!(\"{}\");\n\nmod program;\n\n{main_function}",
        cargo::KEY_VARIABLE,
    );
    tree.extend([
        ("src/main.rs".into(), main.into()),
        ("src/program.rs".into(), module.text().into()),
    ]);
    files::write_tree(&folder, &tree)?;
    cache::mark_used(&folder);
    cache.evict();
    let built = cargo::build(&folder, &toolchain.host, module.runtime_features(), &key)?;
    files::create_folder(files::parent(&executable))?;
    files::write_executable(&executable, &fs::read(&built).map_err(Failure::io("read", &built))?)?;
    Ok(executable)
}

pub fn clean() -> Result<(), Failure> {
    Cache::open()?.clear()
}
