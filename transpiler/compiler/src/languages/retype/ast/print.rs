//! `esoforge tree`: which function takes which arguments, with types.

use super::Program;
use crate::languages::retype::{check, ir};
use crate::source::Sources;

/// The listing also shows what the source only implies: the parameters that a call leaves open, and
/// each use of a string as another type. Lowering spells out just those, and cannot fail.
pub(crate) fn print(program: &Program, sources: &Sources) -> String {
    ir::print(&check::lower(program, sources), sources)
}
