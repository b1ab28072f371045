//! `json.rdv` with pest. Only strings and numbers make pairs; whitespace is dropped from what lies between them.

use pest::Parser;

#[derive(pest_derive::Parser)]
#[grammar_inline = r#"
WHITESPACE = _{ " " | "\t" | "\n" | "\r" }
document = _{ SOI ~ value ~ EOI }
value = _{ string | number | object | array | "true" | "false" | "null" }
object = _{ "{" ~ (member ~ ("," ~ member)*)? ~ "}" }
member = _{ string ~ ":" ~ value }
array = _{ "[" ~ (value ~ ("," ~ value)*)? ~ "]" }
string = @{ "\"" ~ (' '..'!' | '#'..'[' | ']'..'\u{10FFFF}' | "\\" ~ escape)* ~ "\"" }
escape = _{ "\"" | "\\" | "/" | "b" | "f" | "n" | "r" | "t" | "u" ~ ASCII_HEX_DIGIT{4} }
number = @{ "-"? ~ ("0" | ASCII_DIGIT+) ~ ("." ~ ASCII_DIGIT+)? ~ (^"e" ~ ("+" | "-")? ~ ASCII_DIGIT+)? }
"#]
struct Json;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let Ok(pairs) = Json::parse(Rule::document, text) else { return false };
        let mut copied = 0;
        for span in pairs.map(|pair| pair.as_span()) {
            out.extend(
                text[copied..span.start()].bytes().filter(|byte| !byte.is_ascii_whitespace()),
            );
            out.extend_from_slice(span.as_str().as_bytes());
            copied = span.end();
        }
        true
    })
}
