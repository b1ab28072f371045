use crate::diagnostic::Report;
use crate::source::Sources;

/// How deep a source may nest. Flat chains of one operator are no nesting, so the trees keep them
/// as lists.
pub(crate) const MAX_NESTING: usize = 256;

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
