//! Source text to tokens.

use super::escape::shared_escape;
use crate::diagnostic::{Rejected, Report};
use crate::excerpt::visible;
use crate::source::{File, Span};

pub(crate) enum Kind {
    Word,
    String(String),
    Regex,
    /// One of `(),:|+{;}.[]`.
    Sign(char),
    /// Text that has been reported already.
    Invalid(Rejected),
    End,
}

pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
}

/// The tokens of `file`. The last one is `End`.
pub(crate) fn tokenize(file: &File, report: &mut Report) -> Vec<Token> {
    let mut lexer = Lexer { file, report, at: 0 };
    let mut tokens = Vec::new();
    while let Some(character) = lexer.next() {
        let start = lexer.at - character.len_utf8();
        let kind = match character {
            _ if character.is_whitespace() => continue,
            '#' => {
                lexer.skip_while(|character| character != '\n');
                continue;
            }
            _ if is_word(character) => {
                lexer.skip_while(is_word);
                Kind::Word
            }
            '"' => lexer.string(start),
            '/' => lexer.regex(start),
            _ if "(),:|+{;}.[]".contains(character) => Kind::Sign(character),
            _ => lexer.stray(character, start),
        };
        tokens.push(Token { kind, span: file.span(start..lexer.at) });
    }
    tokens.push(Token { kind: Kind::End, span: file.end() });
    tokens
}

pub(crate) fn is_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

struct Lexer<'a> {
    file: &'a File,
    report: &'a mut Report,
    at: usize,
}

impl Lexer<'_> {
    fn next(&mut self) -> Option<char> {
        let character = self.file.text[self.at..].chars().next()?;
        self.at += character.len_utf8();
        Some(character)
    }

    fn skip_while(&mut self, skipped: fn(char) -> bool) {
        let rest = self.file.text[self.at..].trim_start_matches(skipped);
        self.at = self.file.text.len() - rest.len();
    }

    fn string(&mut self, start: usize) -> Kind {
        let mut text = String::new();
        loop {
            match self.next() {
                Some('"') => return Kind::String(text),
                Some('\\') => {
                    if let Some(character) = self.escape() {
                        text.push(character);
                    }
                }
                Some(character) => text.push(character),
                None => return self.unclosed(start, "string", '"'),
            }
        }
    }

    /// Reads what follows a backslash. It gives nothing for a wrong escape, or at the end of the file.
    fn escape(&mut self) -> Option<char> {
        let start = self.at - 1;
        if let Some(escape) = shared_escape(&self.file.text[self.at..]) {
            self.at += escape.length;
            return Some(escape.character);
        }
        let hint = match self.next()? {
            character @ ('\\' | '"') => return Some(character),
            'n' => return Some('\n'),
            't' => return Some('\t'),
            'r' => return Some('\r'),
            '0' => r"a code is `\0` and three octal digits, or `\0x` and two hex digits",
            _ => r#"the escapes are \\, \", \n, \t, \r, \0101, \0x41 and ASCII names such as \ESC"#,
        };
        let span = self.file.span(start..self.at);
        self.report.error(span, "this is no escape of a string").hint(hint);
        None
    }

    fn regex(&mut self, start: usize) -> Kind {
        loop {
            match self.next() {
                Some('/') => return Kind::Regex,
                Some('\\') => _ = self.next(),
                Some(_) => {}
                None => return self.unclosed(start, "regex", '/'),
            }
        }
    }

    fn unclosed(&mut self, start: usize, what: &str, delimiter: char) -> Kind {
        let opening = self.file.span(start..start + 1);
        let message = format!("this {what} is never closed");
        let hint =
            format!("end it with `{delimiter}`; inside a {what}, that is written `\\{delimiter}`");
        Kind::Invalid(self.report.error(opening, message).hint(hint).rejected())
    }

    fn stray(&mut self, character: char, start: usize) -> Kind {
        let span = self.file.span(start..self.at);
        // `visible` would leave a lone backslash looking like the start of an escape.
        let shown = visible(&character.to_string().replace('\\', r"\\"));
        let message = format!("`{shown}` means nothing in Redivider");
        let hint = match character {
            '*' => "repeat inside a regex, as in /a*/, or by recursion: `many: one + many | \"\".`",
            '?' => "an optional part is written `(part | \"\")`",
            '=' => "a declaration is written `name: parser.`",
            '\'' => "a string is written in double quotes",
            _ => "text to match goes into a /regex/, and text to output into a \"string\"",
        };
        let error = self.report.error(span, message).hint(hint);
        match character {
            '=' => error.fix(span, ":"),
            '\'' => error.fix(span, "\""),
            _ => error,
        };
        Kind::Invalid(error.rejected())
    }
}
