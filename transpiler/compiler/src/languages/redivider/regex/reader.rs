//! Reads the `regex` crate's dialect, with look-around and back-references added.
//!
//! Each construct that `regex-syntax` refuses is replaced by a plain one of the same length, and is
//! put back into the tree as an [`Extension`].

use super::extension::{Extension, LookAround};
use crate::context::MAX_NESTING;
use regex_syntax::ast::{self, Ast, ErrorKind};
use regex_syntax::hir::{self, Hir};
use std::collections::{BTreeMap, HashMap};
use std::ops::Range;

/// Each look-around or back-reference costs another parse of the whole regex.
const MOST_EXTENSIONS: usize = 200;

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
    if let Some((_, Reference { range, .. })) = reader.references.pop_first() {
        return Err(Fault { range, message: "a class cannot hold a back-reference".into() });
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
    /// By the offset of their `(`.
    look_arounds: HashMap<usize, LookAround>,
    /// By their offset, until they are back in the tree.
    references: BTreeMap<usize, Reference>,
    /// The number of each group, by its name and by that number.
    groups: HashMap<String, u32>,
    stacked_pluses: Vec<Range<usize>>,
}

struct Reference {
    range: Range<usize>,
    /// A name or a number.
    group: String,
}

impl Reader {
    fn parse(&mut self) -> Result<Ast, Fault> {
        loop {
            // One level of ours is up to four of theirs: group, alternation, sequence, repetition.
            let mut parser =
                ast::parse::ParserBuilder::new().nest_limit(4 * MAX_NESTING as u32 + 4).build();
            let error = match parser.parse(&self.text) {
                Ok(ast) => return Ok(ast),
                Err(error) => error,
            };
            match error.kind() {
                ErrorKind::NestLimitExceeded(_) => return Err(too_deep(error.span())),
                ErrorKind::UnsupportedLookAround => self.replace_look_around(range(error.span())),
                _ if self.replace_back_reference(error.span().start.offset) => {}
                kind => return Err(fault(error.span(), kind.to_string())),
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
        self.look_arounds
            .insert(opening.start, LookAround { behind, negated: text.ends_with('!') });
        let plain = if behind { "?u:" } else { "?:" };
        self.text.replace_range(opening.end - plain.len()..opening.end, plain);
    }

    /// Whether the complaint at `offset` was about a back-reference.
    fn replace_back_reference(&mut self, offset: usize) -> bool {
        // The complaint about `(?P=name)` points at its `P`.
        let is_python_style = self.text[offset..].starts_with("P=");
        let start = if is_python_style { offset.saturating_sub(2) } else { offset };
        let Some((length, group)) = self.text.get(start..).and_then(back_reference) else {
            return false;
        };
        // It has to be one atom, since an operator may follow.
        let plain = match length {
            2 => "é".into(),
            3 => "€".into(),
            4 => "𝄞".into(),
            _ => format!("(?:{})", "x".repeat(length - 4)),
        };
        let range = start..start + length;
        self.text.replace_range(range.clone(), &plain);
        self.references.insert(start, Reference { range, group });
        true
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
                    self.groups.insert(index.to_string(), index);
                }
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.groups.insert(name.name.clone(), name.index);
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
        parts(ast).iter_mut().try_for_each(|part| self.survey(part, depth))
    }

    fn restore_extensions(&mut self, ast: &mut Ast) -> Result<(), Fault> {
        let span = *ast.span();
        let capture =
            |extension: Extension| ast::GroupKind::CaptureIndex(extension.capture_index());
        if matches!(ast, Ast::Literal(_) | Ast::Group(_))
            && let Some(reference) = self.references.remove(&span.start.offset)
        {
            let Some(&group) = self.groups.get(&reference.group) else {
                let message =
                    format!("there is nothing called {} to refer back to", reference.group);
                return Err(Fault { range: reference.range, message });
            };
            let letter = ast::Literal { span, kind: ast::LiteralKind::Verbatim, c: 'a' };
            let kind = capture(Extension::BackReference { group });
            *ast = Ast::group(ast::Group { span, kind, ast: Box::new(Ast::literal(letter)) });
            return Ok(());
        }
        if let Ast::Group(group) = ast
            && let Some(&look) = self.look_arounds.get(&span.start.offset)
        {
            group.kind = capture(Extension::LookAround(look));
        }
        parts(ast).iter_mut().try_for_each(|part| self.restore_extensions(part))
    }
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

/// The length and the group of the `\1`, `\k<name>` or `(?P=name)` that `text` starts with.
fn back_reference(text: &str) -> Option<(usize, String)> {
    for (opening, closing) in [(r"\k<", '>'), ("(?P=", ')')] {
        if let Some((name, _)) =
            text.strip_prefix(opening).and_then(|rest| rest.split_once(closing))
        {
            return Some((opening.len() + name.len() + 1, name.to_owned()));
        }
    }
    let digits: String =
        text.strip_prefix('\\')?.chars().take_while(char::is_ascii_digit).collect();
    digits.starts_with(|first| first != '0').then(|| (1 + digits.len(), digits))
}
