use crate::{Diagnostic, Error, Language, Module, Source};
use esoforge_compiler::Compiler;

/// Compiles `source`, which is a [`Source`] or a plain text, to a Rust module.
///
/// ```
/// let error = esoforge::transpile("main: missing.", esoforge::Language::Redivider).unwrap_err();
/// assert_eq!((error.diagnostics()[0].line(), error.diagnostics()[0].column()), (1, 7));
/// ```
pub fn transpile(source: impl Into<Source>, language: Language) -> Result<Module, Error> {
    Transpiler::new(language).transpile(source)
}

/// [`transpile`] with settings.
///
/// ```
/// use esoforge::{Language, Transpiler};
///
/// let module = Transpiler::new(Language::Redivider).trace(true).transpile("main: /a/.")?;
/// # Ok::<(), esoforge::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Transpiler(Compiler);

impl Transpiler {
    /// The default settings for `language`.
    pub fn new(language: Language) -> Self {
        Transpiler(Compiler::new(language))
    }

    /// Whether the module can be run with tracing. Such a module is slower, also when it is not.
    pub fn trace(mut self, trace: bool) -> Self {
        self.0.trace = trace;
        self
    }

    /// Compiles for the command `esoforge explore`, which alone can read what such a module reports.
    #[doc(hidden)]
    pub fn explore(mut self) -> Self {
        self.0.explore = true;
        self
    }

    /// Compiles without one of the [`Language::optimizing_passes`], or without `all` of them. The
    /// module gives the same results, and may take more time, memory and steps.
    ///
    /// Any other name makes the compilation fail. The passes can change with each version.
    pub fn skip_pass(mut self, name: impl Into<String>) -> Self {
        self.0.skipped_passes.push(name.into());
        self
    }

    /// Compiles `source` to a Rust module.
    pub fn transpile(&self, source: impl Into<Source>) -> Result<Module, Error> {
        let compiled = self.0.transpile(source.into())?;
        Ok(Module { language: self.0.language, compiled })
    }

    /// Gives the same warnings or the same error as [`Self::transpile`], without making a module.
    pub fn check(&self, source: impl Into<Source>) -> Result<Vec<Diagnostic>, Error> {
        self.0.check(source.into())
    }

    /// The parsed program, as text for a person to read.
    pub fn tree(&self, source: impl Into<Source>) -> Result<String, Error> {
        self.0.tree(source.into())
    }

    /// The compiler's own form of the program after `pass`, or after `check` for before the first
    /// one. It is text for a person to read, and can change with each version.
    pub fn tree_after(&self, source: impl Into<Source>, pass: &str) -> Result<String, Error> {
        self.0.tree_after(source.into(), pass)
    }
}
