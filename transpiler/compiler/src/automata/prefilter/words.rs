//! The scan for a long list of words: the texts that every match of a pattern starts with.

use super::frequency::frequency;
use super::layout::Segment;
use super::needle::MOST_OPTIONS;
use super::{Candidate, Needle};
use crate::automata::set::character;
use crate::automata::{Pattern, SymbolSet};
use crate::sort::sort;

/// In bytes, where words are cut. The second is for a list that would be too long with the first.
const LENGTHS: [usize; 2] = [8, 4];
/// How many words are made on the way. The run's table for them then has some tens of megabytes at
/// worst, and a list of 10,000 words still fits.
const MOST_MADE: usize = 30_000;
/// A word ends before a class with more characters than this.
const MOST_CHARACTERS: usize = 4;
/// `aho-corasick` has vector instructions for a list of up to so many words, in their exact case.
const MOST_FOR_VECTORS: usize = 64;
/// What the scan itself costs, as a share of places found: by vectors, and by a table.
const VECTOR_COST: f64 = 0.002;
const TABLE_COST: f64 = 0.1;

#[derive(Default)]
struct Collector {
    longest: usize,
    made: usize,
    /// The words that nothing is added to any more.
    finished: Vec<String>,
    ignores_ascii_case: bool,
}

/// The scan for the start of `items`, which come after `lead`.
pub(super) fn of_items(items: &[Pattern], lead: Segment) -> Option<Candidate> {
    for longest in LENGTHS {
        let mut collector = Collector { longest, ..Collector::default() };
        if let Some(mut words) = collector.extend_by_all(vec![String::new()], items) {
            words.append(&mut collector.finished);
            return candidate(words, collector.ignores_ascii_case, lead);
        }
    }
    None
}

fn candidate(mut words: Vec<String>, ignores_ascii_case: bool, lead: Segment) -> Option<Candidate> {
    sort(&mut words);
    // Wherever `cats` stands, so does `cat`.
    words.dedup_by(|later, earlier| later.starts_with(&**earlier));
    // Probes are as fast for a few words, and need no crate to be built.
    if words.len() <= MOST_OPTIONS {
        return None;
    }
    let has_vectors = words.len() <= MOST_FOR_VECTORS && !ignores_ascii_case;
    let mut total = if has_vectors { VECTOR_COST } else { TABLE_COST };
    for word in &words {
        let mut share = 1.0;
        for byte in word.bytes() {
            share *= frequency(&SymbolSet::single(byte));
        }
        total += share;
    }
    Some(Candidate { needle: Needle::Words { words, ignores_ascii_case }, lead, frequency: total })
}

impl Collector {
    /// Each of `words` with each text of `pattern` after it, but for those that are finished on the
    /// way. `None` if there are too many.
    fn extend(&mut self, mut words: Vec<String>, pattern: &Pattern) -> Option<Vec<String>> {
        match pattern {
            Pattern::Look(_) => return Some(words),
            Pattern::Sequence(parts) => return self.extend_by_all(words, parts),
            Pattern::Set(set) if set.count() <= MOST_CHARACTERS => {
                return self.extend_by_character(&words, set);
            }
            Pattern::Choice(options) => {
                let mut extended = Vec::new();
                for option in options.iter() {
                    self.count(words.len())?;
                    extended.append(&mut self.extend(words.clone(), option)?);
                }
                return Some(extended);
            }
            Pattern::Repeat { body, min: 1.., .. } => words = self.extend(words, body)?,
            Pattern::Set(_) | Pattern::Repeat { .. } | Pattern::Longest(_) => {}
        }
        self.finished.append(&mut words);
        Some(Vec::new())
    }

    fn extend_by_all(&mut self, mut words: Vec<String>, parts: &[Pattern]) -> Option<Vec<String>> {
        for part in parts {
            if words.is_empty() {
                break;
            }
            words = self.extend(words, part)?;
        }
        Some(words)
    }

    fn extend_by_character(&mut self, words: &[String], set: &SymbolSet) -> Option<Vec<String>> {
        let mut extended = Vec::new();
        let mut copies = 0;
        for code in set.symbols() {
            let small = code | 0x20;
            if (0x41..=0x5a).contains(&code) && set.contains(small) {
                self.ignores_ascii_case = true;
                continue;
            }
            self.count(copies)?;
            copies = words.len();
            for word in words {
                let longer = format!("{word}{}", character(code));
                let is_finished = longer.len() >= self.longest;
                if is_finished { self.finished.push(longer) } else { extended.push(longer) }
            }
        }
        Some(extended)
    }

    fn count(&mut self, made: usize) -> Option<()> {
        self.made += made;
        (self.made <= MOST_MADE).then_some(())
    }
}
