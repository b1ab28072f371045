//! A regex's tree as a pattern for a run-time engine.
//!
//! The engines read flags, counts and stacked operators each in their own way. A printed pattern
//! has none of those: `(?x) [a b]{1, 2}+` is `(?:[a-b]{1,2})+`.

use super::assertion::{Peek, cases, peeks};
use super::class::{known_class, one_character, set_of, text_of};
use super::extension::{Extension, GroupNumber, LookAround};
use super::weight::{copies, has_huge_counts};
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
    let mut printer = Printer {
        engine,
        named_classes: NAMED_CLASSES.map(known_class),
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
    /// The characters of each of [`NAMED_CLASSES`].
    named_classes: [SymbolSet; NAMED_CLASSES.len()],
    /// Whether `fancy-regex` has to count the rounds of repetitions, and not write them out.
    counts_rounds: bool,
    /// The groups in the tree. It has lost the one of `(a){0}`, to which a `\1` may still refer.
    groups: HashSet<GroupNumber>,
    open_brackets: usize,
    printed: Printed,
}

impl Printer {
    fn collect_groups(&mut self, hir: &Hir) {
        if let HirKind::Capture(group) = hir.kind() {
            self.groups.insert(GroupNumber(group.index));
        }
        for part in hir.kind().subs() {
            self.collect_groups(part);
        }
    }

    fn write(&mut self, text: &str) {
        self.printed.pattern.push_str(text);
    }

    fn bracket(&mut self, opening: &str, inside: &dyn Fn(&mut Self)) {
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
            HirKind::Literal(literal) => {
                for character in text_of(literal).chars() {
                    self.character(character.into());
                }
            }
            HirKind::Class(class) => self.class(&set_of(class)),
            HirKind::Look(look) => self.assertion(*look),
            HirKind::Repetition(repetition) => self.repetition(repetition),
            HirKind::Capture(capture) => match Extension::of(hir) {
                None => self
                    .bracket(&format!("(?<g{}>", capture.index), &|this| this.part(&capture.sub)),
                Some(Extension::LookAround(look)) => self.look_around(look, &capture.sub),
                Some(Extension::BackReference { group }) => {
                    self.back_reference(group, &capture.sub)
                }
            },
            HirKind::Concat(parts) => {
                for part in parts {
                    match part.kind() {
                        HirKind::Alternation(_) => self.bracket("(?:", &|this| this.part(part)),
                        _ => self.part(part),
                    }
                }
            }
            HirKind::Alternation(options) => {
                for (index, option) in options.iter().enumerate() {
                    if index > 0 {
                        self.write("|");
                    }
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
        if let Some(position) = self.named_classes.iter().position(|named| named == set) {
            return self.write(NAMED_CLASSES[position]);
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
        self.bracket("(?:", &|this| {
            for (index, case) in cases(look).into_iter().enumerate() {
                if index > 0 {
                    this.write("|");
                }
                for Peek { look, set } in peeks(case) {
                    this.bracket(opening(look), &|this| this.class(&set));
                }
            }
        });
    }

    fn repetition(&mut self, repetition: &hir::Repetition) {
        let body = &*repetition.sub;
        let is_look_around = matches!(Extension::of(body), Some(Extension::LookAround(_)));
        if self.counts_rounds && copies(repetition) > 1 {
            // `fancy-regex` would write `x{9999}` out. It counts the rounds of `((?:x)(?=)){9999}`,
            // since those look around.
            self.bracket("(", &|this| {
                this.bracket("(?:", &|this| this.part(body));
                this.bracket("(?=", &|_| {});
            });
        } else if is_look_around || matches!(body.kind(), HirKind::Empty | HirKind::Look(_)) {
            // `fancy-regex` repeats what consumes nothing only in a capture.
            self.bracket("(", &|this| this.part(body));
        } else if matches!(body.kind(), HirKind::Capture(_)) || one_character(body).is_some() {
            self.part(body);
        } else {
            self.bracket("(?:", &|this| this.part(body));
        }
        match (repetition.min, repetition.max) {
            (0, None) => self.write("*"),
            (1, None) => self.write("+"),
            (min, None) => self.write(&format!("{{{min},}}")),
            (min, Some(max)) => self.write(&format!("{{{min},{max}}}")),
        }
        if !repetition.greedy {
            self.write("?");
        }
    }

    fn look_around(&mut self, look: LookAround, pattern: &Hir) {
        let inside = |this: &mut Self| this.part(pattern);
        if look.behind && matches!(pattern.kind(), HirKind::Concat(_)) {
            // `fancy-regex` goes back through `(?<=x(a|bb))` part by part, and loses its place at the
            // group, whose length varies. In a group of its own the sequence is one part.
            self.bracket(opening(look), &|this| this.bracket("(", &inside));
        } else {
            self.bracket(opening(look), &inside);
        }
    }

    /// `letter` is what the extension's capture holds.
    fn back_reference(&mut self, group: GroupNumber, letter: &Hir) {
        let reference = format!(r"\k<g{}>", group.0);
        let ignores_case = matches!(letter.kind(), HirKind::Class(_));
        if !self.groups.contains(&group) {
            // Such a group never captures, so nothing matches.
            self.class(&SymbolSet::default());
        } else if ignores_case {
            self.bracket("(?i:", &|this| this.write(&reference));
        } else {
            self.write(&reference);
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
            let hir = regex_syntax::parse(written).unwrap();
            assert_eq!(print(&hir, Engine::Regex).pattern, printed);
        }
    }
}
