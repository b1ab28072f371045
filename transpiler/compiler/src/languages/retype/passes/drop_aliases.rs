//! Uses a variable itself in place of another that is only a name for it.
//!
//! Such a let is how a program gives a string the type to take it apart by. The colon keeps that
//! type, and the later passes see which string it is, and what its own type says.
//!
//! ```text
//! ^i [(a .*) .*] k: $i $k: ^m $m ^o b
//! ```
//!
//! ```text
//! let $k: [(a .*) .*]
//!   $i: .*
//! select: [(a .*) b]
//!   $k: [(a .*) .*]
//! ```
//!
//! ```text
//! select: [(a .*) b]
//!   $i: .*
//! ```

use crate::languages::retype::ir::{Kind, Program, Statement, VariableId};
use crate::walk::{Tree, TreeMut};
use std::collections::HashMap;
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    let mut originals: HashMap<VariableId, VariableId> = HashMap::new();
    // A let comes before its uses, so the original of each is known by then.
    for statement in program.main.body.nodes().flat_map(|expr| expr.statements()) {
        if let Statement::Let(alias, value) = statement
            && let Some(named) = value.as_variable()
        {
            originals.insert(*alias, *originals.get(&named).unwrap_or(&named));
        }
    }
    let rename = |id: &mut VariableId| *id = *originals.get(id).unwrap_or(id);
    program.main.body.rewrite(&mut |expr| match &mut expr.kind {
        Kind::Variable(id) => rename(id),
        Kind::Block(statements, result) => {
            statements.retain_mut(|statement| {
                if let Statement::Check(_, id) | Statement::LogValue(_, id) = statement {
                    rename(id);
                }
                !matches!(statement, Statement::Let(id, _) if originals.contains_key(id))
            });
            *expr = result.take().after(take(statements));
        }
        _ => {}
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_let_with_a_check_stays() {
        STAGES.assert_unchanged("drop_aliases", "\\Vretype2d\n^i a* k: $i $k");
    }
}
