//! What each spelling means, by the directives so far.

use super::characters::{is_alpha, run_of};
use crate::bug::OrBug;
use crate::languages::csr::ast::{Operator, OperatorId, Operators, Role, Roles};
use std::collections::HashMap;
use std::rc::Rc;

/// The level of the parentheses, which is above all that a directive can give.
pub(super) const HIGHEST_LEVEL: u8 = 100;

/// A spelling, as one operator uses it.
pub(super) struct Spelling<'a> {
    pub(super) text: &'a str,
    pub(super) role: Role,
}

/// An operator or a backtick name at the start of some text.
pub(super) struct Found {
    pub(super) roles: Rc<Roles>,
    /// In bytes.
    pub(super) length: usize,
}

/// A spelling that would be a part of a grouping and something else too.
pub(super) struct Clash<'a> {
    pub(super) spelling: &'a str,
    pub(super) earlier: OperatorId,
}

#[derive(Clone, Default)]
pub(super) struct Spellings {
    roles: HashMap<String, Rc<Roles>>,
    /// The length in bytes of the longest spelling that starts with each character.
    longest: HashMap<char, usize>,
}

/// `` `+ `` for one spelling, and `` `?`: `` for two.
pub(super) fn backtick_name(spellings: &[Spelling<'_>]) -> Rc<str> {
    let name: String = spellings.iter().flat_map(|spelling| ["`", spelling.text]).collect();
    name.into()
}

impl Spellings {
    /// Only the parentheses, which it adds to `operators`.
    pub(super) fn built_in(operators: &mut Operators) -> Self {
        let parts =
            [Spelling { text: "(", role: Role::Opens }, Spelling { text: ")", role: Role::Closes }];
        let parentheses = operators.push(Operator {
            name: backtick_name(&parts),
            level: HIGHEST_LEVEL,
            function: backtick_name(&parts),
            directive: None,
            included_by: None,
        });
        let mut spellings = Spellings::default();
        spellings.insert(parentheses, &parts);
        spellings
    }

    pub(super) fn exactly(&self, spelling: &str) -> Option<Found> {
        let roles = self.roles.get(spelling)?.clone();
        Some(Found { roles, length: spelling.len() })
    }

    /// The longest operator that `text` starts with.
    pub(super) fn longest_at(&self, text: &str) -> Option<Found> {
        let first = text.chars().next()?;
        let longest = *self.longest.get(&first)?;
        (1..=longest).rev().find_map(|length| self.exactly(text.get(..length)?))
    }

    /// The backtick name that `text` starts with.
    pub(super) fn backtick_at(&self, text: &str, operators: &Operators) -> Option<Found> {
        let spelling = text.strip_prefix('`')?;
        let Found { roles, .. } = match run_of(spelling, is_alpha) {
            "" => self.longest_at(spelling)?,
            word => self.exactly(word)?,
        };
        let operator = &operators[roles.preferred()];
        let fits = operator.level < HIGHEST_LEVEL && text.starts_with(&*operator.name);
        fits.then_some(Found { roles, length: operator.name.len() })
    }

    pub(super) fn declare<'a>(
        &mut self,
        operator: OperatorId,
        spellings: &[Spelling<'a>],
        operators: &Operators,
    ) -> Result<(), Clash<'a>> {
        for spelling in spellings {
            let Some(roles) = self.roles.get(spelling.text) else { continue };
            let earlier = roles.preferred();
            // A prefix `-` and a binary one are both `-, but the `-` of a grouping has another name.
            if operators[earlier].name != operators[operator].name {
                return Err(Clash { spelling: spelling.text, earlier });
            }
        }
        self.insert(operator, spellings);
        Ok(())
    }

    fn insert(&mut self, operator: OperatorId, spellings: &[Spelling<'_>]) {
        for &Spelling { text, role } in spellings {
            let first = text.chars().next().or_bug("a spelling is not empty");
            let longest = self.longest.entry(first).or_default();
            *longest = text.len().max(*longest);
            let roles = self.roles.entry(text.to_owned()).or_default();
            // This changes a copy, since the tokens so far keep the roles that they had.
            Rc::make_mut(roles).set(role, operator);
        }
    }
}
