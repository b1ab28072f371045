//! Finds the global variables whose every use finds the same thing, and those that may be read
//! before they are assigned. A warning needs the first, and a module's `VARIABLES` the second.
//!
//! It walks the program in the order of evaluation. A definition's body is walked when its name is
//! first mentioned, which is the earliest that it can run. A variable that is assigned stays so,
//! hence what holds where a closure or a thunk is made holds whenever it runs.

use crate::languages::csr::ir::{
    Assignment, Expr, Function, FunctionId, Global, GlobalId, MAIN, Meaning, Op, Origin, Program,
    Variable,
};
use index_vec::{IndexVec, index_vec};
use std::mem::{replace, take};

/// How many bindings like `main = (...)` are walked inside each other. It guards the stack against
/// a long chain of them.
const MOST_ENTERED: usize = 8;

index_vec::define_index_type! {
    /// One walk through the body of one function.
    struct WalkId = u32;
}

/// How often an expression is evaluated.
#[derive(Clone, Copy, PartialEq)]
enum Runs {
    /// Exactly once, here, unless the program has failed.
    Certainly,
    /// Now, later, often or never.
    Perhaps,
}

/// What is known about a global variable at the present place.
#[derive(Clone, Default)]
struct Facts {
    /// In the whole program.
    mentions: usize,
    is_read: bool,
    /// Whether an assignment that certainly runs has been passed.
    is_settled: bool,
    /// The walk in which it is assigned on every path to the present place.
    assigned_in: Option<WalkId>,
    /// Its definitions whose bodies have not been walked.
    unwalked: Vec<FunctionId>,
}

/// What to restore on leaving code that may not have run.
struct Undo {
    global: GlobalId,
    assigned_in: Option<WalkId>,
}

struct Walker<'a> {
    functions: &'a IndexVec<FunctionId, Function>,
    globals: &'a mut IndexVec<GlobalId, Global>,
    facts: IndexVec<GlobalId, Facts>,
    present_walk: WalkId,
    latest_walk: WalkId,
    undo: Vec<Undo>,
    /// The functions that may have run by now, and have not been walked.
    waiting: Vec<FunctionId>,
    entered: usize,
    superseded: Vec<FunctionId>,
}

/// Fills in `meaning`, `is_input`, `is_bound` and `is_superseded`.
pub(super) fn find(program: &mut Program) {
    let mut facts = index_vec![Facts::default(); program.globals.len()];
    for global in program.expressions().filter_map(Expr::global) {
        facts[global].mentions += 1;
    }
    let mut walker = Walker {
        functions: &program.functions,
        globals: &mut program.globals,
        facts,
        present_walk: WalkId::new(0),
        latest_walk: WalkId::new(0),
        undo: Vec::new(),
        waiting: Vec::new(),
        entered: 0,
        superseded: Vec::new(),
    };
    walker.expression(&program.functions[MAIN].body, Runs::Certainly);
    walker.catch_up();
    for function in walker.superseded {
        program.functions[function].is_superseded = true;
    }
}

