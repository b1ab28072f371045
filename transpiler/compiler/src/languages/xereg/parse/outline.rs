//! The heads of definitions. They hold for the whole program and decide what a bare character
//! means, so they are read before anything else.

use super::tokens::{Tokens, is_space};
use crate::languages::xereg::ast::Group;
use std::collections::{HashMap, HashSet};

#[derive(Default)]
pub(super) struct Outline {
    pub(super) group_letters: HashSet<char>,
    /// Each function's number, in the order of the source, and whether it has a parameter.
    pub(super) functions: HashMap<char, (usize, bool)>,
}

pub(super) struct FunctionHead {
    pub(super) name: char,
    pub(super) parameter: Option<char>,
    /// The index after the `@`.
    pub(super) body: usize,
}

/// The index at which a head goes wrong, and what belongs there.
pub(super) type Expected = (usize, &'static str);

impl Outline {
    pub(super) fn new(tokens: &Tokens) -> Self {
        let (mut outline, mut count) = (Outline::default(), 0);
        for index in 0..tokens.len() {
            if let Some((Group::Named { letter, .. }, _)) = definition_head(tokens, index) {
                outline.group_letters.insert(letter);
            } else if tokens.sign(index) == Some('[')
                && let Ok(head) = function_head(tokens, index)
            {
                outline.functions.entry(head.name).or_insert((count, head.parameter.is_some()));
                count += 1;
            }
        }
        outline
    }
}

/// Whether a function or a parameter can be called `character`.
pub(super) fn is_name(character: char) -> bool {
    !is_space(character) && !".()[]{}|+*±¯?_/#<$≠~@-^'ø".contains(character)
}

/// The group's name or the `#` at `index`, and the index after it.
pub(super) fn group(tokens: &Tokens, index: usize) -> Option<(Group, usize)> {
    match tokens.sign(index)? {
        '#' => Some((Group::Latest, index + 1)),
        letter if letter.is_ascii_alphabetic() => {
            let primes =
                (index + 1..).take_while(|&index| tokens.sign(index) == Some('\'')).count();
            Some((Group::Named { letter, primes: primes as u32 }, index + 1 + primes))
        }
        _ => None,
    }
}

/// The group of the `(a ~` at `index`, and the index after the `~`.
pub(super) fn definition_head(tokens: &Tokens, index: usize) -> Option<(Group, usize)> {
    tokens.sign(index).filter(|&sign| sign == '(')?;
    let (group, after) = group(tokens, tokens.skip_spaces(index + 1))?;
    let tilde = tokens.skip_spaces(after);
    (tokens.sign(tilde) == Some('~')).then_some((group, tilde + 1))
}

/// The `[f ~ x @` at `index`.
pub(super) fn function_head(tokens: &Tokens, mut index: usize) -> Result<FunctionHead, Expected> {
    let mut next = |fits: fn(char) -> bool, wanted| {
        index = tokens.skip_spaces(index + 1);
        tokens.sign(index).filter(|&sign| fits(sign)).ok_or((index, wanted))
    };
    let name = next(is_name, "a function's name: one character that is no operator")?;
    next(|sign| sign == '~', "`~` after the function's name, which is one character")?;
    let parameter = next(|sign| sign == 'ø' || is_name(sign), "a parameter, or `ø` for none")?;
    next(|sign| sign == '@', "`@` after the parameter, which is one character")?;
    Ok(FunctionHead { name, parameter: (parameter != 'ø').then_some(parameter), body: index + 1 })
}
