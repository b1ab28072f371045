//! The helper for build scripts.

mod outputs;
mod programs;

use crate::{Error, Module, Source, Transpiler};
use programs::Program;
use std::io::Write;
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
        let out_dir = std::env::var_os("OUT_DIR").ok_or_else(|| {
            Error::other(
                "OUT_DIR is not set; `Build` is for a build script, and `transpile` for other uses"
                    .into(),
            )
        })?;
        self.folders.iter().chain(&self.files).try_for_each(|path| watch(path))?;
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

        let (mut modules, mut diagnostics) = (Vec::new(), Vec::new());
        for (program, result) in programs.iter().zip(results) {
            // A file that another includes need not be a whole program.
            let is_part = includes.contains(&program.canonical);
            match result {
                Ok(module) => {
                    module
                        .warnings()
                        .iter()
                        .filter(|_| !is_part)
                        .for_each(|warning| warn(&warning.to_string()));
                    modules.push((program, module));
                }
                Err(error) if error.diagnostics().is_empty() => return Err(error),
                Err(error) => {
                    diagnostics.extend(error.diagnostics().iter().filter(|_| !is_part).cloned())
                }
            }
        }
        if !diagnostics.is_empty() {
            return Err(Error::rejected(diagnostics));
        }
        outputs::write(&Path::new(&out_dir).join("esoforge"), &modules)
    }

    fn transpile(&self, program: &Program) -> Result<Module, Error> {
        Transpiler::new(program.language).trace(self.trace).transpile(Source::read(&program.path)?)
    }
}

fn watch(path: &Path) -> Result<(), Error> {
    // A line break would start a directive of its own.
    let text = path.to_str().filter(|text| !text.contains(['\n', '\r']));
    let text = text
        .ok_or_else(|| Error::other(format!("cargo cannot watch the path {path:?}; rename it")))?;
    tell_cargo("rerun-if-changed", text);
    Ok(())
}

fn warn(message: &str) {
    message.trim_start_matches("warning: ").lines().for_each(|line| tell_cargo("warning", line));
}

fn tell_cargo(key: &str, value: &str) {
    // If cargo has stopped listening, the build is over anyway.
    let _ = writeln!(std::io::stdout(), "cargo:{key}={value}");
}
