//! Whether a new name is allowed, and whether it would capture another, is for the compiler to say:
//! the renamed program is read again, and each name in it has to mean what it did before.

use crate::lsp::program::Program;
use esoforge::Severity;
use esoforge_compiler::editor::{
    self, Analysis, Mention, Renaming, Span, Symbol, SymbolId, Unsaved,
};
use std::collections::HashMap;
use std::ops::Range;

/// Why a symbol cannot be renamed, to follow "cannot rename ...:".
type Objection = String;

pub(super) struct Renamed<'a> {
    pub(super) program: &'a Program,
    pub(super) id: SymbolId,
    pub(super) symbol: &'a Symbol,
    pub(super) new_name: &'a str,
}

/// The rule that a new name of `symbol` has to keep.
pub(super) fn rule(symbol: &Symbol) -> Result<&'static str, Objection> {
    match symbol.renaming {
        Renaming::Allowed(rule) => Ok(rule),
        Renaming::Refused(reason) => Err(reason.into()),
    }
}

impl Renamed<'_> {
    pub(super) fn verify(&self, unsaved: Unsaved) -> Result<(), Objection> {
        let rule = rule(self.symbol)?;
        self.verify_all_are_found()?;
        self.verify_no_clash()?;
        let after = self.analyze_again(unsaved)?;
        self.verify_meanings(&after, rule)?;
        let errors = |analysis: &Analysis| {
            analysis.findings.iter().filter(|each| each.severity == Severity::Error).count()
        };
        if errors(&after) > errors(&self.program.analysis) {
            return Err(format!("`{}` would cause an error; {rule}", self.new_name));
        }
        Ok(())
    }

    fn line(&self, span: Span) -> u32 {
        self.program.range(self.program.reachable(span)).start.line + 1
    }

    /// What a syntax error has left unread may hide a mention, or have one that is guessed wrongly.
    fn verify_all_are_found(&self) -> Result<(), Objection> {
        let Analysis { symbols, unread, .. } = &self.program.analysis;
        let name = &self.symbol.name;
        let is_ambiguous = symbols.iter().filter(|other| other.name == *name).count() > 1;
        let mentions: Vec<Span> =
            self.program.mentions_of(self.id).map(|mention| mention.span).collect();
        for &part in unread {
            let written = count_words(self.program.text(part), name);
            let found = mentions.iter().filter(|&&mention| part.contains(mention)).count();
            if written > found || is_ambiguous && found > 0 {
                return Err(format!("mend the syntax error in line {} first", self.line(part)));
            }
        }
        Ok(())
    }

    /// Hiding a name that is not used there would be legal, but is seldom meant.
    fn verify_no_clash(&self) -> Result<(), Objection> {
        for (id, other) in self.program.analysis.symbols.iter_enumerated() {
            let meets = match (self.symbol.scope, other.scope) {
                (Some(own), Some(other)) => own.contains(other) || other.contains(own),
                _ => true,
            };
            if id != self.id && other.name == self.new_name && meets {
                let first =
                    self.program.mentions_of(id).min_by_key(|mention| !mention.is_definition);
                let place = first.map(|mention| format!(", in line {}", self.line(mention.span)));
                return Err(format!(
                    "the name `{}` is taken{}",
                    other.name,
                    place.unwrap_or_default()
                ));
            }
        }
        Ok(())
    }

    fn analyze_again(&self, mut unsaved: Unsaved) -> Result<Analysis, Objection> {
        let files = &self.program.analysis.files;
        let mut texts = vec![String::new(); files.len()];
        let mut copied = vec![0; files.len()];
        for Mention { span, .. } in self.program.mentions_of(self.id) {
            let file = span.file_index();
            texts[file] += &files[file].text[copied[file]..span.range().start];
            texts[file] += self.new_name;
            copied[file] = span.range().end;
        }
        for (index, file) in files.iter().enumerate() {
            texts[index] += &file.text[copied[index]..];
            unsaved.extend(file.path.clone().map(|path| (path, texts[index].as_str().into())));
        }
        editor::analyze(self.program.language, files[0].path.as_deref(), &texts[0], unsaved)
            .map_err(|bug| bug.to_string())
    }

    /// Each mention has to be there `after` the edits, with the same others of its symbol.
    fn verify_meanings(&self, after: &Analysis, rule: &str) -> Result<(), Objection> {
        let new_name = self.new_name;
        let before = &self.program.analysis.mentions;
        let place = |mention: &Mention| (mention.span.file_index(), mention.span.range());
        let mut found: HashMap<(usize, Range<usize>), SymbolId> =
            after.mentions.iter().map(|each| (place(each), each.symbol)).collect();
        let now: Vec<Option<SymbolId>> =
            self.places_after().iter().map(|place| found.remove(place)).collect();

        if let Some((lost, _)) =
            before.iter().zip(&now).find(|(old, new)| old.symbol == self.id && new.is_none())
        {
            return Err(format!(
                "`{new_name}` cannot stand in line {}; {rule}",
                self.line(lost.span)
            ));
        }
        let mut new_of_old = HashMap::new();
        let mut old_of_new = HashMap::new();
        for (old, &new) in before.iter().zip(&now) {
            let is_same = new.is_some_and(|new| {
                *new_of_old.entry(old.symbol).or_insert(new) == new
                    && *old_of_new.entry(new).or_insert(old.symbol) == old.symbol
            });
            if !is_same {
                let name = self.program.text(old.span);
                return Err(format!(
                    "that would change what `{name}` means in line {}",
                    self.line(old.span)
                ));
            }
        }
        if found.is_empty() {
            Ok(())
        } else {
            Err(format!("the program has `{new_name}` with another meaning"))
        }
    }

    /// The file and the bytes that each mention has after the edits.
    fn places_after(&self) -> Vec<(usize, Range<usize>)> {
        let mut places = Vec::new();
        // For each file, how many bytes have been taken out so far, and how many put in.
        let mut edited = vec![(0, 0); self.program.analysis.files.len()];
        for Mention { span, symbol, .. } in &self.program.analysis.mentions {
            let (removed, added) = &mut edited[span.file_index()];
            let start = span.range().start + *added - *removed;
            if *symbol == self.id {
                *removed += span.range().len();
                *added += self.new_name.len();
            }
            places.push((span.file_index(), start..span.range().end + *added - *removed));
        }
        places
    }
}

/// How often `name` stands in `text`, and not as a part of a longer word. One character may stand
/// anywhere.
fn count_words(text: &str, name: &str) -> usize {
    let is_whole = |start: usize| {
        !text[..start].ends_with(char::is_alphanumeric)
            && !text[start + name.len()..].starts_with(char::is_alphanumeric)
    };
    let is_one_character = name.chars().nth(1).is_none();
    text.match_indices(name).filter(|&(start, _)| is_one_character || is_whole(start)).count()
}
