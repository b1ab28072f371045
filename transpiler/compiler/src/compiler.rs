//! What the command, the build script and the macros all call.

use crate::context::Context;
use crate::diagnostic::{Rejected, Report};
use crate::pipeline::{PassNames, Pipeline};
use crate::source::Sources;
use crate::stack::with_large_stack;
use crate::{Diagnostic, Error, Language, Source, Spot, bug, languages, rust};
use proc_macro2::TokenStream;
use std::path::PathBuf;

/// The settings of a compilation.
#[derive(Clone, Debug)]
pub struct Compiler {
    /// The language of the source.
    pub language: Language,
    /// Whether the module can be run with tracing.
    pub trace: bool,
    /// Whether it is for `esoforge explore`, which needs more events than a trace does.
    pub explore: bool,
    /// The names of optimizing passes to leave out. `all` stands for every one.
    pub skipped_passes: Vec<String>,
}

/// A compiled program.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The items of its module.
    pub items: TokenStream,
    /// The name of its source, in a form that is safe in a comment.
    pub name: String,
    /// What is legal in it, and probably not what its author meant.
    pub warnings: Vec<Diagnostic>,
    /// The source, if it was a file, and all that it includes.
    pub files: Vec<PathBuf>,
    /// The features of `esoforge-runtime` that the items need.
    pub runtime_features: Vec<&'static str>,
    /// The parts that report events, if it is traced.
    pub spots: Vec<Spot>,
}

/// What a source that was accepted gave.
struct Accepted<T> {
    output: T,
    sources: Sources,
    warnings: Vec<Diagnostic>,
}

impl Compiler {
    /// The default settings for `language`.
    pub fn new(language: Language) -> Self {
        Compiler { language, trace: false, explore: false, skipped_passes: Vec::new() }
    }

    /// Runs all the stages.
    pub fn transpile(&self, source: Source) -> Result<Compiled, Error> {
        let accepted = self.run(source, |pipeline, context| {
            let mut code = pipeline.compile(context)?;
            code.private.extend(context.spots.item(&context.sources));
            Ok((code, context.spots.take()))
        })?;
        let Accepted { output: (code, spots), sources, warnings } = accepted;
        let name = sources.main().short_name();
        Ok(Compiled {
            runtime_features: code.runtime_features.clone(),
            items: rust::frame(code, self.language, &name, self.is_traced()),
            files: sources.paths(),
            name,
            warnings,
            spots,
        })
    }

    /// Gives the warnings or errors that [`Self::transpile`] would, and runs no pass.
    pub fn check(&self, source: Source) -> Result<Vec<Diagnostic>, Error> {
        Ok(self.run(source, |pipeline, context| pipeline.check(context))?.warnings)
    }

    /// The parsed program, as text.
    pub fn tree(&self, source: Source) -> Result<String, Error> {
        Ok(self.run(source, |pipeline, context| pipeline.tree(context))?.output)
    }

    /// The IR as text, as the last run of `pass` leaves it. `check` stands for before the first pass.
    pub fn tree_after(&self, source: Source, pass: &str) -> Result<String, Error> {
        self.pass_names()?.verify_stop(pass, self.language)?;
        Ok(self.run(source, |pipeline, context| pipeline.tree_after(context, pass))?.output)
    }

    fn is_traced(&self) -> bool {
        self.trace || self.explore
    }

    pub(crate) fn pipeline(&self) -> Result<&'static dyn Pipeline, Error> {
        let language = self.language;
        let feature = language.name();
        languages::pipeline(language).ok_or_else(|| {
            Error::other(format!(
                "this build leaves {language} out; turn on the feature `{feature}` of esoforge-macros"
            ))
        })
    }

    fn pass_names(&self) -> Result<PassNames, Error> {
        Ok(self.pipeline()?.pass_names())
    }

    fn run<T>(
        &self,
        source: Source,
        stages: impl FnOnce(&dyn Pipeline, &mut Context) -> Result<T, Rejected>,
    ) -> Result<Accepted<T>, Error> {
        let pipeline = self.pipeline()?;
        let skipped_passes = self.pass_names()?.to_skip(&self.skipped_passes, self.language)?;
        let mut report = Report::default();
        let sources = Sources::open(source, &mut report);
        let mut context = Context {
            trace: self.is_traced(),
            explore: self.explore,
            skipped_passes,
            ..Context::new(sources, report)
        };
        let result = match context.report.check() {
            Ok(()) => with_large_stack(|| bug::catch(|| stages(pipeline, &mut context)))?,
            Err(unreadable) => Err(unreadable),
        };
        let Context { sources, report, .. } = context;
        // A stage may carry on past an error.
        let result = report.check().and(result);
        let diagnostics = report.into_diagnostics(&sources);
        match result {
            Ok(output) => Ok(Accepted { output, sources, warnings: diagnostics }),
            Err(Rejected { .. }) => Err(Error::rejected(diagnostics)),
        }
    }
}
