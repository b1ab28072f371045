//! Which expressions only copy their input.

use crate::bug::bug;
use crate::languages::redivider::ir::{Expr, ParserId, Role};
use index_vec::IndexVec;

/// Whether the result of `expr` is the text that it consumes. `parsers` says that of each parser.
pub(super) fn is_verbatim(expr: &Expr, parsers: &IndexVec<ParserId, bool>) -> bool {
    match expr {
        Expr::Text(text) => text.is_empty(),
        Expr::Consumed(_) => true,
        Expr::Variable(_) | Expr::Match(_) | Expr::Scan(_) | Expr::Passed(_) | Expr::Within(_) => {
            false
        }
        Expr::Call(call) => parsers[call.parser],
        Expr::Choice(alternatives) => {
            alternatives.iter().all(|alternative| is_verbatim(&alternative.expr, parsers))
        }
        Expr::Sequence(steps) => steps.iter().all(|step| match step.role {
            Role::Append => is_verbatim(&step.expr, parsers),
            // Any other such step may consume what the result then lacks.
            Role::Bind(_) | Role::Discard | Role::Skip => matches!(step.expr, Expr::Passed(_)),
        }),
        Expr::Dispatch(_) | Expr::Part(_) => bug("specialize comes before dispatch and outline"),
    }
}
