use crate::diagnostic::Report;
use crate::rust::Spots;
use crate::source::Sources;

pub(crate) use crate::source::MAX_NESTING;

/// What every stage of one compilation can reach.
pub(crate) struct Context {
    pub(crate) sources: Sources,
    pub(crate) report: Report,
    /// Whether the generated code supports `--trace`. Without it, it pays nothing for tracing.
    pub(crate) trace: bool,
    /// Whether it also reports the smaller steps that only `esoforge explore` shows.
    pub(crate) explore: bool,
    pub(crate) spots: Spots,
    /// The optimizing passes that are left out.
    pub(crate) skipped_passes: Vec<&'static str>,
}

impl Context {
    /// For code without tracing, and with every pass.
    pub(crate) fn new(sources: Sources, report: Report) -> Self {
        Context {
            sources,
            report,
            trace: false,
            explore: false,
            spots: Spots::default(),
            skipped_passes: Vec::new(),
        }
    }

    /// A context for a unit test of one stage.
    #[cfg(test)]
    pub(crate) fn for_text(text: &str) -> Self {
        let mut report = Report::default();
        let sources = Sources::open(crate::Source::new("test", text), &mut report);
        Context::new(sources, report)
    }
}
