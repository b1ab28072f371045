//! Works out the [`Follow`] of every node, from the end of each search back, and across calls. With it,
//! `regular` and `commit` can tell that the rest of the match rules a way out, or never needs another.
//!
//! ```text
//! a b
//! ```
//! ```text
//! sequence [a, size 3]
//!   'a' [a, size 1]
//!   'b' [b, size 1]
//! ```
//! ```text
//! sequence [a, size 3] {sure}
//!   'a' [a, size 1] {b}
//!   'b' [b, size 1] {sure}
//! ```

use crate::graph::Worklist;
use crate::languages::xereg::analysis::call_graph;
use crate::languages::xereg::ir::{Facts, Follow, FunctionId, Kind, Lookahead, Node, Program};
use crate::walk::TreeMut;
use index_vec::{IndexVec, index_vec};

/// After a round that has consumed nothing. It is refused, whatever the next byte is.
const REFUSED: Follow = Follow { can_fail: true, first: Lookahead::ALL, can_be_sure: false };

struct Annotator {
    /// For each function, over all its calls so far.
    functions: IndexVec<FunctionId, Follow>,
    changed: Worklist<FunctionId>,
}

pub(super) fn run(program: &mut Program) {
    let mut callers_first = call_graph(program).postorder();
    callers_first.reverse();
    let mut annotator = Annotator {
        functions: index_vec![Follow::NOWHERE; program.functions.len()],
        changed: Worklist::new(callers_first),
    };
    annotator.annotate(&mut program.main, Follow::DONE);
    while let Some(function) = annotator.changed.pop() {
        annotator.annotate(&mut program.functions[function].body, annotator.functions[function]);
    }
}

impl Annotator {
    fn annotate(&mut self, node: &mut Node, follow: Follow) {
        node.follow = follow;
        let of_parts = match &mut node.kind {
            Kind::Sequence(items) => return self.annotate_sequence(items, follow),
            Kind::Choice(_) | Kind::Condition { .. } => follow,
            Kind::Repeat { body, .. } => after_round(body.facts, follow),
            Kind::Call { function, .. } => {
                self.add_call(*function, follow);
                Follow::UNKNOWN
            }
            Kind::Complement(_) | Kind::Without(_) => Follow::UNKNOWN,
            // The parts of these are matches of their own, or texts.
            Kind::Define { .. } | Kind::Search(_) => Follow::DONE,
            Kind::OneOf { .. } | Kind::Edited { .. } | Kind::Joined(_) => Follow::DONE,
            Kind::Char(_) | Kind::Set(_) | Kind::Start | Kind::End | Kind::Stop => return,
            Kind::Parameter | Kind::AnyOrder(_) | Kind::Regular(_) => return,
            Kind::Literal(_) | Kind::Group(_) | Kind::Jump(_) => return,
        };
        for part in node.parts_mut() {
            self.annotate(part, of_parts);
        }
    }

    fn annotate_sequence(&mut self, items: &mut [Node], mut follow: Follow) {
        for item in items.iter_mut().rev() {
            self.annotate(item, follow);
            follow = follow.preceded_by(item.facts);
        }
    }

    fn add_call(&mut self, function: FunctionId, follow: Follow) {
        let widened = self.functions[function].or(follow);
        if widened != self.functions[function] {
            self.functions[function] = widened;
            self.changed.push(function);
        }
    }
}

/// What follows one `round` of a repetition, which is itself before `follow`.
fn after_round(round: Facts, follow: Follow) -> Follow {
    let more_rounds = follow.preceded_by(round.repeated(false));
    if round.can_be_empty { more_rounds.or(REFUSED) } else { more_rounds }
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    fn line_of_x(source: &str) -> String {
        let after = STAGES.change("follow", source).after;
        after.lines().find(|line| line.contains("'x'")).unwrap().to_owned()
    }

    #[test]
    fn a_function_is_followed_by_what_follows_any_call() {
        assert!(line_of_x("[f ~ ø @≠ x] f a | f b | f").ends_with("{a-b or sure}"));
    }

    #[test]
    fn nothing_is_known_after_an_argument_or_in_a_complement() {
        assert!(line_of_x("[f ~ p @p ≠] {f.x} a").ends_with(']'));
        assert!(line_of_x("x¯ a").ends_with(']'));
    }
}
