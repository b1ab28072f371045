//! `lexer.rdv` with logos.

use logos::Logos;
use std::process::ExitCode;

/// Each has the letter that stands for it.
#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*(?:[^*]|\*+[^*/])*\*+/")]
#[repr(u8)]
enum Token {
    #[regex("if|else|while|for|return|int|char|void|struct|const", priority = 10)]
    Keyword = b'k',
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Identifier = b'i',
    #[regex(r"[0-9]+\.[0-9]+")]
    Float = b'f',
    #[regex("0x[0-9a-fA-F]+|[0-9]+")]
    Number = b'n',
    #[regex(r#""(?:[^"\\\n]|\\.)*""#)]
    String = b's',
    #[regex(r"'(?:[^'\\\n]|\\.)'")]
    Character = b'c',
    #[regex(r"==|!=|<=|>=|&&|\|\||\+\+|--|->|\+=|-=")]
    LongOperator = b'o',
    #[regex("[-+*/%=<>!&|^~?:.]")]
    Operator = b'p',
    #[token("(")]
    OpenParenthesis = b'(',
    #[token(")")]
    CloseParenthesis = b')',
    #[token("{")]
    OpenBrace = b'{',
    #[token("}")]
    CloseBrace = b'}',
    #[token("[")]
    OpenBracket = b'[',
    #[token("]")]
    CloseBracket = b']',
    #[token(",")]
    Comma = b',',
    #[token(";")]
    Semicolon = b';',
}

fn main() -> ExitCode {
    esoforge_bench::filter(|text, output| {
        for token in Token::lexer(text) {
            let Ok(token) = token else { return false };
            output.push(token as u8);
        }
        true
    })
}
