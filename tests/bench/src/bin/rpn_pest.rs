//! `rpn.rdv` with pest, a line at a time, so that its queue of tokens stays in the cache.

use pest::{Parser, Token};

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " }
line = _{ SOI ~ sum ~ "\n" }
sum = _{ product ~ addition* }
addition = { ("+" | "-") ~ product }
product = _{ operand ~ multiplication* }
multiplication = { ("*" | "/") ~ operand }
operand = _{ atom | "(" ~ sum ~ ")" }
atom = @{ ASCII_ALPHA_LOWER ~ (ASCII_ALPHA_LOWER | ASCII_DIGIT | "_")* | ASCII_DIGIT+ }
"#]
struct Infix;

fn convert(line: &str, starts: &mut Vec<usize>, out: &mut Vec<u8>) -> Option<()> {
    for token in Infix::parse(Rule::line, line).ok()?.tokens() {
        match token {
            Token::Start { rule, pos } => {
                out.extend((rule != Rule::atom).then_some(b' '));
                starts.push(pos.pos());
            }
            Token::End { rule: Rule::atom, pos } => {
                out.extend_from_slice(&line.as_bytes()[starts.pop()?..pos.pos()])
            }
            Token::End { .. } => out.extend_from_slice(&[b' ', line.as_bytes()[starts.pop()?]]),
        }
    }
    out.push(b'\n');
    Some(())
}

fn main() -> std::process::ExitCode {
    let mut starts = Vec::new();
    esoforge_bench::filter(|text, out| {
        text.split_inclusive('\n').all(|line| convert(line, &mut starts, out).is_some())
    })
}
