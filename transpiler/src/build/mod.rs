//! The helper for build scripts.

mod cargo;
mod folders;
mod outputs;
mod programs;

use crate::{Error, Module, Source, Transpiler};
use cargo::{warn, watch, watch_folder};
use esoforge_compiler::on_roomy_thread;
use programs::Program;
use std::path::{Path, PathBuf};

/// Compiles programs in a build script, for `esoforge_runtime::include_module!`.
///
/// ```no_run
/// // build.rs
/// fn main() -> Result<(), esoforge::Error> {
///     esoforge::Build::new().dir("programs").compile()
/// }
/// ```
///
/// A program's module has the name of its file, without the extension, and with `_` for each
/// character that Rust does not allow: `programs/csv/to-json.rdv` is `to_json`.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Build {
    folders: Vec<PathBuf>,
    files: Vec<PathBuf>,
    trace: bool,
}

impl Build {
    /// A build of no programs yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds every program in `folder` and its sub-folders. The path is relative to `Cargo.toml`.
    pub fn dir(mut self, folder: impl AsRef<Path>) -> Self {
        self.folders.push(folder.as_ref().to_owned());
        self
    }

    /// Adds one program. The path is relative to `Cargo.toml`.
    pub fn file(mut self, file: impl AsRef<Path>) -> Self {
        self.files.push(file.as_ref().to_owned());
        self
    }

    /// Whether the modules can be run with tracing. Such a module is slower, also when it is not.
    pub fn trace(self, trace: bool) -> Self {
        Build { trace, ..self }
    }

    /// Writes the modules below `OUT_DIR`, passes their warnings to cargo, and tells cargo when to
    /// run the script again.
    ///
    /// # Errors
    ///
    /// If programs are rejected, with the diagnostics of all of them. Also if two would have the
    /// same module name, or a file cannot be read or written.
    pub fn compile(self) -> Result<(), Error> {
        on_roomy_thread(|| self.write_modules())
    }

    fn write_modules(&self) -> Result<(), Error> {
        let out_dir = std::env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
            Error::other(
                "OUT_DIR is not set; `Build` is for a build script, and `transpile` for other uses"
                    .into(),
            )
        })?;
        self.folders.iter().try_for_each(|folder| watch_folder(folder, &out_dir))?;
        self.files.iter().try_for_each(|file| watch(file))?;
        let programs = programs::find(&self.folders, &self.files)?;
        if programs.is_empty() {
            warn("esoforge found no program to compile");
        }
        let results: Vec<Result<Module, Error>> =
            programs.iter().map(|program| self.transpile(program)).collect();
        let includes: Vec<&PathBuf> =
            results.iter().flatten().flat_map(|module| module.files().iter().skip(1)).collect();
        includes.iter().try_for_each(|path| watch(path))?;
        let includes: Vec<PathBuf> =
            includes.iter().filter_map(|path| path.canonicalize().ok()).collect();

        let mut modules = Vec::new();
        let mut diagnostics = Vec::new();
        for (program, result) in programs.iter().zip(results) {
            // A file that another includes need not be a whole program.
            let is_part = includes.contains(&program.canonical);
            match result {
                Ok(module) => {
                    if !is_part {
                        for warning in module.warnings() {
                            warn(&warning.to_string());
                        }
                    }
                    modules.push((program, module));
                }
                Err(error) if error.diagnostics().is_empty() => return Err(error),
                Err(_) if is_part => {}
                Err(error) => diagnostics.extend_from_slice(error.diagnostics()),
            }
        }
        if !diagnostics.is_empty() {
            return Err(Error::rejected(diagnostics));
        }
        outputs::write(&out_dir, &modules)
    }

    fn transpile(&self, program: &Program) -> Result<Module, Error> {
        Transpiler::new(program.language).trace(self.trace).transpile(Source::read(&program.path)?)
    }
}
