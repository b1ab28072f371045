//! Spells out a short rule without repetition as the few ways in which it can match. In each of
//! them, every symbol of the replacement has a known origin.

use crate::automata::SymbolSet;
use crate::languages::grammar::ir::{Pattern, Piece, Rule};
use std::ops::Range;

/// The most symbols in a match, or in what replaces it. The runtime has the same limit.
const LONGEST: usize = 16;
const MOST_SHAPES: usize = 8;

#[derive(Clone)]
pub(crate) struct Shape {
    pub(crate) classes: Vec<SymbolSet>,
    pub(crate) replacement: Vec<Origin>,
}

/// Where one symbol of a replacement comes from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Origin {
    Symbol(u32),
    /// This offset in the match.
    Matched(usize),
    Input,
}

#[derive(Clone, Default)]
struct Path {
    classes: Vec<SymbolSet>,
    captures: Vec<(usize, Range<usize>)>,
}

/// The shapes of `rule`, or none if they would be too many or too long.
pub(super) fn shapes(rule: &Rule) -> Vec<Shape> {
    let paths = extend(Path::default(), &rule.pattern).unwrap_or_default();
    let paths = paths.into_iter().filter(|path| !path.classes.is_empty());
    paths.map(|path| shape(path, rule)).collect::<Option<_>>().unwrap_or_default()
}

/// The ways in which `path` can go on through `pattern`.
fn extend(mut path: Path, pattern: &Pattern) -> Option<Vec<Path>> {
    match pattern {
        Pattern::Star(_) | Pattern::Plus(_) => None,
        Pattern::Class(class) => {
            path.classes.push(class.clone());
            (path.classes.len() <= LONGEST).then(|| vec![path])
        }
        Pattern::Sequence(parts) => parts.iter().try_fold(vec![path], |paths, part| {
            gather(paths.into_iter().map(|path| extend(path, part)))
        }),
        Pattern::Choice(options) => gather(options.iter().map(|part| extend(path.clone(), part))),
        Pattern::Optional(part) => gather([extend(path.clone(), part), Some(vec![path])]),
        Pattern::Capture(number, part) => {
            let start = path.classes.len();
            let mut paths = extend(path, part)?;
            for path in &mut paths {
                path.captures.push((*number, start..path.classes.len()));
            }
            Some(paths)
        }
    }
}

fn gather(groups: impl IntoIterator<Item = Option<Vec<Path>>>) -> Option<Vec<Path>> {
    groups.into_iter().try_fold(Vec::new(), |mut all, group| {
        all.extend(group?);
        (all.len() <= MOST_SHAPES).then_some(all)
    })
}

fn shape(Path { classes, captures }: Path, rule: &Rule) -> Option<Shape> {
    let mut replacement = Vec::new();
    for piece in &rule.replacement {
        match *piece {
            Piece::Symbol(code) => replacement.push(Origin::Symbol(code)),
            Piece::Input => replacement.push(Origin::Input),
            Piece::Capture(number) => {
                let held = captures.iter().filter(|capture| capture.0 == number);
                replacement.extend(held.flat_map(|capture| capture.1.clone()).map(Origin::Matched));
            }
        }
        if replacement.len() > LONGEST {
            return None;
        }
    }
    Some(Shape { classes, replacement })
}
