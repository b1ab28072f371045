//! `#operator` and `#include`.

use super::lexer::Lexer;
use super::operators::{Clash, HIGHEST_LEVEL, LONGEST_SPELLING, Shape};
use super::{is_alpha, is_in_name, literal, run_of};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::Operator;
use crate::languages::csr::library::LIBRARIES;
use crate::source::{File, Span};
use std::rc::Rc;

const OPERATOR_FORMS: &str = "write `#operator binary + 30`, `#operator unary - 45` or \
                              `#operator grouping [ ] 90`, and then a function's name if you like";
const INCLUDE_FORMS: &str = "write `#include std`, `#include dice` or `#include \"file.csr\"`";

/// The rest of a directive.
struct Words<'a> {
    file: &'a File,
    at: usize,
}

impl<'a> Words<'a> {
    fn skip_blanks(&mut self) -> &'a str {
        let blank = |character: char| character != '\n' && character.is_whitespace();
        self.at += run_of(&self.file.text[self.at..], blank).len();
        &self.file.text[self.at..]
    }

    /// The next word, which is empty at the end of the line and at a comment.
    fn next(&mut self) -> (&'a str, Span) {
        let rest = self.skip_blanks();
        let ends =
            |&(at, next): &(usize, char)| next.is_whitespace() || rest[at..].starts_with("/*");
        let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        self.at += length;
        (&rest[..length], self.file.span(self.at - length..self.at))
    }
}

impl Lexer<'_> {
    /// Carries out the directive at `at`, and gives its length.
    pub(super) fn directive(&mut self, file: &File, at: usize) -> usize {
        let mut words = Words { file, at };
        let result = match words.next() {
            ("#operator", start) => self.operator(&mut words, start),
            ("#include", start) => self.include(&mut words, start),
            (_, span) => Err(self.refuse(
                span,
                "this is no directive",
                "the directives are `#operator` and `#include`",
            )),
        };
        if let (Ok(()), (extra, span)) = (result, words.next())
            && !extra.is_empty()
        {
            self.refuse(span, "the directive should have ended", "it takes its whole line");
        }
        while !words.next().0.is_empty() {}
        words.at - at
    }

    fn refuse(&mut self, span: Span, message: &str, hint: &str) -> Rejected {
        self.context.report.error(span, message).hint(hint).rejected()
    }

    fn operator(&mut self, words: &mut Words<'_>, start: Span) -> Result<(), Rejected> {
        let shape = match words.next() {
            ("unary", _) => Shape::Unary(self.spelling(words)?),
            ("binary", _) => Shape::Binary(self.spelling(words)?),
            ("grouping", _) => Shape::Grouping(self.spelling(words)?, self.spelling(words)?),
            (_, span) => {
                let message = "expected `unary`, `binary` or `grouping`";
                return Err(self.refuse(span, message, OPERATOR_FORMS));
            }
        };
        let (digits, end) = words.next();
        let level = run_of(digits, |digit| digit.is_ascii_digit()).parse().ok();
        let is_valid = |level: &u8| (1..HIGHEST_LEVEL).contains(level);
        let level =
            level.filter(is_valid).filter(|_| digits.bytes().all(|byte| byte.is_ascii_digit()));
        let level = level.ok_or_else(|| {
            let hint = "a higher level binds tighter, and an odd one groups from the right";
            self.refuse(end, "expected a precedence from 1 to 99", hint)
        })?;
        let name = shape.backtick_name();
        let function = self.function(words, shape.arity())?.unwrap_or_else(|| name.clone());
        let directive = self.library_include.unwrap_or(start.to(end));
        self.declare(shape, &Rc::new(Operator { name, level, function, directive }));
        Ok(())
    }

    fn spelling<'a>(&mut self, words: &mut Words<'a>) -> Result<&'a str, Rejected> {
        let (word, span) = words.next();
        let problem = if word.is_empty() {
            return Err(self.refuse(span, "expected an operator", OPERATOR_FORMS));
        } else if word.contains(|sign: char| sign.is_ascii_digit() || "\"`()".contains(sign)) {
            "an operator cannot have a digit, a quote, a backtick or a parenthesis".into()
        } else if word.starts_with(is_alpha) && !word.chars().all(is_alpha) {
            "an operator that starts with a letter can have only letters".into()
        } else if word.chars().count() > LONGEST_SPELLING {
            format!("an operator can have at most {LONGEST_SPELLING} characters")
        } else {
            return Ok(word);
        };
        Err(self.refuse(span, &problem, OPERATOR_FORMS))
    }

    /// The name that the directive gives its operator to call.
    fn function(
        &mut self,
        words: &mut Words<'_>,
        arity: usize,
    ) -> Result<Option<Rc<str>>, Rejected> {
        let (word, span) = words.next();
        match self.in_force().backtick_at(word) {
            Some((roles, length)) if length == word.len() => {
                Ok(Some(roles.called_with(Some(arity)).function.clone()))
            }
            _ if word.is_empty() => Ok(None),
            _ if word.starts_with(is_alpha) && word.chars().all(is_in_name) => {
                Ok(Some(word.into()))
            }
            _ => Err(self.refuse(span, "expected the name of a function", OPERATOR_FORMS)),
        }
    }

    fn declare(&mut self, shape: Shape<'_>, operator: &Rc<Operator>) {
        let in_library = match self.library_include {
            Some(_) => self.library_operators.declare(shape, operator),
            None => Ok(()),
        };
        let declared = in_library.and(self.operators.declare(shape, operator));
        if let Err(Clash { spelling, earlier }) = declared {
            let message = format!("`{spelling}` cannot be a part of a grouping and something else");
            (self.context.report.error(operator.directive, message))
                .label(earlier, "it got its other meaning here")
                .hint("spell one of the two differently");
        }
    }

    fn include(&mut self, words: &mut Words<'_>, start: Span) -> Result<(), Rejected> {
        if !words.skip_blanks().starts_with('"') {
            return self.include_library(words, start);
        }
        let (name, length) = literal::string(words.file, words.at, &mut self.context.report);
        let span = words.file.span(words.at..words.at + length);
        words.at += length;
        if let Some(file) = self.context.sources.include(&name, span, &mut self.context.report)? {
            self.read(&file);
        }
        Ok(())
    }

    fn include_library(&mut self, words: &mut Words<'_>, start: Span) -> Result<(), Rejected> {
        let (wanted, span) = words.next();
        let Some((name, text)) = LIBRARIES.iter().find(|(name, _)| *name == wanted) else {
            let message = "expected a built-in library, or a file's name in quotes";
            return Err(self.refuse(span, message, INCLUDE_FORMS));
        };
        if self.tree.libraries.iter().all(|file| file.name != *name) {
            let file = self.context.sources.add_built_in(name, text);
            self.tree.libraries.push(file.clone());
            let outer = self.library_include;
            self.library_include = outer.or(Some(start.to(span)));
            self.read(&file);
            self.library_include = outer;
        }
        Ok(())
    }
}
