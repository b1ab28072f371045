//! A program's files for the page, whose offsets count UTF-16 units as JavaScript does.

use esoforge_compiler::editor::{Analysis, Span};
use serde_json::{Value, json};

pub(super) struct Files<'a> {
    analysis: &'a Analysis,
    /// For each file, the offset of each byte and of the end.
    offsets: Vec<Vec<u32>>,
}

impl<'a> Files<'a> {
    pub(super) fn new(analysis: &'a Analysis) -> Self {
        Files { analysis, offsets: analysis.files.iter().map(|file| offsets(&file.text)).collect() }
    }

    /// A built-in library reports no events, so it is `null`.
    pub(super) fn to_json(&self) -> Value {
        let mut colours = vec![Vec::new(); self.offsets.len()];
        for stretch in &self.analysis.colours {
            let offsets = &self.offsets[stretch.span.file_index()];
            let bytes = stretch.span.range();
            let category = format!("{:?}", stretch.category).to_lowercase();
            let colour = json!([offsets[bytes.start], offsets[bytes.end], category]);
            colours[stretch.span.file_index()].push(colour);
        }
        let files = self.analysis.files.iter().zip(colours).map(|(file, colours)| {
            file.stand_in.is_none().then(|| {
                let first_line = file.skipped_lines + 1;
                json!({ "name": file.name, "text": file.text, "firstLine": first_line, "colours": colours })
            })
        });
        json!(Vec::from_iter(files))
    }

    pub(super) fn stretch(&self, span: Span) -> Option<Value> {
        self.between(span.file_index(), span.range().start, span.range().end)
    }

    /// The stretch that a run's error has marked, by the name of its file, its line, and bytes of that.
    pub(super) fn marked(&self, mark: &Value) -> Option<Value> {
        let number = |name: &str| usize::try_from(mark[name].as_u64()?).ok();
        let index = self.analysis.files.iter().position(|file| mark["file"] == *file.name)?;
        let file = &self.analysis.files[index];
        let earlier_lines = number("line")?.checked_sub(file.skipped_lines + 1)?;
        let start: usize = file.text.split_inclusive('\n').take(earlier_lines).map(str::len).sum();
        self.between(index, start + number("from")?, start + number("to")?)
    }

    fn between(&self, file: usize, start: usize, end: usize) -> Option<Value> {
        let offsets = self.offsets.get(file)?;
        Some(json!({ "file": file, "from": offsets.get(start)?, "to": offsets.get(end)? }))
    }
}

fn offsets(text: &str) -> Vec<u32> {
    let mut offsets = Vec::with_capacity(text.len() + 1);
    let mut offset = 0;
    for character in text.chars() {
        offsets.resize(offsets.len() + character.len_utf8(), offset);
        offset += character.len_utf16() as u32;
    }
    offsets.push(offset);
    offsets
}
