//! Tests of single passes.
//!
//! The comment at the top of a pass's file has three `text` blocks: a program, an excerpt of its IR
//! before the pass, and one after it. The pass's test reads that comment, so the two cannot drift
//! apart.

use super::Stages;
use crate::context::Context;
use std::path::Path;

/// The IR as text, on both sides of one run of a pass.
pub(crate) struct Change {
    pub(crate) before: String,
    pub(crate) after: String,
}

impl<Ast, Ir> Stages<Ast, Ir> {
    /// What the first run of `pass` does to `source`.
    #[track_caller]
    pub(crate) fn change(&self, pass: &str, source: &str) -> Change {
        self.changes(pass, source).remove(0)
    }

    /// Asserts that the first run of `pass` finds nothing to do in `source`.
    #[track_caller]
    pub(crate) fn assert_unchanged(&self, pass: &str, source: &str) {
        let change = self.change(pass, source);
        assert_eq!(change.before, change.after, "{source}");
    }

    /// Holds a pass to the example in its file, which is what `file!()` gives there.
    #[track_caller]
    pub(crate) fn check_example(&self, file: &str) {
        let (_, within_package) = file.split_once("src").unwrap();
        let path = format!("{}/src{within_package}", env!("CARGO_MANIFEST_DIR"));
        let path = Path::new(&path);
        let named = if path.ends_with("mod.rs") { path.parent().unwrap() } else { path };
        let pass = named.file_stem().unwrap().to_str().unwrap();

        let blocks = text_blocks(&std::fs::read_to_string(path).unwrap());
        let [source, before, after] = &blocks[..] else {
            panic!("{file} has to start with three `text` blocks: program, before and after")
        };
        let changes = self.changes(pass, source);
        let is_shown = |change: &Change| {
            let fits = holds(&change.before, before) && holds(&change.after, after);
            let differs = !holds(&change.before, after) || !holds(&change.after, before);
            fits && differs
        };
        let shown: Vec<String> = changes
            .iter()
            .map(|change| format!("before:\n{}\nafter:\n{}", change.before, change.after))
            .collect();
        assert!(changes.iter().any(is_shown), "`{pass}` does this instead\n{}", shown.join("\n"));
    }

    /// One for each run of `pass`.
    #[track_caller]
    fn changes(&self, pass: &str, source: &str) -> Vec<Change> {
        let listing = |count| {
            let mut context = Context::for_text(source);
            match self.ir(&mut context, count) {
                Ok(ir) => (self.print_ir)(&ir, &context.sources),
                Err(_) => panic!("{:?}", context.report.into_diagnostics(&context.sources)),
            }
        };
        let runs = (0..self.passes.len()).filter(|&index| self.passes[index].name == pass);
        let changes: Vec<Change> = runs
            .map(|index| Change { before: listing(index), after: listing(index + 1) })
            .collect();
        assert!(!changes.is_empty(), "there is no pass `{pass}`");
        changes
    }
}

/// The contents of the `text` blocks in the comment at the top of `file`.
fn text_blocks(file: &str) -> Vec<String> {
    let comment = file.lines().map_while(|line| line.strip_prefix("//!"));
    let mut lines = comment.map(|line| line.strip_prefix(' ').unwrap_or(line));
    let mut blocks = Vec::new();
    while lines.any(|line| line == "```text") {
        let block: Vec<&str> = lines.by_ref().take_while(|&line| line != "```").collect();
        blocks.push(block.join("\n"));
    }
    blocks
}

/// Whether the lines of `excerpt` follow each other in `listing`, at any common indentation.
fn holds(listing: &str, excerpt: &str) -> bool {
    let listing: Vec<&str> = listing.lines().collect();
    let excerpt: Vec<&str> = excerpt.lines().collect();
    listing.windows(excerpt.len()).any(|window| unindented(window) == unindented(&excerpt))
}

fn unindented<'a>(lines: &[&'a str]) -> Vec<&'a str> {
    let indentation = |line: &&str| line.len() - line.trim_start_matches(' ').len();
    let common = lines.iter().filter(|line| !line.is_empty()).map(indentation).min().unwrap_or(0);
    lines.iter().map(|line| line.get(common..).unwrap_or("")).collect()
}
