//! Single characters, group terms, and what stands in parentheses.

use super::tokens::escape_hint;
use super::{Parser, is_term, is_text, outline, repeat};
use crate::automata::SymbolSet;
use crate::languages::xereg::ast::{Edit, Group, Kind, Node, Subject};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Node {
        let start = self.at;
        let (sign, character) = (self.peek(), self.tokens.character(start).unwrap_or_default());
        self.at += 1;
        let kind = match sign {
            None => Kind::Char(character),
            Some('.') => Kind::Set(SymbolSet::any_char()),
            Some('<') => Kind::Start,
            Some('$') => Kind::End,
            Some('≠') => Kind::Stop,
            Some('#') => Kind::Group(Group::Latest),
            Some('_') => self.group_after('_', Kind::Group),
            Some('/') => self.group_after('/', Kind::AnyOrder),
            Some('(') => self.parentheses(start),
            Some('[') => self.function(start),
            Some('{') => self.braces(start),
            Some('?') => self.condition(start),
            Some('+' | '*' | '±' | '¯') => self.stray_operator(character),
            Some(_) => self.bare(character, self.tokens.span(start)),
        };
        let node = Node::new(kind, self.span_from(start));
        if is_term(&node) && self.edit().is_some() { self.edited(node, start) } else { node }
    }

    fn edit(&self) -> Option<Edit> {
        match self.peek()? {
            '\'' => Some(Edit::Reverse),
            '^' => Some(Edit::Tail),
            '-' => Some(Edit::Head),
            _ => None,
        }
    }

    fn edited(&mut self, term: Node, start: usize) -> Node {
        let mut edits = Vec::new();
        while let Some(edit) = self.edit() {
            edits.push(edit);
            self.at += 1;
        }
        Node::new(Kind::Edited { text: Box::new(term), edits }, self.span_from(start))
    }

    fn group_after(&mut self, sign: char, kind: fn(Group) -> Kind) -> Kind {
        let Some((group, after)) = outline::group(&self.tokens, self.at) else {
            let message = format!("`{sign}` needs a group's letter or `#` straight after it");
            self.report.error(self.tokens.span(self.at - 1), message).hint(escape_hint(sign));
            return Kind::Char(sign);
        };
        self.at = after;
        kind(group)
    }

    fn stray_operator(&mut self, sign: char) -> Kind {
        let (message, note) = match sign {
            '±' => {
                ("needs an operand and a list of separators", "the form is `a(x)±`, with no spaces")
            }
            _ => ("has no operand", "it follows its operand with no space"),
        };
        let span = self.tokens.span(self.at - 1);
        self.report
            .error(span, format!("this `{sign}` {message}"))
            .note(note)
            .hint(escape_hint(sign));
        Kind::Char(sign)
    }

    /// What a character with no fixed meaning stands for.
    fn bare(&self, character: char, span: Span) -> Kind {
        if self.outline.group_letters.contains(&character) && self.edit().is_some() {
            return Kind::Group(Group::Named { letter: character, primes: 0 });
        } else if self.parameter == Some(character) {
            return Kind::Parameter;
        }
        match self.outline.functions.get(&character) {
            Some(&(function, false)) => Kind::Call { function, argument: None },
            Some(_) => Kind::Char(character),
            None => predefined(character, span).unwrap_or(Kind::Char(character)),
        }
    }

    fn parentheses(&mut self, open: usize) -> Kind {
        let head = outline::definition_head(&self.tokens, open);
        let mut inside = self.up_to_closer(open, head.map_or(open + 1, |(_, after)| after));
        if let Some((group, _)) = head {
            let value = match inside.kind {
                Kind::Sequence(items) if is_text(items.iter()) => {
                    Node::new(Kind::Joined(items), inside.span)
                }
                _ => Node::search(Subject::Current, inside, self.span_from(open)),
            };
            return Kind::Define { group, value: Box::new(value) };
        }
        match &mut inside.kind {
            Kind::Sequence(items)
                if items.len() == 1 && is_term(&items[0]) && self.edit().is_some() =>
            {
                items.remove(0).kind
            }
            Kind::Sequence(_) => inside.kind,
            _ => Kind::Sequence(vec![inside]),
        }
    }

    /// The pattern from `from` to the bracket that closes the one at `open`, which is taken too.
    pub(super) fn up_to_closer(&mut self, open: usize, from: usize) -> Node {
        self.at = from;
        let pattern = self.choice();
        self.at = self.tokens.closer(open) + 1;
        pattern
    }
}

/// `·` and `÷`.
pub(super) fn predefined(name: char, span: Span) -> Option<Kind> {
    let any = || Node::new(Kind::Set(SymbolSet::any_char()), span);
    matches!(name, '·' | '÷').then(|| repeat(any(), name == '·', span).kind)
}
