//! The names in what follows a mistake. That cannot be parsed, since nobody knows how many arguments
//! the broken part takes. But a name can only be defined straight after a type.

use super::lexer::{Lexeme, Token};
use super::{Guess, Parser};
use crate::languages::retype::ast::Literal;
use std::collections::{HashMap, HashSet};

impl Parser<'_> {
    /// Reports each `$name` that nothing before it can have defined.
    pub(super) fn read_names_in_rest(&mut self) {
        let lexemes = &self.lexed.lexemes;
        let mut typedefs = HashSet::new();
        // For each name, the position at which it was perhaps defined last.
        let mut definitions = HashMap::new();
        let mut guesses = Vec::new();
        for (position, lexeme) in lexemes.iter().enumerate().skip(1) {
            let Token::Literal(character) = lexeme.token else { continue };
            let before = &lexemes[..position];
            let previous = before[position - 1].token;
            if previous == Token::Typedef {
                typedefs.insert(character);
            }
            if may_define(before, &|name| typedefs.contains(&name)) {
                definitions.insert(character, position);
            }
            if previous != Token::Special('$') || position < self.position {
                continue;
            }
            let in_scope = self.look_up(character).map(|binding| self.bindings[binding].name.span);
            let definition = match definitions.get(&character) {
                Some(&earlier) if earlier < self.position => {
                    in_scope.unwrap_or(lexemes[earlier].span)
                }
                Some(&later) => lexemes[later].span,
                None if self.report.is_full_of_errors() => continue,
                None => {
                    self.unknown(character, position);
                    continue;
                }
            };
            guesses.push(Guess { name: Literal { character, span: lexeme.span }, definition });
        }
        let unread = self.here().to(lexemes[lexemes.len() - 1].span);
        if let Some(trail) = &mut self.trail {
            trail.guesses = guesses;
            trail.unread = Some(unread);
        }
    }
}

/// Whether a literal after `lexemes` can be a name that is being defined.
pub(super) fn may_define(lexemes: &[Lexeme], is_typedef: &dyn Fn(char) -> bool) -> bool {
    let mut backward = lexemes.iter().rev().map(|lexeme| lexeme.token);
    match [backward.next(), backward.next()] {
        [Some(Token::Special(sign)), _] => ")]>.^?*+".contains(sign),
        [Some(Token::Typedef | Token::Count(_) | Token::Bounds { .. }), _] => true,
        [Some(Token::Literal(_)), Some(Token::Special('-'))] => true,
        [Some(Token::Literal(name)), Some(Token::Special('$'))] => is_typedef(name),
        _ => false,
    }
}
