//! A regex's tree as a pattern for a run-time engine.
//!
//! The engines read flags, counts and stacked operators each in their own way. A printed pattern
//! has none of those: `(?x) [a b]{1, 2}+` is `(?:[a-b]{1,2})+`.

use super::extension::{Extension, LookAround};
use super::pattern::{Peek, has_huge_counts, one_character, peeks};
use crate::automata::SymbolSet;
use regex_syntax::hir::{self, Hir, HirKind, LookSet};
use std::collections::HashSet;

/// Classes that are common, and long as ranges. The engines mean the same by them.
const NAMED_CLASSES: [&str; 6] = [r"\w", r"\W", r"\d", r"\D", r"\s", r"\S"];

pub(super) struct Printed {
    pub(super) pattern: String,
    /// How deep its brackets nest.
    pub(super) levels: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Engine {
    Regex,
    FancyRegex,
}

pub(super) fn print(hir: &Hir, engine: Engine) -> Printed {
    let named_class = |name| Some((one_character(&regex_syntax::parse(name).ok()?)?, name));
    let mut printer = Printer {
        engine,
        named_classes: NAMED_CLASSES.into_iter().filter_map(named_class).collect(),
        counts_rounds: has_huge_counts(hir),
        groups: HashSet::new(),
        open_brackets: 0,
        printed: Printed { pattern: String::new(), levels: 0 },
    };
    printer.collect_groups(hir);
    printer.part(hir);
    printer.printed
}

struct Printer {
    engine: Engine,
    named_classes: Vec<(SymbolSet, &'static str)>,
    /// Whether `fancy-regex` has to count the rounds of repetitions, and not write them out.
    counts_rounds: bool,
    /// The numbers of the groups in the tree. It has lost any under `{0}`.
    groups: HashSet<u32>,
    open_brackets: usize,
    printed: Printed,
}

impl Printer {
    fn collect_groups(&mut self, hir: &Hir) {
        if let HirKind::Capture(group) = hir.kind() {
            self.groups.insert(group.index);
        }
        for part in hir.kind().subs() {
            self.collect_groups(part);
        }
    }

    fn write(&mut self, text: &str) {
        self.printed.pattern.push_str(text);
    }

    fn bracket(&mut self, opening: &str, inside: impl FnOnce(&mut Self)) {
        self.write(opening);
        self.open_brackets += 1;
        self.printed.levels = self.printed.levels.max(self.open_brackets);
        inside(self);
        self.open_brackets -= 1;
        self.write(")");
    }

    fn part(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty => {}
            HirKind::Literal(hir::Literal(bytes)) => {
                String::from_utf8_lossy(bytes).chars().for_each(|each| self.character(each.into()));
            }
            HirKind::Class(_) => self.class(&one_character(hir).unwrap_or_default()),
            HirKind::Look(look) => self.assertion(*look),
            HirKind::Repetition(repetition) => self.repetition(repetition),
            HirKind::Capture(group) => self.group(group),
            HirKind::Concat(parts) => {
                for part in parts {
                    match part.kind() {
                        HirKind::Alternation(_) => self.bracket("(?:", |this| this.part(part)),
                        _ => self.part(part),
                    }
                }
            }
            HirKind::Alternation(options) => {
                for (index, option) in options.iter().enumerate() {
                    self.write(if index == 0 { "" } else { "|" });
                    self.part(option);
                }
            }
        }
    }

    fn character(&mut self, code: u32) {
        match char::from_u32(code).filter(|character| character.is_alphanumeric()) {
            Some(character) => self.printed.pattern.push(character),
            None => self.write(&format!(r"\x{{{code:x}}}")),
        }
    }

    fn class(&mut self, set: &SymbolSet) {
        if let Some(&(_, name)) = self.named_classes.iter().find(|(named, _)| named == set) {
            return self.write(name);
        }
        if set.is_empty() {
            return self.write(r"[^\s\S]");
        }
        self.write("[");
        for &(first, last) in set.ranges() {
            self.character(first);
            if last > first {
                self.write("-");
                self.character(last);
            }
        }
        self.write("]");
    }

    fn assertion(&mut self, look: hir::Look) {
        let is_native =
            self.engine == Engine::Regex || !LookSet::singleton(look).contains_word_ascii();
        if is_native {
            return self.write(&Hir::look(look).to_string());
        }
        // `fancy-regex` has no ASCII word boundaries.
        self.bracket("(?:", |this| {
            for (index, case) in peeks(look).iter().enumerate() {
                this.write(if index == 0 { "" } else { "|" });
                for Peek { look, set } in case {
                    this.bracket(opening(*look), |this| this.class(set));
                }
            }
        });
    }

    fn repetition(&mut self, repetition: &hir::Repetition) {
        let body = &*repetition.sub;
        let is_look_around = matches!(Extension::of(body), Some(Extension::LookAround(_)));
        if self.counts_rounds && repetition.max.unwrap_or(repetition.min) > 1 {
            // `fancy-regex` counts wherever a round looks around.
            self.bracket("(", |this| {
                this.bracket("(?:", |this| this.part(body));
                this.bracket("(?=", |_| {});
            });
        } else if is_look_around || matches!(body.kind(), HirKind::Empty | HirKind::Look(_)) {
            // `fancy-regex` repeats what consumes nothing only in a capture.
            self.bracket("(", |this| this.part(body));
        } else if matches!(body.kind(), HirKind::Capture(_)) || one_character(body).is_some() {
            self.part(body);
        } else {
            self.bracket("(?:", |this| this.part(body));
        }
        match (repetition.min, repetition.max) {
            (0, None) => self.write("*"),
            (1, None) => self.write("+"),
            (min, None) => self.write(&format!("{{{min},}}")),
            (min, Some(max)) => self.write(&format!("{{{min},{max}}}")),
        }
        self.write(if repetition.greedy { "" } else { "?" });
    }

    fn group(&mut self, group: &hir::Capture) {
        let inside = |this: &mut Self| this.part(&group.sub);
        match Extension::of_capture(group.index) {
            None => self.bracket(&format!("(?<g{}>", group.index), inside),
            // `fancy-regex` goes back through a bare sequence part by part, and loses its place at
            // a part of varying length that captures.
            Some(Extension::LookAround(look))
                if look.behind && matches!(group.sub.kind(), HirKind::Concat(_)) =>
            {
                self.bracket(opening(look), |this| this.bracket("(", inside));
            }
            Some(Extension::LookAround(look)) => self.bracket(opening(look), inside),
            Some(Extension::BackReference { group: number }) => {
                let reference = format!(r"\k<g{number}>");
                if !self.groups.contains(&number) {
                    self.class(&SymbolSet::default());
                } else if matches!(group.sub.kind(), HirKind::Class(_)) {
                    self.bracket("(?i:", |this| this.write(&reference));
                } else {
                    self.write(&reference);
                }
            }
        }
    }
}

fn opening(look: LookAround) -> &'static str {
    match (look.behind, look.negated) {
        (false, false) => "(?=",
        (false, true) => "(?!",
        (true, false) => "(?<=",
        (true, true) => "(?<!",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_printed_pattern_has_no_flags_and_no_stacked_operators() {
        for (written, printed) in [
            ("(?x) [a b]{1, 2}+", "(?:[a-b]{1,2})+"),
            ("(?U)(a|bc)*?d+", "(?<g1>a|bc)*d+?"),
            (r"(?i)é\.\w", r"[Éé]\x{2e}\w"),
        ] {
            assert_eq!(
                print(&regex_syntax::parse(written).unwrap(), Engine::Regex).pattern,
                printed
            );
        }
    }
}
