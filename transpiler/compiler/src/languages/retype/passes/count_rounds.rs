//! Finds the loops over single characters whose step does not look at them. The string then need
//! not be taken apart, and a gathered loop that adds a literal becomes one repetition of it.
//!
//! ```text
//! ^i $i: `' .* t ^c `$t x'
//! ```
//!
//! ```text
//! loop: [() (.* x)]
//! ```
//!
//! ```text
//! loop: [() (.* x)] [counted]
//! ```

use crate::languages::retype::ir::{Iteration, Kind, Program};
use crate::walk::TreeMut;

pub(super) fn run(Program { main, types, .. }: &mut Program) {
    main.body.rewrite(&mut |expr| {
        if let Kind::Loop(fold) = &mut expr.kind
            && fold.iteration == Iteration::Pieces
        {
            let round = types.facts(types.rounds(fold.subject.ty).body);
            let gives_literal = matches!(fold.steps[0].lambda.body.kind, Kind::Literal(_));
            if round.characters() == Some(1) && (round.is_constant || gives_literal) {
                fold.iteration = Iteration::Counted;
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;
    use crate::languages::retype::passes::leaves_alone;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn rounds_that_are_used_or_longer_are_not_counted() {
        assert!(leaves_alone("count_rounds", "^i $i: `' .*t ^c `$t $c'"));
        assert!(leaves_alone("count_rounds", "^i (ab)* u: `ab' $u: `' .*t `$t x'"));
    }
}
