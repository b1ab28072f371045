//! Builds no result that nobody uses. Each parser gets a variant that only consumes, and a variable
//! or a parameter that is never read is dropped. A part whose result is just what it consumes runs
//! in that way too, and is then copied at once.
//!
//! ```text
//! main: { blank; /a/ + /b/ | /c/ }.
//! blank: / */.
//! ```
//! ```text
//! discard call blank (soft)
//! choice (hard: `a`, `c`)
//!   sequence
//!     /a/ (soft)
//!     /b/ (hard: `b`)
//!   /c/
//! ```
//! ```text
//! skip call blank.skip (soft)
//! consumed (hard: `a`, `c`)
//!   choice
//!     sequence
//!       skip match /a/ (soft)
//!       skip match /b/ (hard: `b`)
//!     match /c/
//! ```

mod variant;
mod verbatim;

use crate::bug::OrBug;
use crate::languages::redivider::ir::{Expr, ParserId, Program};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};
use std::mem::take;
use variant::{Parameters, Variants};

pub(super) fn run(program: &mut Program) {
    let calls = program.call_graph();
    let count = program.parsers.len();
    let verbatim = calls.solve(index_vec![true; count], |id, verbatim| {
        verbatim::is_verbatim(&program.parsers[id].body, verbatim)
    });
    // A parameter that is only passed on is read if the callee reads it, so this is a fixed point too.
    let parameters = calls.solve(index_vec![Parameters::default(); count], |id, parameters| {
        let variants = Variants { verbatim: &verbatim, parameters };
        Parameters {
            with_result: variants.of(&program.parsers[id], true).parameters,
            without_result: variants.of(&program.parsers[id], false).parameters,
        }
    });

    let variants = Variants { verbatim: &verbatim, parameters: &parameters };
    let originals = take(&mut program.parsers);
    for builds_result in [true, false] {
        for original in &originals {
            program.parsers.push(variants.of(original, builds_result));
        }
    }
    remove_uncalled_variants(program);
    for variant in &program.parsers.raw[count..] {
        let first = program.firsts.parsers[variant.declaration.parser()].clone();
        program.firsts.parsers.push(first);
    }
}

/// Those that build a result stay, and keep their ids, since a host can call each.
fn remove_uncalled_variants(program: &mut Program) {
    let public = program.declarations.indices().map(|declaration| declaration.parser());
    let is_called = program.call_graph().reached_from(public);
    let mut new_ids: IndexVec<ParserId, Option<ParserId>> = index_vec![None; is_called.len()];
    for (id, parser) in take(&mut program.parsers).into_iter_enumerated() {
        if is_called[id] {
            new_ids[id] = Some(program.parsers.push(parser));
        }
    }
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| {
            if let Expr::Call(call) = expr {
                call.parser = new_ids[call.parser].or_bug("a parser that is called is kept");
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_result_that_is_used_and_rearranged_is_built() {
        STAGES.assert_unchanged("specialize", "main: { x: /a/; y: /b/; y + x }.");
    }

    #[test]
    fn only_a_recursive_parser_keeps_an_unread_parameter() {
        let after = STAGES.change("specialize", "f(_x): /a/. g(y): /a/ + g(y + y).").after;
        assert!(after.contains("parser f\n") && after.contains("parser g(y)"), "{after}");
    }
}
