//! Colours, rules and symbols, for an editor.

mod symbols;

use super::ast::{ItemKind, Program};
use super::check;
use super::parse::{self, Lexeme, Token};
use crate::context::Context;
use crate::diagnostic::Report;
use crate::editor::{Category, Comments, Description, Heading, Word};
use crate::excerpt::excerpt;
use crate::source::{Sources, Span};
use symbols::{Side, Symbols};

/// How many characters of each side of a rule the outline shows. It only keeps that on one line.
const LONGEST_SHOWN: usize = 60;

const CHAR: Word = Word::new("char", "In a pattern, `char` matches any one literal.");
const STDIN: Word = Word::new(
    "stdin",
    "In a replacement, `stdin` is the next byte of the input. At its end, the whole replacement is `eof`.",
);
const STDOUT: Word = Word::new(
    "stdout",
    "In a replacement, `stdout` writes the literals of the match, and leaves no symbol.",
);

pub(super) fn describe(context: &mut Context, description: &mut Description) {
    description.analysis.words = &[CHAR, STDIN, STDOUT];
    let lexemes = parse::lex(&context.sources.main(), &mut Report::default());
    describe_tokens(&lexemes, description);
    let spans: Vec<Span> = lexemes.iter().map(|lexeme| lexeme.span).collect();
    Comments::between(&spans, &context.sources, description);
    let Ok(program) = parse::parse(context) else { return };
    let _ = check::check(&program, context);

    let sources = &context.sources;
    add_outline(&program, sources, description);
    let mut symbols = Symbols::new(sources, description);
    for rule in &program.rules {
        for item in &rule.replacement {
            symbols.add(&item.kind, item.span, Side::Made, rule.span);
        }
        for item in rule.pattern.items() {
            symbols.add(&item.kind, item.span, Side::Matched, rule.span);
        }
    }
    if let Some(start) = span_of_start(&program) {
        for item in &program.start {
            symbols.add(&item.kind, item.span, Side::Initial, start);
        }
    }
    for &rule in &program.unread {
        let mut side = Side::Made;
        let later = &lexemes[lexemes.partition_point(|lexeme| lexeme.span < rule.before())..];
        for lexeme in later.iter().take_while(|lexeme| rule.contains(lexeme.span)) {
            match &lexeme.token {
                Token::Item(kind) => symbols.add(kind, lexeme.span, side, rule),
                Token::Sign('=') => side = Side::Matched,
                Token::Sign(_) | Token::Invalid | Token::End => {}
            }
        }
    }
    symbols.finish();
    description.analysis.unread = program.unread;
}

fn describe_tokens(lexemes: &[Lexeme], description: &mut Description) {
    for Lexeme { token, span } in lexemes {
        let (category, meaning) = match token {
            Token::Item(ItemKind::Literal(_)) => (Category::Text, None),
            Token::Item(ItemKind::Char) => (Category::Keyword, Some(CHAR.meaning)),
            Token::Item(ItemKind::Stdin) => (Category::Keyword, Some(STDIN.meaning)),
            Token::Item(ItemKind::Stdout) => (Category::Keyword, Some(STDOUT.meaning)),
            Token::Item(ItemKind::Captured) => (
                Category::Keyword,
                Some(
                    "The symbols of a capture: the first `?` is the first `{ }`, and so on, round and round.",
                ),
            ),
            Token::Sign('\n' | ';')
            | Token::Item(ItemKind::Name(_))
            | Token::Invalid
            | Token::End => continue,
            Token::Sign(sign) => (Category::Operator, meaning_of_sign(*sign)),
        };
        description.paint(*span, category);
        if let Some(meaning) = meaning {
            description.note(*span, meaning);
        }
    }
}

fn meaning_of_sign(sign: char) -> Option<&'static str> {
    Some(match sign {
        '=' => "Each match of the pattern on the right is replaced by what stands on the left.",
        '.' => "The rules end here, and the initial sequence follows.",
        '[' | ']' => "An optional part.",
        '{' | '}' => "A capture, which a `?` in the replacement stands for.",
        _ => return None,
    })
}

fn span_of_start(program: &Program) -> Option<Span> {
    Some(program.start.first()?.span.to(program.start.last()?.span))
}

/// A rule has no name, so it is listed under what it makes.
fn add_outline(program: &Program, sources: &Sources, description: &mut Description) {
    let shown = |span| excerpt(sources.text(span), LONGEST_SHOWN);
    let outline = &mut description.analysis.outline;
    for rule in &program.rules {
        let made = rule.replacement.last().map(|last| rule.span.before().to(last.span));
        outline.push(Heading {
            name: made.map_or("(nothing)".into(), shown),
            detail: format!("= {}", shown(rule.pattern.span())),
            category: Category::Function,
            span: rule.span,
            name_span: made.unwrap_or(rule.span),
        });
    }
    if let Some(span) = span_of_start(program) {
        let name = "(initial sequence)".into();
        outline.push(Heading {
            name,
            detail: shown(span),
            category: Category::Constant,
            span,
            name_span: span,
        });
    }
}
