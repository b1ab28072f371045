use crate::diagnostic::Report;
use crate::source::Sources;

pub(crate) use crate::source::MAX_NESTING;

/// What every stage of one compilation can reach.
pub(crate) struct Context {
    pub(crate) sources: Sources,
    pub(crate) report: Report,
    /// Whether the generated code supports `--trace`. Without it, it pays nothing for tracing.
    pub(crate) trace: bool,
    /// The optimizing passes that are left out.
    pub(crate) skipped_passes: Vec<&'static str>,
}

#[cfg(test)]
impl Context {
    /// A context for a unit test of one stage.
    pub(crate) fn for_text(text: &str) -> Self {
        let mut report = Report::default();
        let sources = Sources::open(crate::Source::new("test", text), &mut report);
        Context { sources, report, trace: false, skipped_passes: Vec::new() }
    }
}
