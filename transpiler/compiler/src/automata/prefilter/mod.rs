//! Which starts of a search are worth a try.
//!
//! A prefilter has the rarest bytes that every match must have, wherever in the match they are. A
//! search scans for that needle with vector instructions, and tries only the starts that could lead
//! there.

mod frequency;
mod layout;
mod needle;
mod rereading;
mod words;

pub(crate) use layout::{Layout, Segment};
pub(crate) use rereading::{leading_run, tries_overlap};

use super::{Lookahead, Pattern, SymbolSet};

// The first three are guesses. A bad one costs time, and never a match.
/// A needle that is expected at more of all places than this is not worth a scan.
const MOST_FREQUENT: f64 = 0.5;
/// How much more a find costs if the start of the match then has to be looked for.
const VARYING_LEAD_COST: f64 = 3.0;
/// Probes take long to start, so they have to find this much less than a skip to the first byte.
const PROBES_COST: f64 = 2.0;
/// How far into a pattern a choice is looked for.
const MOST_ITEMS: usize = 64;

#[derive(Clone)]
pub(crate) struct Prefilter {
    pub(crate) needle: Option<Needle>,
    /// What a match can have before the needle.
    pub(crate) lead: Segment,
    /// The share of all places that are expected to be worth a try.
    pub(crate) frequency: f64,
    /// What a match can start with, unless it is at the end of the text.
    pub(crate) first: Lookahead,
    /// After a try has failed, so would those from the rest of a run of these characters.
    pub(crate) leading_run: SymbolSet,
}

#[derive(Clone)]
pub(crate) enum Needle {
    Literal(Vec<u8>),
    Probes {
        /// The rarest bytes of each way in which the match can go on.
        options: Vec<Vec<Probe>>,
        /// The bytes that are checked at each place where those are found.
        confirmed: Vec<Lookahead>,
    },
    Words {
        words: Vec<String>,
        ignores_ascii_case: bool,
    },
}

/// A test of the byte at `offset` in a needle.
#[derive(Clone)]
pub(crate) struct Probe {
    pub(crate) offset: usize,
    /// One or two ranges.
    pub(crate) bytes: SymbolSet,
    frequency: f64,
}

struct Candidate {
    needle: Needle,
    lead: Segment,
    /// The share of all places that it is expected to find.
    frequency: f64,
}

impl Candidate {
    fn cost(&self) -> f64 {
        Candidate::cost_of(self.frequency, self.lead)
    }

    fn cost_of(frequency: f64, lead: Segment) -> f64 {
        if lead.is_fixed() { frequency } else { frequency * VARYING_LEAD_COST }
    }
}

/// It allows every start.
impl Default for Prefilter {
    fn default() -> Self {
        Prefilter {
            needle: None,
            lead: Segment::default(),
            frequency: 1.0,
            first: Lookahead::ALL,
            leading_run: SymbolSet::default(),
        }
    }
}

impl Prefilter {
    pub(crate) fn starting_with(first: Lookahead) -> Self {
        Prefilter { frequency: frequency::frequency(&first.byte_set()), first, ..Self::default() }
    }

    /// Takes the best needle of `pattern` that has at most `longest_lead` bytes before it, if one is
    /// worth a scan.
    pub(crate) fn choose_needle(&mut self, pattern: &Pattern, longest_lead: usize) {
        let most_for_probes = self.frequency / PROBES_COST;
        let mut best: Option<Candidate> = None;
        for candidate in candidates(pattern) {
            let is_probes = matches!(candidate.needle, Needle::Probes { .. });
            let most = if is_probes { most_for_probes } else { MOST_FREQUENT };
            if candidate.frequency < most
                && candidate.lead.most <= longest_lead
                && best.as_ref().is_none_or(|best| candidate.cost() < best.cost())
            {
                best = Some(candidate);
            }
        }
        if let Some(Candidate { needle, lead, frequency }) = best {
            self.needle = Some(needle);
            self.lead = lead;
            self.frequency = frequency;
        }
    }
}

fn candidates(pattern: &Pattern) -> Vec<Candidate> {
    let mut candidates = needle::of_rows(pattern);
    let mut items = Vec::new();
    add_items(pattern, &mut items);
    let mut lead = Segment::default();
    for position in 0..items.len().min(MOST_ITEMS) {
        if let Pattern::Choice(options) = first_round(&items[position]) {
            candidates.extend(needle::of_choice(options, lead));
            candidates.extend(words::of_items(&items[position..], lead));
        }
        lead = lead.then(Layout::of(&items[position]).whole());
    }
    candidates
}

/// Adds the parts of `pattern` that are no sequences.
fn add_items(pattern: &Pattern, items: &mut Vec<Pattern>) {
    let Pattern::Sequence(parts) = pattern else { return items.push(pattern.clone()) };
    for part in parts.iter() {
        add_items(part, items);
    }
}

/// The `x` of `x+`, or else `item` itself.
fn first_round(item: &Pattern) -> &Pattern {
    if let Pattern::Repeat { body, min: 1.., .. } = item { body } else { item }
}
