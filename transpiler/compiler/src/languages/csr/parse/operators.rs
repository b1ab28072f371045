//! The operators that have been declared.

use super::{is_alpha, run_of};
use crate::languages::csr::ast::{Operator, Roles};
use crate::source::Span;
use std::collections::HashMap;
use std::rc::Rc;

/// The level of parentheses.
pub(super) const HIGHEST_LEVEL: u8 = 100;
/// In characters. It bounds the search for the longest operator that fits.
pub(super) const LONGEST_SPELLING: usize = 100;

#[derive(Clone, Copy)]
pub(super) enum Shape<'a> {
    Unary(&'a str),
    Binary(&'a str),
    Grouping(&'a str, &'a str),
}

impl<'a> Shape<'a> {
    pub(super) fn backtick_name(self) -> Rc<str> {
        self.parts().iter().flat_map(|part| ["`", part]).collect::<String>().into()
    }

    pub(super) fn arity(self) -> usize {
        match self {
            Shape::Unary(_) => 1,
            Shape::Binary(_) => 2,
            Shape::Grouping(..) => 3,
        }
    }

    fn parts(self) -> Vec<&'a str> {
        match self {
            Shape::Unary(part) | Shape::Binary(part) => vec![part],
            Shape::Grouping(open, close) => vec![open, close],
        }
    }
}

/// A spelling that would be a part of a grouping and something else too.
pub(super) struct Clash<'a> {
    pub(super) spelling: &'a str,
    pub(super) earlier: Span,
}

pub(super) struct Operators {
    spellings: HashMap<String, Rc<Roles>>,
    /// The length in bytes of the longest spelling that starts with each character.
    longest: HashMap<char, usize>,
}

impl Default for Operators {
    fn default() -> Self {
        let mut operators = Operators { spellings: HashMap::new(), longest: HashMap::new() };
        let shape = Shape::Grouping("(", ")");
        let (name, directive) = (shape.backtick_name(), Span::default());
        let parentheses =
            Operator { function: name.clone(), name, level: HIGHEST_LEVEL, directive };
        operators.insert(shape, &Rc::new(parentheses));
        operators
    }
}

impl Operators {
    pub(super) fn get(&self, spelling: &str) -> Option<&Rc<Roles>> {
        self.spellings.get(spelling)
    }

    /// The longest operator that `text` starts with, and its length.
    pub(super) fn longest_at(&self, text: &str) -> Option<(&Rc<Roles>, usize)> {
        let longest = *self.longest.get(&text.chars().next()?)?;
        (1..=longest).rev().find_map(|length| Some((self.get(text.get(..length)?)?, length)))
    }

    /// The operator whose backtick name `text` starts with, and the length of that name.
    pub(super) fn backtick_at(&self, text: &str) -> Option<(&Rc<Roles>, usize)> {
        let spelling = text.strip_prefix('`')?;
        let roles = match run_of(spelling, is_alpha) {
            "" => self.longest_at(spelling)?.0,
            word => self.get(word)?,
        };
        let operator = roles.called_with(None);
        let fits = operator.level < HIGHEST_LEVEL && text.starts_with(&*operator.name);
        fits.then_some((roles, operator.name.len()))
    }

    pub(super) fn declare<'a>(
        &mut self,
        shape: Shape<'a>,
        operator: &Rc<Operator>,
    ) -> Result<(), Clash<'a>> {
        // The names of a grouping and of another operator differ, as do those of two groupings.
        for spelling in shape.parts() {
            let earlier = self.get(spelling).map(|roles| roles.called_with(None));
            if let Some(earlier) = earlier.filter(|earlier| earlier.name != operator.name) {
                return Err(Clash { spelling, earlier: earlier.directive });
            }
        }
        self.insert(shape, operator);
        Ok(())
    }

    fn insert(&mut self, shape: Shape<'_>, operator: &Rc<Operator>) {
        let (is_odd, operator) = (operator.level % 2 == 1, Some(operator.clone()));
        match shape {
            Shape::Unary(spelling) if is_odd => self.roles(spelling).prefix = operator,
            Shape::Unary(spelling) => self.roles(spelling).postfix = operator,
            Shape::Binary(spelling) => self.roles(spelling).binary = operator,
            Shape::Grouping(open, close) => {
                self.roles(open).opens = operator.clone();
                self.roles(close).closes = operator;
            }
        }
    }

    /// A copy to change, since the tokens so far keep the roles that they had.
    fn roles(&mut self, spelling: &str) -> &mut Roles {
        if let Some(first) = spelling.chars().next() {
            let longest = self.longest.entry(first).or_default();
            *longest = spelling.len().max(*longest);
        }
        Rc::make_mut(self.spellings.entry(spelling.to_owned()).or_default())
    }
}
