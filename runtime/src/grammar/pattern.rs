//! How to find the matches of a rule.

use super::block::{Landmark, Test};
use super::cell::Cell;
use super::ids::ShapeId;
use super::matcher::Automaton;
use super::windows::Reach;

/// The right side of a rule.
pub struct Pattern<C: 'static> {
    /// Where a match can start. For a fixed form, where one does.
    pub starts: Test<C>,
    /// What to look for while [`Self::starts`] finds nothing.
    pub landmark: Landmark<C>,
    /// What a match looks like.
    pub form: Form<C>,
}

/// What the matches of a rule look like.
pub enum Form<C: 'static> {
    /// One shape of so many symbols, all of which [`Pattern::starts`] tests.
    Fixed(usize),
    /// One of a few shapes.
    Choice(Choice<C>),
    /// Anything else.
    Automaton(Automaton<C>),
}

/// The matching code of a pattern with several shapes.
pub struct Choice<C> {
    /// The preferred shape with which some symbols start.
    pub choose: fn(Rest<'_, C>) -> Option<Shape>,
    /// The length of the longest shape.
    pub longest: usize,
}

/// One way for a rule to match that has no choices left.
pub struct Shape {
    /// Which of its rule's shapes it is.
    pub id: ShapeId,
    /// How many symbols it matches.
    pub length: usize,
}

/// The symbols from where a match may start to where it has to end.
#[derive(Clone, Copy)]
pub struct Rest<'a, C>(pub(super) &'a [C]);

impl<C: Cell> Rest<'_, C> {
    /// The symbol at `offset`. Past the end it is one that no pattern matches.
    #[inline]
    pub fn at(self, offset: usize) -> C {
        self.0.get(offset).copied().unwrap_or(C::EDGE)
    }
}

impl<C: Cell> Pattern<C> {
    #[inline]
    pub(super) fn reach(&self) -> Reach<C> {
        match &self.form {
            Form::Fixed(length) => Reach::Bounded(*length),
            Form::Choice(choice) => Reach::Bounded(choice.longest),
            Form::Automaton(automaton) => automaton.reach,
        }
    }

    #[inline]
    pub(super) fn is_fixed(&self) -> bool {
        matches!(self.form, Form::Fixed(_))
    }
}
