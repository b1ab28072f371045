//! Chooses the parsers whose calls count as steps: the recursive ones, and those that do much work
//! without recursion. Between two steps a run then does a bounded number of matches, so
//! `--max-steps` ends any run.
//!
//! ```text
//! many: /a/ + many | "".
//! ```
//! ```text
//! parser many
//! ```
//! ```text
//! parser many: counts steps
//! ```

use crate::graph::Cycles;
use crate::languages::redivider::ir::Program;
use crate::walk::Tree;
use index_vec::index_vec;

/// In nodes, with those of the callees. The manual gives this number. It guards against a chain like
/// `a: b + b. b: c + c.`, which does exponential work without recursion.
const MOST_UNCOUNTED_WORK: usize = 1000;

pub(super) fn run(program: &mut Program) {
    let calls = program.call_graph();
    let cycles = Cycles::of(&calls);
    let mut uncounted_work = index_vec![0; program.parsers.len()];
    for members in &cycles.members {
        for &id in members {
            let parser = &mut program.parsers[id];
            let mut work = parser.body.size();
            for &callee in calls.successors(id) {
                work += uncounted_work[callee];
            }
            parser.counts_steps = cycles.is_cyclic[id] || work > MOST_UNCOUNTED_WORK;
            if !parser.counts_steps {
                uncounted_work[id] = work;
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
    fn a_little_work_without_recursion_is_no_step() {
        STAGES.assert_unchanged("steps", "a: b + b. b: /x/.");
    }

    #[test]
    fn much_work_is_one() {
        let source = "a: b+b+b+b+b+b+b+b. b: c+c+c+c+c+c+c+c. c: d+d+d+d+d+d+d+d. d: /x/.";
        let after = STAGES.change("steps", source).after;
        assert!(
            after.contains("parser a: counts steps") && after.contains("parser b\n"),
            "{after}"
        );
    }
}