impl Walker<'_> {
    fn expression(&mut self, expr: &Expr, runs: Runs) {
        match expr.op {
            Op::Global(global) => self.read(global, runs),
            Op::Assign(Variable::Global(global), assignment) => {
                let [value] = expr.operands();
                self.assign(global, assignment, value, runs);
            }
            Op::Closure(function) => self.perhaps(&self.functions[function].body),
            // A library uses no global variable.
            Op::Direct(callee) if self.functions[callee].is_library => {}
            Op::Direct(part) => self.waiting.push(part),
            Op::Let(_) => {
                let [value, body] = expr.operands();
                self.perhaps(value);
                self.expression(body, runs);
            }
            Op::While => {
                let [condition, body] = expr.operands();
                // It runs at least once, so what it assigns stays assigned.
                self.expression(condition, Runs::Perhaps);
                self.perhaps(body);
            }
            Op::Pair => self.operands(expr, 0, runs),
            Op::Call | Op::If | Op::And | Op::Or => self.operands(expr, 1, runs),
            _ => self.operands(expr, expr.operands.len(), runs),
        }
    }

    /// The first `strict` operands are evaluated whenever `expr` is.
    fn operands(&mut self, expr: &Expr, strict: usize, runs: Runs) {
        for operand in &expr.operands[..strict] {
            self.expression(operand, runs);
        }
        for operand in &expr.operands[strict..] {
            self.perhaps(operand);
        }
    }

    /// Walks code that may not run, and forgets what it assigns.
    fn perhaps(&mut self, expr: &Expr) {
        let start = self.undo.len();
        self.expression(expr, Runs::Perhaps);
        for Undo { global, assigned_in } in self.undo.drain(start..).rev() {
            self.facts[global].assigned_in = assigned_in;
        }
    }

    /// Walks the bodies that may have run by now. They can count only on what is settled.
    fn catch_up(&mut self) {
        let outer = self.present_walk;
        while let Some(function) = self.waiting.pop() {
            self.latest_walk += 1;
            self.present_walk = self.latest_walk;
            self.perhaps(&self.functions[function].body);
        }
        self.present_walk = outer;
    }

    fn read(&mut self, global: GlobalId, runs: Runs) {
        let facts = &mut self.facts[global];
        facts.is_read = true;
        let is_assigned = facts.is_settled || facts.assigned_in == Some(self.present_walk);
        self.globals[global].is_input |= !is_assigned;
        let unwalked = take(&mut facts.unwalked);
        // In `main = (...); main`, the body runs as certainly as the use, if that is the only one.
        let is_only_use = facts.mentions == 2;
        if let Meaning::Binding(binding) = self.globals[global].meaning
            && runs == Runs::Certainly
            && is_only_use
            && self.entered < MOST_ENTERED
        {
            self.entered += 1;
            self.expression(&self.functions[binding].body, Runs::Certainly);
            self.entered -= 1;
        } else {
            self.waiting.extend(unwalked);
        }
    }

    fn assign(&mut self, global: GlobalId, assignment: Assignment, value: &Expr, runs: Runs) {
        let function = function_of(value);
        if function.is_none() {
            self.expression(value, runs);
        }
        if runs == Runs::Certainly {
            self.catch_up();
            self.facts[global].is_settled = true;
        }
        let assigned_in = self.facts[global].assigned_in.replace(self.present_walk);
        self.undo.push(Undo { global, assigned_in });
        self.globals[global].is_bound |= assignment == Assignment::Bind;

        let may_capture = function.is_some_and(|function| self.functions[function].is_nested);
        let before = replace(&mut self.globals[global].meaning, Meaning::Varying);
        if runs == Runs::Certainly && !self.facts[global].is_read && !may_capture {
            self.globals[global].meaning = self.meaning_after(before, assignment, function);
        }
        if self.globals[global].meaning == Meaning::Varying {
            // Its definitions stay in the program, so their bodies count.
            self.waiting.append(&mut self.facts[global].unwalked);
            if let Some(function) = function {
                self.perhaps(&self.functions[function].body);
            }
        } else if let Some(function) = function {
            self.facts[global].unwalked.push(function);
        }
    }

    /// For an assignment that certainly runs before any use. `new` is the function that it assigns.
    fn meaning_after(
        &mut self,
        before: Meaning,
        assignment: Assignment,
        new: Option<FunctionId>,
    ) -> Meaning {
        let Some(new) = new else {
            // In `max := 0`, the name of a library's function becomes a plain variable.
            if let Meaning::Functions(functions) = &before {
                self.superseded.extend(functions);
            }
            let is_plain =
                matches!(before, Meaning::Initial | Meaning::Value | Meaning::Functions(_));
            return if is_plain { Meaning::Value } else { Meaning::Varying };
        };
        match before {
            Meaning::Value | Meaning::Varying => Meaning::Varying,
            _ if self.functions[new].origin == Origin::Binding => Meaning::Binding(new),
            _ if self.functions[new].origin == Origin::Shared => Meaning::Shared,
            Meaning::Functions(mut all) if assignment == Assignment::Define => {
                all.retain(|&old| self.functions[old].arity() != self.functions[new].arity());
                all.push(new);
                Meaning::Functions(all)
            }
            Meaning::Initial | Meaning::Functions(_) | Meaning::Binding(_) | Meaning::Shared => {
                Meaning::Functions(vec![new])
            }
        }
    }
}

/// The function or binding that the right side of an assignment is, as in `f := fn(a, a)`.
fn function_of(value: &Expr) -> Option<FunctionId> {
    let value = if let Op::Complete = value.op { &value.operands[0] } else { value };
    if let Op::Closure(function) = value.op { Some(function) } else { None }
}
