//! The heads of forms, such as `(a ~` and `[f ~ x @`. Those of definitions hold for the whole program
//! and decide what a bare character means, so they are read once before anything else.

use super::lexer::{TokenId, Tokens, is_space};
use crate::languages::xereg::ast::{Group, Name};
use std::collections::{BTreeSet, HashMap};

/// What the definitions of a program declare.
#[derive(Default)]
pub(super) struct Declarations {
    pub(super) group_letters: BTreeSet<char>,
    /// The first head with each name.
    pub(super) functions: HashMap<char, FunctionHead>,
}

pub(super) struct FunctionHead {
    pub(super) name: Name<char>,
    pub(super) parameter: Option<Name<char>>,
    /// The place after the `@`.
    pub(super) after: TokenId,
}

/// A head that names a group.
pub(super) struct GroupHead {
    pub(super) group: Name<Group>,
    pub(super) after: TokenId,
}

/// Where a form goes wrong, and what belongs there.
pub(super) struct Expected {
    pub(super) at: TokenId,
    pub(super) wanted: &'static str,
}

impl Declarations {
    pub(super) fn of(tokens: &Tokens) -> Self {
        let mut declarations = Declarations::default();
        for token in tokens.ids() {
            if let Some(head) = definition_head(tokens, token)
                && let Group::Named { letter, .. } = head.group.value
            {
                declarations.group_letters.insert(letter);
            } else if tokens.sign(token) == Some('[')
                && let Ok(head) = function_head(tokens, token)
            {
                declarations.functions.entry(head.name.value).or_insert(head);
            }
        }
        declarations
    }
}

/// Whether a function or a parameter can be called `character`.
pub(super) fn is_name(character: char) -> bool {
    !is_space(character) && !".()[]{}|+*±¯?_/#<$≠~@-^'ø".contains(character)
}

/// The group's name or the `#` at `start`.
pub(super) fn group_name(tokens: &Tokens, start: TokenId) -> Option<GroupHead> {
    let mut last = start;
    let value = match tokens.sign(start)? {
        '#' => Group::Latest,
        letter if letter.is_ascii_alphabetic() => {
            while tokens.sign(last + 1) == Some('\'') {
                last += 1;
            }
            Group::Named { letter, primes: last.raw() - start.raw() }
        }
        _ => return None,
    };
    let span = tokens.span(start).to(tokens.span(last));
    Some(GroupHead { group: Name { value, span }, after: last + 1 })
}

/// A group's name and then `sign`, after the bracket at `open`.
pub(super) fn group_head(tokens: &Tokens, open: TokenId, sign: char) -> Option<GroupHead> {
    let name = group_name(tokens, tokens.skip_spaces(open + 1))?;
    let next = tokens.skip_spaces(name.after);
    (tokens.sign(next) == Some(sign)).then_some(GroupHead { after: next + 1, ..name })
}

/// The `(a ~` at `open`.
pub(super) fn definition_head(tokens: &Tokens, open: TokenId) -> Option<GroupHead> {
    if tokens.sign(open) == Some('(') { group_head(tokens, open, '~') } else { None }
}

/// The `[f ~ x @` at `open`.
pub(super) fn function_head(tokens: &Tokens, open: TokenId) -> Result<FunctionHead, Expected> {
    let mut at = open;
    let mut next = |fits: fn(char) -> bool, wanted| {
        at = tokens.skip_spaces(at + 1);
        match tokens.sign(at) {
            Some(value) if fits(value) => Ok(Name { value, span: tokens.span(at) }),
            _ => Err(Expected { at, wanted }),
        }
    };
    let name = next(is_name, "a function's name: one character that is no operator")?;
    next(|sign| sign == '~', "`~` after the function's name, which is one character")?;
    let parameter = next(|sign| sign == 'ø' || is_name(sign), "a parameter, or `ø` for none")?;
    next(|sign| sign == '@', "`@` after the parameter, which is one character")?;
    let parameter = (parameter.value != 'ø').then_some(parameter);
    Ok(FunctionHead { name, parameter, after: at + 1 })
}
