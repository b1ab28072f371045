//! `--trace`: a line when a parser is called, and one when it ends.

use super::outcome::{Outcome, Stop};
use super::run::Run;
use super::text::Text;
use crate::log::{self, brief_excerpt};

impl Run<'_> {
    /// Writes a call.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_call(&mut self, name: &str, arguments: &[&Text<'_>], at: usize) {
        let Some(depth) = self.trace_depth else { return };
        let arguments: Vec<String> =
            arguments.iter().map(|text| brief_excerpt(text.bytes())).collect();
        let list = if arguments.is_empty() {
            String::new()
        } else {
            format!("({})", arguments.join(", "))
        };
        let indentation = log::indentation(depth);
        let rest = brief_excerpt(&self.input[at..]);
        log::line(format_args!("{indentation}{name}{list} on {rest}"));
        self.trace_depth = Some(depth + 1);
    }

    /// Writes how the latest call ended.
    #[cfg_attr(debug_assertions, inline)]
    pub fn trace_return(&mut self, name: &str, outcome: Outcome, result: &Text<'_>) {
        let Some(depth) = self.trace_depth.map(|depth| depth - 1) else { return };
        self.trace_depth = Some(depth);
        let ending = match outcome {
            Ok(_) => format!("gives {}", brief_excerpt(result.bytes())),
            Err(Stop::Soft) => "fails softly".into(),
            Err(Stop::Hard) => "fails hard".into(),
            Err(Stop::Aborted) => return,
        };
        log::line(format_args!("{}{name} {ending}", log::indentation(depth)));
    }
}
