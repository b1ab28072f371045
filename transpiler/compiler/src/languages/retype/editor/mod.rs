//! Colours, names, types and the brackets of calls, for an editor.

mod calls;
mod names;

use super::check;
use super::parse::{self, Token, Trail};
use crate::bug::OrBug;
use crate::context::Context;
use crate::editor::{Category, Comments, Description, Word};

const TYPEDEF: Word = Word::new(r"\T", r"`\T n: type` names a type, which is then written `$n`.");
const LOG_VALUE: Word =
    Word::new(r"\LV", r"`\LV e` is `e`, and writes its value to standard error.");
const LOG_TYPE: Word = Word::new(r"\LT", r"`\LT e` is `e`, and writes its type to standard error.");

pub(super) fn describe(context: &mut Context, description: &mut Description) {
    description.analysis.words = &[TYPEDEF, LOG_VALUE, LOG_TYPE];
    let mut trail = Trail::default();
    if let Ok(program) = parse::parse_with_trail(context, Some(&mut trail)) {
        let _ = check::check(&program, context);
    }
    let sources = &context.sources;
    let types = trail.types.as_deref().or_bug("the parser leaves its types");
    paint(&trail, description);
    let comments = Comments::new(&trail.lexed.comments, sources, description);
    names::describe(&trail, types, &comments, sources, description);
    calls::add_notes(&trail, types, sources, description);
    calls::add_brackets(&trail, description);
    description.analysis.unread.extend(trail.unread);
}

fn paint(trail: &Trail, description: &mut Description) {
    for quote in &trail.lexed.quotes {
        description.paint(quote.open, Category::Text);
        description.paint(quote.close, Category::Text);
    }
    if let Some(version) = trail.lexed.version {
        description.paint(version, Category::Keyword);
    }
    let mut written_types = trail.written_types.iter().peekable();
    let mut previous = Token::End;
    for lexeme in &trail.lexed.lexemes {
        while written_types.next_if(|ty| ty.after() <= lexeme.span.before()).is_some() {}
        let is_in_type = written_types.peek().is_some_and(|ty| ty.contains(lexeme.span));
        let category = match lexeme.token {
            Token::Typedef | Token::Log | Token::Special('^') if !is_in_type => Category::Keyword,
            Token::Literal(_) if previous == Token::Log => Category::Keyword,
            Token::Count(_) | Token::Bounds { .. } => Category::Number,
            Token::Literal(_) | Token::Special('.') if is_in_type => Category::Regex,
            Token::Literal(_) => Category::Text,
            _ => Category::Operator,
        };
        description.paint(lexeme.span, category);
        previous = lexeme.token;
    }
}
