//! `--trace`: a line when a parser is called, and one when it ends.

use super::{Outcome, Run, Stop, Text};
use crate::log;

impl Run<'_> {
    /// Writes a call.
    pub fn trace_call(&mut self, name: &str, arguments: &[&Text<'_>], at: usize) {
        let Some(depth) = self.trace_depth else { return };
        let arguments: Vec<String> = arguments.iter().map(|text| excerpt(text.bytes())).collect();
        let list = if arguments.is_empty() {
            String::new()
        } else {
            format!("({})", arguments.join(", "))
        };
        let (indentation, rest) = (log::indentation(depth), excerpt(&self.input[at..]));
        log::line(format_args!("{indentation}{name}{list} on {rest}"));
        self.trace_depth = Some(depth + 1);
    }

    /// Writes how the latest call ended.
    pub fn trace_return(&mut self, name: &str, outcome: Outcome, result: &Text<'_>) {
        let Some(depth) = self.trace_depth.map(|depth| depth - 1) else { return };
        self.trace_depth = Some(depth);
        let ending = match outcome {
            Ok(_) => format!("gives {}", excerpt(result.bytes())),
            Err(Stop::Soft) => "fails softly".into(),
            Err(Stop::Hard) => "fails hard".into(),
            Err(Stop::Aborted) => return,
        };
        log::line(format_args!("{}{name} {ending}", log::indentation(depth)));
    }
}

/// The start of `text`, quoted. It takes constant time, since a trace shows the rest of the input
/// at every call.
pub(super) fn excerpt(text: &[u8]) -> String {
    const LONGEST: usize = 40;
    let start =
        text[..text.len().min(LONGEST)].utf8_chunks().next().map_or("", |chunk| chunk.valid());
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}
