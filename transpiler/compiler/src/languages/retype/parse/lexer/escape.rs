//! What follows a backslash.

use super::{Lexer, Token};
use crate::bug::OrBug;
use crate::languages::retype::types::is_special;

/// Stands in for a wrong escape, so that the rest is read too.
const REPORTED: char = char::REPLACEMENT_CHARACTER;

impl Lexer<'_> {
    /// `start` is at the backslash. It gives `None` for a version specifier, and at the end of the file.
    pub(super) fn escape(&mut self, start: usize) -> Option<Token> {
        let Some(character) = self.character() else {
            let message = "the program ends in the middle of an escape";
            let span = self.since(start);
            self.report.error(span, message).hint(r"write `\\` for a backslash").fix(span, r"\\");
            return None;
        };
        let literal = match character {
            'T' => return Some(Token::Typedef),
            'L' => return Some(Token::Log),
            'V' => {
                self.version(start);
                return None;
            }
            'x' => self.code(start, 2).unwrap_or(REPORTED),
            'u' => self.code(start, 4).unwrap_or(REPORTED),
            'U' => self.code(start, 6).unwrap_or(REPORTED),
            '"' | '\\' => character,
            _ if is_special(character) && self.open_quote.is_some() => {
                return Some(Token::Special(character));
            }
            _ if character.is_ascii_alphanumeric() => {
                self.control(start, character).unwrap_or(REPORTED)
            }
            _ => character,
        };
        Some(Token::Literal(literal))
    }

    fn control(&mut self, start: usize, letter: char) -> Option<char> {
        match letter {
            '0' => Some('\0'),
            'a' => Some('\x07'),
            'b' => Some('\x08'),
            'e' => Some('\x1b'),
            'f' => Some('\x0c'),
            'n' => Some('\n'),
            'r' => Some('\r'),
            't' => Some('\t'),
            'v' => Some('\x0b'),
            _ => {
                let message = format!("the escape `\\{letter}` is reserved");
                let hint = r"the escapes are \0 \a \b \e \f \n \r \t \v, \xHH, \uHHHH and \UHHHHHH";
                self.report.error(self.since(start), message).hint(hint);
                None
            }
        }
    }

    /// The character whose code follows, in `length` hexadecimal digits.
    fn code(&mut self, start: usize, length: usize) -> Option<char> {
        let found = self.rest().bytes().take(length).take_while(u8::is_ascii_hexdigit).count();
        let digits = &self.rest()[..found];
        self.at += found;
        let span = self.since(start);
        if found < length {
            let message = format!("this escape needs {length} hexadecimal digits");
            let front = self.file.span(self.at - found..self.at - found);
            let error = self.report.error(span, message).hint("fill it up with zeros at the front");
            error.fix(front, &"0".repeat(length - found));
            return None;
        }
        let code = u32::from_str_radix(digits, 16).or_bug("six hexadecimal digits fit 32 bits");
        let character = char::from_u32(code);
        if character.is_none() {
            let hint = "characters go up to 10ffff, without the surrogates d800 to dfff";
            self.report.error(span, format!("U+{code:04X} is not a character")).hint(hint);
        }
        character
    }

    fn version(&mut self, start: usize) {
        let length = self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        let name = &self.rest()[..length];
        self.at += length;
        let span = self.since(start);
        self.lexed.version = Some(span);
        if !matches!(name, "retype2" | "retype2d") {
            let hint = r"write `\Vretype2`, or `\Vretype2d` for dynamic typing";
            self.report
                .error(span, "this version is not known")
                .hint(hint)
                .fix(span, r"\Vretype2")
                .fix(span, r"\Vretype2d");
            return;
        }
        if !self.is_at_start {
            let hint = "only comments and whitespace may precede it";
            self.report.error(span, "a version specifier has to come first").hint(hint);
        } else if self.rest().starts_with('\n') {
            self.at += 1;
        } else {
            let message = "a line break has to follow the version specifier";
            let rest = self.file.span(self.at..self.file.line_range(self.at).end);
            let line_break = if rest.range().end == self.file.text.len() { "\n" } else { "" };
            let error =
                self.report.error(span, message).hint("remove the rest of the line, spaces too");
            error.fix(rest, line_break);
        }
        self.is_at_start = false;
        self.lexed.is_dynamic = name == "retype2d";
    }
}
