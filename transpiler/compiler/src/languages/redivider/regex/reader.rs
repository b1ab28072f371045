//! Reads the `regex` crate's dialect, with look-around and back-references added.
//!
//! Each construct that `regex-syntax` refuses is replaced by a plain one of the same length, and is
//! put back into the tree as an [`Extension`].

use super::extension::{Extension, GroupNumber, LookAround};
use crate::context::MAX_NESTING;
use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::{self, Hir};
use std::collections::HashMap;
use std::ops::Range;

/// Each look-around or back-reference costs another parse of the whole regex, so this guards against
/// quadratic time. The manual gives the number.
const MOST_EXTENSIONS: usize = 200;
/// One level of ours is up to four of `regex-syntax`: group, alternation, sequence and repetition.
/// So this refuses nothing that our own limit allows.
const MOST_SYNTAX_LEVELS: u32 = 4 * (MAX_NESTING as u32 + 1);

pub(super) struct Reading {
    pub(super) hir: Hir,
    /// Whether it is written as alternatives, with no brackets around them.
    pub(super) is_alternation: bool,
    /// The places of the `+` in the likes of `a*+`, which other dialects read as possessive.
    pub(super) stacked_pluses: Vec<Range<usize>>,
}

pub(super) struct Fault {
    pub(super) range: Range<usize>,
    pub(super) message: String,
}

pub(super) fn read(text: String) -> Result<Reading, Fault> {
    let mut reader = Reader { text, ..Reader::default() };
    let mut ast = reader.parse()?;
    reader.survey(&mut ast, 0)?;
    reader.restore_extensions(&mut ast)?;
    // The stand-in for the `\1` of `[\1]` is no node of the tree, so its reference is left over.
    if let Some(reference) = reader.references.first() {
        let message = "a class cannot hold a back-reference".into();
        return Err(Fault { range: reference.range.clone(), message });
    }
    let hir = hir::translate::Translator::new()
        .translate(&reader.text, &ast)
        .map_err(|error| fault(error.span(), error.kind().to_string()))?;
    let is_alternation = matches!(ast, Ast::Alternation(_));
    Ok(Reading { hir, is_alternation, stacked_pluses: reader.stacked_pluses })
}

#[derive(Default)]
struct Reader {
    text: String,
    /// From left to right, until they are back in the tree.
    look_arounds: Vec<Opening>,
    /// Likewise.
    references: Vec<Reference>,
    /// The number of each group, by its name and by that number.
    groups: HashMap<String, GroupNumber>,
    stacked_pluses: Vec<Range<usize>>,
}

struct Opening {
    /// Of its `(`.
    offset: usize,
    look: LookAround,
}

struct Reference {
    range: Range<usize>,
    /// A name or a number.
    group: String,
}

impl Reader {
    fn parse(&mut self) -> Result<Ast, Fault> {
        loop {
            let mut parser = ParserBuilder::new().nest_limit(MOST_SYNTAX_LEVELS).build();
            let error = match parser.parse(&self.text) {
                Ok(ast) => return Ok(ast),
                Err(error) => error,
            };
            match error.kind() {
                ErrorKind::NestLimitExceeded(_) => return Err(too_deep(error.span())),
                ErrorKind::UnsupportedLookAround => self.replace_look_around(range(error.span())),
                kind => match self.back_reference_at(error.span().start.offset) {
                    Some(reference) => self.replace_back_reference(reference),
                    None => return Err(fault(error.span(), kind.to_string())),
                },
            }
            if self.look_arounds.len() + self.references.len() > MOST_EXTENSIONS {
                let message =
                    format!("it has more than {MOST_EXTENSIONS} look-arounds and back-references");
                return Err(fault(error.span(), message));
            }
        }
    }

    fn replace_look_around(&mut self, opening: Range<usize>) {
        let text = &self.text[opening.clone()];
        let behind = text.ends_with("<=") || text.ends_with("<!");
        let look = LookAround { behind, negated: text.ends_with('!') };
        self.look_arounds.push(Opening { offset: opening.start, look });
        let plain = if behind { "?u:" } else { "?:" };
        self.text.replace_range(opening.end - plain.len()..opening.end, plain);
    }

