//! `#operator` and `#include`.

use super::characters::{is_alpha, is_digit, is_in_name, run_of};
use super::lexer::Lexer;
use super::literal;
use super::spellings::{Clash, HIGHEST_LEVEL, Spelling, backtick_name};
use crate::diagnostic::Rejected;
use crate::languages::csr::ast::{
    Brackets, Include, Notation, Operator, OperatorDirective, OperatorId, Role,
};
use crate::languages::csr::library;
use crate::source::{File, Span};
use std::rc::Rc;

/// In characters. Each length up to the longest is tried at each symbol, so without a bound one
/// huge operator would make lexing quadratic.
const LONGEST_SPELLING: usize = 100;

const OPERATOR_FORMS: &str = "write `#operator binary + 30`, `#operator unary - 45` or \
                              `#operator grouping [ ] 90`, and then a function's name if you like";
const INCLUDE_FORMS: &str =
    "write `#include std`, `#include lists`, `#include dice` or `#include \"file.csr\"`";

/// The rest of a directive.
struct Words<'a> {
    file: &'a File,
    at: usize,
}

struct Word<'a> {
    text: &'a str,
    span: Span,
}

impl<'a> Words<'a> {
    /// Gives the rest of the file.
    fn skip_blanks(&mut self) -> &'a str {
        let is_blank = |character: char| character != '\n' && character.is_whitespace();
        self.at += run_of(&self.file.text[self.at..], is_blank).len();
        &self.file.text[self.at..]
    }

    /// The next word, which is empty at the end of the line and at a comment.
    fn next(&mut self) -> Word<'a> {
        let rest = self.skip_blanks();
        let start = self.at;
        for (offset, character) in rest.char_indices() {
            if character.is_whitespace() || rest[offset..].starts_with("/*") {
                break;
            }
            self.at += character.len_utf8();
        }
        Word { text: &self.file.text[start..self.at], span: self.file.span(start..self.at) }
    }
}

