//! Keeps the build of a large program short. rustc took minutes for one function with 2,000 live
//! variables, so a long body is cut into parts that are functions of their own. A variable that two
//! parts share moves into the parser's frame. In a program that is large as a whole, rustc is also
//! told to inline nothing.
//!
//! ```text
//! main: f(/a/) + f(/b/) + f(/c/) + f(/d/) + f(/e/) + f(/f/) + f(/g/) + f(/h/) + f(/i/).
//! f(x): x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x+x.
//! ```
//! ```text
//! sequence
//!   x:stretch = /a/ (soft)
//!   x:stretch
//! ```
//! ```text
//! sequence
//!   part (soft)
//!     sequence
//!       x:stretch = /a/ (soft)
//!       x:stretch
//! ```

use crate::languages::redivider::ir::{
    Alternative, Expr, Failure, Parser, Program, Role, SlotId, Step, VariableId,
};
use crate::outline::{Outliner, outline, shorten_list};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, define_index_type, index_vec};

/// In nodes of the whole program. Each inlined append is much code for rustc, and this guards
/// against thousands of them. The benchmark's programs are all far smaller.
const LARGEST_INLINED: usize = 3000;
/// A list of this many items fits into a function even if none is large enough to be moved out.
const LONGEST_LIST: usize = Parts::LARGEST / Parts::SMALLEST;

pub(super) fn run(program: &mut Program) {
    let mut total_size = 0;
    for parser in &mut program.parsers {
        let size = parser.body.size();
        if size > Parts::LARGEST {
            outline(&mut parser.body, &mut Parts);
            share_variables(parser);
        }
        total_size += size;
    }
    program.is_large = total_size > LARGEST_INLINED;
}

/// A jump stays where it is, since it has to be in the function that has the loop.
struct Parts;

impl Outliner for Parts {
    type Node = Expr;

    /// Far below what made rustc slow, and above any parser of the benchmark. Between those two the
    /// value does not matter.
    const LARGEST: usize = 192;

    fn shorten(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Sequence(steps) => {
                shorten_list(steps, LONGEST_LIST, &|step| step.expr.may_jump(), &mut join_steps);
            }
            Expr::Choice(alternatives) => {
                let must_stay = |alternative: &Alternative| alternative.expr.may_jump();
                shorten_list(alternatives, LONGEST_LIST, &must_stay, &mut join_alternatives);
            }
            _ => {}
        }
    }

    fn move_out(&mut self, expr: &mut Expr) -> bool {
        if expr.may_jump() {
            return false;
        }
        // A stretch has to be bound to a `Consumed`, so that stays around the part.
        let moved = if let Expr::Consumed(inner) = expr { &mut **inner } else { expr };
        *moved = Expr::Part(Box::new(moved.take()));
        true
    }
}

fn join_steps(steps: Vec<Step>) -> Step {
    // A hard failure is dealt with inside.
    let failure = if steps[0].failure == Failure::Soft { Failure::Soft } else { Failure::Never };
    Step { expr: Expr::Sequence(steps), role: Role::Append, failure, span: None }
}

fn join_alternatives(alternatives: Vec<Alternative>) -> Alternative {
    Alternative { span: alternatives[0].span, expr: Expr::Choice(alternatives) }
}

define_index_type! {
    /// The body itself is the first, and then each of its parts.
    struct FunctionId = u32;
}

/// Gives a slot to each variable that is read in another function than the one that binds it.
fn share_variables(parser: &mut Parser) {
    let body = FunctionId::new(0);
    let homes = index_vec![body; parser.variables.len()];
    let mut sharing = Sharing { homes, shared: Vec::new(), last_function: body };
    sharing.visit(&mut parser.body, body);
    for id in sharing.shared {
        let variable = &mut parser.variables[id];
        if variable.slot.is_none() {
            variable.slot = Some(SlotId::new(parser.frame_size));
            // A frame holds only texts.
            variable.is_stretch = false;
            parser.frame_size += 1;
        }
    }
}

struct Sharing {
    /// The function that binds each variable.
    homes: IndexVec<VariableId, FunctionId>,
    shared: Vec<VariableId>,
    last_function: FunctionId,
}

impl Sharing {
    fn visit(&mut self, expr: &mut Expr, function: FunctionId) {
        for read in expr.uses_mut() {
            if self.homes[read.variable] != function {
                self.shared.push(read.variable);
            }
        }
        match expr {
            Expr::Part(inner) => {
                self.last_function += 1;
                self.visit(inner, self.last_function);
            }
            Expr::Sequence(steps) => {
                for step in steps {
                    self.visit(&mut step.expr, function);
                    if let Role::Bind(variable) = step.role {
                        self.homes[variable] = function;
                    }
                }
            }
            _ => {
                for part in expr.parts_mut() {
                    self.visit(part, function);
                }
            }
        }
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
    fn a_long_list_in_a_small_body_stays() {
        STAGES.assert_unchanged("outline", &format!("main: {}/a/.", r#""x" + "#.repeat(100)));
    }

    #[test]
    fn a_shared_variable_moves_into_the_frame_and_a_jump_stays_outside() {
        let source = format!("main: {{ x: /a/; {} main }}.", "x + ".repeat(400));
        let after = STAGES.change("outline", &source).after;
        assert!(after.starts_with("parser main: counts steps, loops, frame of 1"), "{after}");
        assert!(after.ends_with("\n    jump main (hard: `a`)\n"), "{after}");
    }

    #[test]
    fn many_small_parsers_make_a_large_program() {
        let source: String = (0..2000).map(|number| format!("p{number}: /a/.")).collect();
        let change = STAGES.change("outline", &source);
        assert_eq!(change.after, format!("large program\n{}", change.before));
    }
}
