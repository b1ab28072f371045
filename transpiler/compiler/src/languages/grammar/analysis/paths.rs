//! The ways through a pattern without repetition.

use crate::languages::grammar::ir::{Capture, CaptureId, Class, LONGEST_SHAPE, Pattern};
use std::ops::Range;

/// Each `[ ]` doubles the paths, and each path has code of its own. This bounds that code.
const MOST_PATHS: usize = 8;

/// One way through the start of a pattern.
#[derive(Clone, Default)]
pub(crate) struct Path<'a> {
    pub(crate) classes: Vec<&'a Class>,
    pub(crate) captures: Vec<Captured>,
}

#[derive(Clone)]
pub(crate) struct Captured {
    pub(crate) capture: CaptureId,
    pub(crate) offsets: Range<usize>,
}

/// The preferred one comes first. `None` if it repeats, or they would be too many or too long.
pub(crate) fn paths(pattern: &Pattern) -> Option<Vec<Path<'_>>> {
    extend(Path::default(), pattern)
}

/// The ways in which `path` can go on through `pattern`, the preferred one first.
fn extend<'a>(mut path: Path<'a>, pattern: &'a Pattern) -> Option<Vec<Path<'a>>> {
    match pattern {
        Pattern::Star(_) | Pattern::Plus(_) => None,
        Pattern::Class(class) => {
            path.classes.push(class);
            (path.classes.len() <= LONGEST_SHAPE).then(|| vec![path])
        }
        Pattern::Sequence(parts) => {
            let mut paths = vec![path];
            for part in parts {
                paths = gather(paths.into_iter().map(|path| extend(path, part)))?;
            }
            Some(paths)
        }
        Pattern::Choice(options) => gather(options.iter().map(|part| extend(path.clone(), part))),
        Pattern::Optional(part) => gather([extend(path.clone(), part), Some(vec![path])]),
        Pattern::Capture(Capture { id, part }) => {
            let start = path.classes.len();
            let mut paths = extend(path, part)?;
            for path in &mut paths {
                path.captures.push(Captured { capture: *id, offsets: start..path.classes.len() });
            }
            Some(paths)
        }
    }
}

fn gather<'a>(groups: impl IntoIterator<Item = Option<Vec<Path<'a>>>>) -> Option<Vec<Path<'a>>> {
    let mut paths = Vec::new();
    for group in groups {
        paths.extend(group?);
        if paths.len() > MOST_PATHS {
            return None;
        }
    }
    Some(paths)
}