    /// The `\1`, `\k<name>` or `(?P=name)` that a complaint at `offset` is about, if any.
    fn back_reference_at(&self, offset: usize) -> Option<Reference> {
        // The complaint about `(?P=name)` points at its `P`.
        let is_python_style = self.text[offset..].starts_with("P=");
        let start = if is_python_style { offset.checked_sub(2)? } else { offset };
        let text = self.text.get(start..)?;
        let reference = |length: usize, group: &str| Reference {
            range: start..start + length,
            group: group.into(),
        };
        for (opening, closing) in [(r"\k<", '>'), ("(?P=", ')')] {
            if let Some(rest) = text.strip_prefix(opening) {
                let (name, _) = rest.split_once(closing)?;
                return Some(reference(opening.len() + name.len() + 1, name));
            }
        }
        let rest = text.strip_prefix('\\')?;
        let digit_count = rest.bytes().take_while(u8::is_ascii_digit).count();
        let is_number = digit_count > 0 && !rest.starts_with('0');
        is_number.then(|| reference(1 + digit_count, &rest[..digit_count]))
    }

    fn replace_back_reference(&mut self, reference: Reference) {
        // It has to be one atom, since an operator may follow. So a short one becomes a character
        // with that many bytes.
        let plain = match reference.range.len() {
            2 => "é".into(),
            3 => "€".into(),
            4 => "𝄞".into(),
            length => format!("(?:{})", "x".repeat(length - "(?:)".len())),
        };
        self.text.replace_range(reference.range.clone(), &plain);
        self.references.push(reference);
    }

    /// Checks the nesting, and collects the groups and the stacked `+`.
    fn survey(&mut self, ast: &mut Ast, mut depth: usize) -> Result<(), Fault> {
        if depth > MAX_NESTING {
            return Err(too_deep(ast.span()));
        }
        match ast {
            Ast::Group(group) => {
                depth += 1;
                if let Some(index) = group.capture_index() {
                    self.groups.insert(index.to_string(), GroupNumber(index));
                }
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.groups.insert(name.name.clone(), GroupNumber(name.index));
                }
            }
            Ast::Repetition(outer)
                if outer.op.kind == ast::RepetitionKind::OneOrMore
                    && matches!(*outer.ast, Ast::Repetition(_)) =>
            {
                self.stacked_pluses.push(range(&outer.op.span));
            }
            _ => {}
        }
        for part in parts(ast) {
            self.survey(part, depth)?;
        }
        Ok(())
    }

    fn restore_extensions(&mut self, ast: &mut Ast) -> Result<(), Fault> {
        let span = *ast.span();
        let offset = span.start.offset;
        if matches!(ast, Ast::Literal(_) | Ast::Group(_))
            && let Some(position) =
                self.references.iter().position(|each| each.range.start == offset)
        {
            let reference = self.references.remove(position);
            *ast = self.back_reference_node(reference, span)?;
            return Ok(());
        }
        if let Ast::Group(group) = ast
            && let Some(position) = self.look_arounds.iter().position(|each| each.offset == offset)
        {
            let look = self.look_arounds.remove(position).look;
            group.kind = capture(Extension::LookAround(look));
        }
        for part in parts(ast) {
            self.restore_extensions(part)?;
        }
        Ok(())
    }

    fn back_reference_node(&self, reference: Reference, span: ast::Span) -> Result<Ast, Fault> {
        let Some(&group) = self.groups.get(&reference.group) else {
            let message = format!("there is nothing called {} to refer back to", reference.group);
            return Err(Fault { range: reference.range, message });
        };
        let letter = Ast::literal(ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: 'a' });
        let kind = capture(Extension::BackReference { group });
        Ok(Ast::group(ast::Group { span, kind, ast: Box::new(letter) }))
    }
}

fn capture(extension: Extension) -> ast::GroupKind {
    ast::GroupKind::CaptureIndex(extension.capture_index())
}

fn parts(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Concat(sequence) => &mut sequence.asts,
        Ast::Alternation(options) => &mut options.asts,
        _ => &mut [],
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn fault(span: &ast::Span, message: String) -> Fault {
    Fault { range: range(span), message }
}

fn too_deep(span: &ast::Span) -> Fault {
    let message = format!("it is nested deeper than the limit of {MAX_NESTING}");
    fault(&ast::Span::splat(span.start), message)
}