impl Lexer<'_> {
    /// Carries out the directive at `at`, and gives its span.
    pub(super) fn directive(&mut self, file: &File, at: usize) -> Span {
        let mut words = Words { file, at };
        let keyword = words.next();
        let result = match keyword.text {
            "#operator" => self.operator(&mut words, keyword.span),
            "#include" => self.include(&mut words, keyword.span),
            _ => {
                let hint = "the directives are `#operator` and `#include`";
                Err(self.refuse(keyword.span, "this is no directive", hint))
            }
        };
        self.program.is_incomplete |= result.is_err() && keyword.text != "#operator";
        let extra = words.next();
        if result.is_ok() && !extra.text.is_empty() {
            self.refuse(extra.span, "the directive should have ended", "it takes its whole line");
        }
        while !words.next().text.is_empty() {}
        file.span(at..words.at)
    }

    fn refuse(&mut self, span: Span, message: &str, hint: &str) -> Rejected {
        self.context.report.error(span, message).hint(hint).rejected()
    }

    fn operator(&mut self, words: &mut Words<'_>, keyword: Span) -> Result<(), Rejected> {
        let kind = words.next();
        let directive = OperatorDirective {
            keywords: keyword.to(kind.span),
            notation: self.notation(kind, words)?,
            level: words.next().span,
            function: Some(words.next().span).filter(|word| !word.range().is_empty()),
        };
        let file = words.file;
        let level = self.level(file, directive.level)?;
        let spellings = spellings(directive.notation, level, file);
        let name = backtick_name(&spellings);
        let function = match directive.function {
            Some(function) => self.function(file, function, directive.notation.arity())?,
            None => name.clone(),
        };
        let operator = self.program.operators.push(Operator {
            name,
            level,
            function,
            directive: Some(directive),
            included_by: self.library_include,
        });
        self.declare(operator, &spellings);
        Ok(())
    }

    fn notation(&mut self, kind: Word<'_>, words: &mut Words<'_>) -> Result<Notation, Rejected> {
        match kind.text {
            "unary" => self.spelling(words.next()).map(Notation::Unary),
            "binary" => self.spelling(words.next()).map(Notation::Binary),
            "grouping" => {
                let open = self.spelling(words.next())?;
                let close = self.spelling(words.next())?;
                Ok(Notation::Grouping(Brackets { open, close }))
            }
            _ => {
                let message = "expected `unary`, `binary` or `grouping`";
                Err(self.refuse(kind.span, message, OPERATOR_FORMS))
            }
        }
    }

    fn spelling(&mut self, Word { text, span }: Word<'_>) -> Result<Span, Rejected> {
        let problem = if text.is_empty() {
            "expected an operator"
        } else if text.contains(is_digit) || text.contains(['"', '`', '(', ')']) {
            "an operator cannot have a digit, a quote, a backtick or a parenthesis"
        } else if text.starts_with(is_alpha) && !text.chars().all(is_alpha) {
            "an operator that starts with a letter can have only letters"
        } else if text.chars().count() > LONGEST_SPELLING {
            &format!("an operator can have at most {LONGEST_SPELLING} characters")
        } else {
            return Ok(span);
        };
        Err(self.refuse(span, problem, OPERATOR_FORMS))
    }

    fn level(&mut self, file: &File, word: Span) -> Result<u8, Rejected> {
        let text = &file.text[word.range()];
        match text.parse() {
            // `parse` would take a sign too.
            Ok(level @ 1..HIGHEST_LEVEL) if text.chars().all(is_digit) => Ok(level),
            _ => {
                let hint = "a higher level binds tighter, and an odd one groups from the right";
                Err(self.refuse(word, "expected a precedence from 1 to 99", hint))
            }
        }
    }

    /// The name that the last `word` of a directive gives its operator to call.
    fn function(&mut self, file: &File, word: Span, arity: usize) -> Result<Rc<str>, Rejected> {
        let text = &file.text[word.range()];
        if let Some(found) = self.in_force().backtick_at(text, &self.program.operators)
            && found.length == text.len()
        {
            Ok(self.program[found.roles.called_with(arity)].function.clone())
        } else if text.starts_with(is_alpha) && text.chars().all(is_in_name) {
            Ok(text.into())
        } else {
            Err(self.refuse(word, "expected the name of a function", OPERATOR_FORMS))
        }
    }

    fn declare(&mut self, operator: OperatorId, spellings: &[Spelling<'_>]) {
        let operators = &self.program.operators;
        let for_libraries = match self.library_include {
            Some(_) => self.library_spellings.declare(operator, spellings, operators),
            None => Ok(()),
        };
        let for_program = self.spellings.declare(operator, spellings, operators);
        if let Err(Clash { spelling, earlier }) = for_libraries.and(for_program) {
            let message = format!("`{spelling}` cannot be a part of a grouping and something else");
            let report = &mut self.context.report;
            report
                .error(operators[operator].declared_at(), message)
                .label(operators[earlier].declared_at(), "it got its other meaning here")
                .hint("spell one of the two differently");
        }
    }

    fn include(&mut self, words: &mut Words<'_>, keyword: Span) -> Result<(), Rejected> {
        if !words.skip_blanks().starts_with('"') {
            return self.include_library(words.next(), keyword);
        }
        let report = &mut self.context.report;
        let name = literal::string(words.file, words.at, report);
        words.at = name.span.range().end;
        self.program.includes.push(Include { keyword, name: name.span, library: None });
        if let Some(file) = self.context.sources.include(&name.value, name.span, report)? {
            self.read(&file);
        }
        Ok(())
    }

    fn include_library(&mut self, name: Word<'_>, keyword: Span) -> Result<(), Rejected> {
        let Some(library) = library::named(name.text) else {
            let message = "expected a built-in library, or a file's name in quotes";
            return Err(self.refuse(name.span, message, INCLUDE_FORMS));
        };
        let mut include = Include { keyword, name: name.span, library: None };
        if self.libraries.contains(&library.name) {
            self.program.includes.push(include);
            return Ok(());
        }
        self.libraries.push(library.name);
        let file = self.context.sources.add_built_in(library.name, library.text);
        include.library = Some(file.clone());
        self.program.library_files.push(file.end().file_index());
        let outer = self.library_include;
        self.library_include = outer.or(Some(include.span()));
        self.program.includes.push(include);
        self.read(&file);
        self.library_include = outer;
        Ok(())
    }
}

fn spellings(notation: Notation, level: u8, file: &File) -> Vec<Spelling<'_>> {
    let spelling = |span: Span, role| Spelling { text: &file.text[span.range()], role };
    match notation {
        Notation::Unary(span) if level % 2 == 1 => vec![spelling(span, Role::Prefix)],
        Notation::Unary(span) => vec![spelling(span, Role::Postfix)],
        Notation::Binary(span) => vec![spelling(span, Role::Binary)],
        Notation::Grouping(Brackets { open, close }) => {
            vec![spelling(open, Role::Opens), spelling(close, Role::Closes)]
        }
    }
}
