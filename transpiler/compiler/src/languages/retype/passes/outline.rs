//! Cuts large expressions, long blocks and long alternatives into several Rust functions, since
//! rustc's time grows faster than the size of a function.
//!
//! ```text
//! ^i \La \Lb \Lc \Ld \Le \Lf \Lg \Lh \Li \Lj \Lk \Ll \Lm \Ln \Lo \Lp \Lq \Lr \Ls \Lt \Lu
//!    \Lv \Lw \Lx \Ly \Lz \L0 \L1 \L2 \L3 \L4 \L5 \L6 \L7 $i
//! ```
//!
//! ```text
//! log 5
//! log 6
//! log 7
//! ```
//!
//! ```text
//!   log 5
//! [section]
//!   log 6
//!   log 7
//! ```

use crate::languages::retype::ir::{Expr, Kind, Program, Statement};
use crate::outline::{Outliner, outline, shorten_list};

/// The most parts, statements or options that one Rust function gets of a list. Like the sizes
/// below, it only has to keep each function far from where rustc slows down.
const LONGEST_LIST: usize = 32;

pub(super) fn run(program: &mut Program) {
    outline(&mut program.main.body, &mut Cutter);
}

struct Cutter;

impl Outliner for Cutter {
    type Node = Expr;

    const LARGEST: usize = 120;
    const SMALLEST: usize = 6;

    fn shorten(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            Kind::Concat(parts) => {
                let ty = expr.ty;
                shorten_list(parts, LONGEST_LIST, &|_| false, &mut |parts| {
                    let span = parts[0].span.to(parts[parts.len() - 1].span);
                    Expr { kind: Kind::Concat(parts), ty, span }
                });
            }
            Kind::Block(statements, _) => {
                // A function is no code where it is defined.
                let is_code = |statement: &&Statement| !matches!(statement, Statement::Function(_));
                if statements.iter().filter(is_code).count() > LONGEST_LIST {
                    shorten_list(statements, LONGEST_LIST, &|_| false, &mut Statement::Section);
                }
            }
            // Options are tried in order, so they make a chain of functions, and no tree. The last
            // has no test, and stays with those before it.
            Kind::Select(_, arms) if !arms.is_empty() => {
                for index in (LONGEST_LIST..arms.len() - 1).step_by(LONGEST_LIST) {
                    arms[index].starts_function = true;
                }
            }
            _ => {}
        }
    }

    fn move_out(&mut self, part: &mut Expr) -> bool {
        part.kind = Kind::Outlined(Box::new(part.take()));
        true
    }

    fn functions_among_parts(&self, expr: &Expr) -> Vec<usize> {
        let mut positions = Vec::new();
        let mut position = 0;
        for statement in Statement::flattened(expr.statements()) {
            if let Statement::Function(_) = statement {
                positions.push(position);
            }
            if let Statement::Function(_) | Statement::Let(..) = statement {
                position += 1;
            }
        }
        positions
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::retype::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn long_concatenations_and_alternatives_are_cut() {
        let parts = STAGES.change("outline", &format!("^i `{}'", "$i ".repeat(200))).after;
        assert_eq!(parts.matches("[outlined]").count(), 3, "{parts}");
        let source = format!("^i [{} .*] k: $i $k: {} ^o $o", "a ".repeat(65), "b ".repeat(65));
        let options = STAGES.change("outline", &source).after;
        assert_eq!(options.matches("[outlined from here]").count(), 2, "{options}");
    }

    #[test]
    fn many_small_functions_need_no_cutting() {
        let source = format!("{} ^i $i", "<.* .*> f: ^x `$x{2} $x{3} $x{4}' ".repeat(100));
        STAGES.assert_unchanged("outline", &source);
    }
}
