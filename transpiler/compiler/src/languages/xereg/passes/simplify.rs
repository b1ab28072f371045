//! Flattens what parentheses nested, and merges neighbouring characters in a choice into a class. A
//! repetition of a repetition becomes one, since each `+` would double the automaton.
//!
//! ```text
//! (a|(b|c))+*
//! ```
//! ```text
//! zero or more
//!   one or more
//!     choice
//!       'a'
//!       choice
//!         'b'
//!         'c'
//! ```
//! ```text
//! zero or more
//!   class a-c
//! ```

use crate::languages::xereg::ir::{Kind, Node, Program, merge_runs, union};
use crate::walk::TreeMut;
use std::mem::take;

pub(super) fn run(program: &mut Program) {
    program.for_each_root(&mut |root, _| simplify(root));
}

pub(super) fn simplify(root: &mut Node) {
    root.rewrite(&mut |node| {
        match &mut node.kind {
            Kind::Sequence(items) => flatten_sequence(items),
            Kind::Choice(options) => {
                flatten_choice(options);
                merge_runs(options, Node::is_character, class);
            }
            Kind::Repeat { body, required } => unstack(body, required),
            _ => {}
        }
        if let Kind::Sequence(parts) | Kind::Choice(parts) = &mut node.kind
            && let [only] = &mut parts[..]
        {
            *node = only.take();
        }
    });
}

fn flatten_sequence(items: &mut Vec<Node>) {
    if !items.iter().any(|item| matches!(item.kind, Kind::Sequence(_))) {
        return;
    }
    for item in take(items) {
        match item.kind {
            Kind::Sequence(inner) => items.extend(inner),
            _ => items.push(item),
        }
    }
}

fn flatten_choice(options: &mut Vec<Node>) {
    for option in take(options) {
        match option.kind {
            Kind::Choice(inner) => options.extend(inner),
            _ => options.push(option),
        }
    }
}

fn class(options: &[Node]) -> Kind {
    match options {
        [only] => only.kind.clone(),
        _ => Kind::Set(union(options)),
    }
}

/// `x++` is `x+`, and with a `*` in either place it is `x*`.
fn unstack(body: &mut Node, required: &mut bool) {
    if let Kind::Repeat { body: inner, required: inner_required } = &mut body.kind
        && only_consumes(inner)
    {
        *required &= *inner_required;
        *body = inner.take();
    }
}

/// Whether every match of `node` consumes, and has no other effect.
fn only_consumes(node: &Node) -> bool {
    match &node.kind {
        Kind::Sequence(parts) | Kind::Choice(parts) => {
            !parts.is_empty() && parts.iter().all(only_consumes)
        }
        _ => node.is_character(),
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::xereg::STAGES;
    use crate::languages::xereg::passes::assert_unchanged;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn characters_do_not_pass_another_option() {
        assert_unchanged("simplify", &["a|bc|b"]);
    }

    #[test]
    fn rounds_that_can_be_empty_or_define_stay_stacked() {
        assert_unchanged("simplify", &["(a|)+*", "(a (g ~ b))++"]);
    }
}
