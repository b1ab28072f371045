//! Characters to tokens: quoted mode, escapes, comments, the version and counts.

use crate::diagnostic::{Rejected, Report};
use crate::source::{File, Span};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token {
    Literal(char),
    Special(char),
    /// `{n}`
    Count(u32),
    /// Braces with a comma.
    Bounds(u32, Option<u32>),
    Typedef,
    Log,
    End,
}

pub(super) struct Tokens {
    /// The last is `End`.
    pub(super) list: Vec<(Token, Span)>,
    pub(super) is_dynamic: bool,
}

/// Whether `character` is special outside quoted mode.
pub(crate) fn is_special(character: char) -> bool {
    is_whitespace(character) || r#"#"\.^$-{?*+:`'<>()[]"#.contains(character)
}

fn is_whitespace(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\r' | '\n')
}

pub(super) fn lex(file: &File, report: &mut Report) -> Result<Tokens, Rejected> {
    let mut lexer = Lexer { file, report, at: 0, open_quote: None, version: None };
    let mut list = Vec::new();
    while let Some((token, span)) = lexer.next(list.is_empty()) {
        list.push(if token == Token::Special('{') { lexer.braces(span)? } else { (token, span) });
    }
    if let Some(quote) = lexer.open_quote {
        (lexer.report.error(quote, "quoted mode is still open at the end of the program"))
            .hint(r#"close it with `"`, or write `\"` for the character"#);
    }
    lexer.report.check()?;
    list.push((Token::End, file.end()));
    Ok(Tokens { list, is_dynamic: lexer.version == Some("retype2d") })
}

struct Lexer<'a> {
    file: &'a File,
    report: &'a mut Report,
    at: usize,
    open_quote: Option<Span>,
    version: Option<&'a str>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.file.text[self.at..]
    }

    fn character(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|character| self.at += character.len_utf8())
    }

    fn since(&self, start: usize) -> Span {
        self.file.span(start..self.at)
    }

    fn next(&mut self, is_first: bool) -> Option<(Token, Span)> {
        loop {
            let start = self.at;
            let token = match self.character()? {
                '"' => {
                    self.open_quote = self.open_quote.xor(Some(self.since(start)));
                    None
                }
                '\\' => self.escape(start, is_first),
                character if self.open_quote.is_some() => Some(Token::Literal(character)),
                character if is_special(character) => Some(Token::Special(character)),
                character => {
                    if character == '\u{a0}' {
                        let message =
                            "this no-break space (U+00A0) is a literal character, not whitespace";
                        (self.report.warning(self.since(start), message))
                            .hint(r"use a plain space, or write `\xa0` if the character is meant");
                    }
                    Some(Token::Literal(character))
                }
            };
            match token {
                Some(Token::Special('#')) => {
                    self.at += self.rest().find('\n').map_or(self.rest().len(), |end| end + 1)
                }
                Some(Token::Special(character)) if is_whitespace(character) => {}
                Some(token) => return Some((token, self.since(start))),
                None => {}
            }
        }
    }

    /// `None` for a version specifier, and after an error.
    fn escape(&mut self, start: usize, is_first: bool) -> Option<Token> {
        let Some(character) = self.character() else {
            (self.report.error(self.since(start), "the program ends in the middle of an escape"))
                .hint(r"write `\\` for a backslash");
            return None;
        };
        Some(Token::Literal(match character {
            'T' => return Some(Token::Typedef),
            'L' => return Some(Token::Log),
            'V' => {
                self.version(start, is_first);
                return None;
            }
            'x' => self.code(start, 2)?,
            'u' => self.code(start, 4)?,
            'U' => self.code(start, 6)?,
            '"' | '\\' => character,
            _ if is_special(character) && self.open_quote.is_some() => {
                return Some(Token::Special(character));
            }
            _ if !character.is_ascii_alphanumeric() => character,
            _ => self.control(start, character)?,
        }))
    }

    fn control(&mut self, start: usize, letter: char) -> Option<char> {
        let index = "0abefnrtv".find(letter);
        if index.is_none() {
            (self.report.error(self.since(start), format!("the escape `\\{letter}` is reserved")))
                .hint(r"the escapes are \0 \a \b \e \f \n \r \t \v, \xHH, \uHHHH and \UHHHHHH");
        }
        "\0\x07\x08\x1b\x0c\n\r\t\x0b".chars().nth(index?)
    }

    fn code(&mut self, start: usize, digits: usize) -> Option<char> {
        let found = self.rest().bytes().take(digits).take_while(u8::is_ascii_hexdigit).count();
        let code = u32::from_str_radix(&self.rest()[..found], 16).unwrap_or(0);
        self.at += found;
        let (message, hint) = match char::from_u32(code) {
            _ if found < digits => (
                format!("this escape needs {digits} hexadecimal digits"),
                "fill it up with zeros at the front",
            ),
            Some(character) => return Some(character),
            None => (
                format!("U+{code:04X} is not a character"),
                "characters go up to 10ffff, without the surrogates d800 to dfff",
            ),
        };
        self.report.error(self.since(start), message).hint(hint);
        None
    }

    fn version(&mut self, start: usize, is_first: bool) {
        let length = self.rest().bytes().take_while(u8::is_ascii_alphanumeric).count();
        let name = &self.rest()[..length];
        self.at += length;
        let span = self.since(start);
        let (message, hint) = if !matches!(name, "retype2" | "retype2d") {
            ("this version is not known", r"write `\Vretype2`, or `\Vretype2d` for dynamic typing")
        } else if self.version.replace(name).is_some() || !is_first {
            ("a version specifier has to come first", "only comments and whitespace may precede it")
        } else if self.rest().starts_with('\n') {
            self.at += 1;
            return;
        } else {
            (
                "a line break has to follow the version specifier",
                "remove the rest of the line, spaces too",
            )
        };
        self.report.error(span, message).hint(hint);
    }

    /// Reads up to the `}`. In between, special and literal characters are alike.
    fn braces(&mut self, open: Span) -> Result<(Token, Span), Rejected> {
        let mut inside = String::new();
        let span = loop {
            match self.next(false) {
                Some((Token::Literal('}'), close)) => break open.to(close),
                Some((Token::Literal(next @ ('0'..='9' | ',')), _)) => inside.push(next),
                Some((Token::Literal(next), _)) if is_whitespace(next) => {}
                other => return Err(self.malformed(open.to(other.map_or(open, |(_, span)| span)))),
            }
        };
        let mut numbers = Vec::new();
        for digits in inside.split(',') {
            numbers.push(match digits.parse::<u32>() {
                Err(_) if !digits.is_empty() => {
                    let error = self.report.error(span, "a count has to be below 4294967296");
                    return Err(error
                        .hint("nest two repetitions, as in `a{65536}{65536}`")
                        .rejected());
                }
                number => number.ok(),
            });
        }
        match numbers[..] {
            [Some(count)] => Ok((Token::Count(count), span)),
            [Some(min), Some(max)] if min > max => {
                let error = self
                    .report
                    .error(span, format!("the minimum {min} is above the maximum {max}"));
                Err(error.hint(format!("write `{{{max},{min}}}`")).rejected())
            }
            [Some(min), max] => Ok((Token::Bounds(min, max), span)),
            _ => Err(self.malformed(span)),
        }
    }

    fn malformed(&mut self, span: Span) -> Rejected {
        (self.report.error(span, "a count is written `{n}`, `{n,}` or `{n,m}`"))
            .hint(r"write `\{` for the character")
            .rejected()
    }
}
