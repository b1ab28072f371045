//! Single characters, group terms, and what stands in parentheses.

use super::lexer::{TokenId, suggest_escape};
use super::{Parser, heads};
use crate::languages::xereg::ast::{Edit, Group, Kind, Name, Node, Predefined};

impl Parser<'_> {
    pub(super) fn atom(&mut self) -> Node {
        let start = self.at;
        let first = self.tokens.span(start);
        self.at += 1;
        let kind = match self.tokens.sign(start) {
            None => Kind::Char(self.tokens.character(start)),
            Some('.') => Kind::Any,
            Some('<') => Kind::Start,
            Some('$') => Kind::End,
            Some('≠') => Kind::Stop,
            Some('#') => Kind::Group(Name { value: Group::Latest, span: first }),
            Some('_') => self.group_after('_', Kind::Group),
            Some('/') => self.group_after('/', Kind::AnyOrder),
            Some('(') => self.parentheses(start),
            Some('[') => self.function(start),
            Some('{') => self.braces(start),
            Some('?') => self.condition(start),
            Some(sign @ ('+' | '*' | '±' | '¯')) => self.stray_operator(sign),
            Some(value) => self.bare(Name { value, span: first }),
        };
        let node = Node::new(kind, first.to(self.previous()));
        if self.next_edit().is_some() && can_be_edited(&node) { self.edited(node) } else { node }
    }

    fn next_edit(&self) -> Option<Edit> {
        match self.peek()? {
            '\'' => Some(Edit::Reverse),
            '^' => Some(Edit::Tail),
            '-' => Some(Edit::Head),
            _ => None,
        }
    }

    fn edited(&mut self, term: Node) -> Node {
        let mut edits = Vec::new();
        while let Some(edit) = self.next_edit() {
            edits.push(edit);
            self.at += 1;
        }
        Node::new(Kind::Edited { term: Box::new(term), edits }, self.previous())
    }

    fn group_after(&mut self, sign: char, kind: fn(Name<Group>) -> Kind) -> Kind {
        let Some(name) = heads::group_name(&self.tokens, self.at) else {
            let message = format!("`{sign}` needs a group's letter or `#` straight after it");
            let span = self.previous();
            suggest_escape(self.report.error(span, message), sign, span);
            return Kind::Char(sign);
        };
        self.at = name.after;
        kind(name.group)
    }

    fn stray_operator(&mut self, sign: char) -> Kind {
        let span = self.previous();
        let error = if sign == '±' {
            self.report
                .error(span, "this `±` needs an operand and a list of separators")
                .note("the form is `a(x)±`, with no spaces")
        } else {
            self.report
                .error(span, format!("this `{sign}` has no operand"))
                .note("it follows its operand with no space")
        };
        suggest_escape(error, sign, span);
        Kind::Char(sign)
    }

    /// What a character with no fixed meaning stands for.
    fn bare(&self, name: Name<char>) -> Kind {
        let character = name.value;
        if self.next_edit().is_some() && self.declarations.group_letters.contains(&character) {
            let value = Group::Named { letter: character, primes: 0 };
            return Kind::Group(Name { value, span: name.span });
        }
        if self.parameter == Some(character) {
            return Kind::Parameter(name);
        }
        let is_call = match self.declarations.functions.get(&character) {
            Some(head) => head.parameter.is_none(),
            None => Predefined::named(character).is_some(),
        };
        if is_call { Kind::Call { function: name, argument: None } } else { Kind::Char(character) }
    }

    fn parentheses(&mut self, open: TokenId) -> Kind {
        match heads::definition_head(&self.tokens, open) {
            Some(head) => {
                Kind::Define { group: head.group, value: self.enclosed(open, head.after) }
            }
            None => Kind::Parenthesized(self.enclosed(open, open + 1)),
        }
    }
}

/// Whether `node` is a group term, or one pair of parentheses around one.
fn can_be_edited(node: &Node) -> bool {
    let Kind::Parenthesized(enclosed) = &node.kind else { return node.is_term() };
    let mut items = enclosed.inside.items();
    items.next().is_some_and(Node::is_term) && items.next().is_none()
}
