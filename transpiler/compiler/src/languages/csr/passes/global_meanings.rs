//! Finds the global variables whose every use finds the same thing, and those that may be read
//! before they are assigned.
//!
//! It walks the program in the order of evaluation. A definition's body is walked when its name is
//! first mentioned, which is the earliest that it can run. A variable that is assigned stays so,
//! hence what holds where a closure or a thunk is made holds whenever it runs.

use crate::languages::csr::ir::{
    Assignment, Expr, Function, FunctionId, Global, GlobalId, MAIN, Meaning, Op, Origin, Program,
    Variable,
};
use std::mem::take;

/// How many bindings like `main = (...)` are walked inside each other.
const DEEPEST_ENTERED: usize = 8;

#[derive(Clone, Default)]
struct Facts {
    mentions: usize,
    is_read: bool,
    /// Whether an assignment that always runs has been passed.
    is_settled: bool,
    /// The walk in which it is assigned on every path to the current place.
    assigned_in: Option<usize>,
    unwalked: Vec<FunctionId>,
}

struct Walker<'a> {
    functions: &'a [Function],
    globals: &'a mut [Global],
    facts: Vec<Facts>,
    /// The number of the walk in progress, and of the latest one. Each body has its own.
    walk: usize,
    walks: usize,
    /// What to restore on leaving code that may not have run.
    undo: Vec<(GlobalId, Option<usize>)>,
    waiting: Vec<FunctionId>,
    entered: usize,
}

pub(super) fn run(program: &mut Program) {
    let mut facts = vec![Facts::default(); program.globals.len()];
    for function in &program.functions {
        function.body.walk(&mut |expr| {
            if let Op::Global(global) | Op::Assign(Variable::Global(global), _) = expr.op {
                facts[global].mentions += 1;
            }
        });
    }
    let Program { functions, globals, .. } = program;
    let (undo, waiting) = (Vec::new(), Vec::new());
    let mut walker =
        Walker { functions, globals, facts, walk: 0, walks: 0, undo, waiting, entered: 0 };
    walker.expression(&functions[MAIN].body, true);
    walker.catch_up();
}

impl Walker<'_> {
    /// `is_certain` says that `expr` runs exactly once, here, unless the program has failed.
    fn expression(&mut self, expr: &Expr, is_certain: bool) {
        let always = match expr.op {
            Op::Global(global) => return self.read(global, is_certain),
            Op::Assign(Variable::Global(global), assignment) => {
                return self.assign(global, assignment, &expr.operands[0], is_certain);
            }
            Op::Closure(function) => return self.perhaps(&self.functions[function].body),
            Op::Direct(part) => return self.waiting.push(part),
            Op::Let(_) => {
                self.perhaps(&expr.operands[0]);
                return self.expression(&expr.operands[1], is_certain);
            }
            Op::While => {
                self.expression(&expr.operands[0], false);
                return self.perhaps(&expr.operands[1]);
            }
            Op::Pair => 0,
            Op::Call | Op::If | Op::And | Op::Or => 1,
            _ => expr.operands.len(),
        };
        expr.operands[..always].iter().for_each(|operand| self.expression(operand, is_certain));
        expr.operands[always..].iter().for_each(|operand| self.perhaps(operand));
    }

    /// Walks code that may run now, later, often or never.
    fn perhaps(&mut self, expr: &Expr) {
        let start = self.undo.len();
        self.expression(expr, false);
        for (global, before) in self.undo.drain(start..).rev() {
            self.facts[global].assigned_in = before;
        }
    }

    /// Walks the bodies that may have run by now. They can count only on what is settled.
    fn catch_up(&mut self) {
        let outer = self.walk;
        while let Some(function) = self.waiting.pop() {
            self.walks += 1;
            self.walk = self.walks;
            self.perhaps(&self.functions[function].body);
        }
        self.walk = outer;
    }

    fn read(&mut self, global: GlobalId, is_certain: bool) {
        let facts = &mut self.facts[global];
        facts.is_read = true;
        self.globals[global].is_input |= !facts.is_settled && facts.assigned_in != Some(self.walk);
        let unwalked = take(&mut facts.unwalked);
        match self.globals[global].meaning {
            // Its one definition and this use.
            Meaning::Binding(binding)
                if is_certain && facts.mentions == 2 && self.entered < DEEPEST_ENTERED =>
            {
                self.entered += 1;
                self.expression(&self.functions[binding].body, true);
                self.entered -= 1;
            }
            _ => self.waiting.extend(unwalked),
        }
    }

    fn assign(&mut self, global: GlobalId, assignment: Assignment, value: &Expr, is_certain: bool) {
        let closure = match (&value.op, value.operands.first().map(|operand| &operand.op)) {
            (&Op::Closure(function), _) | (Op::Complete, Some(&Op::Closure(function))) => {
                Some(function)
            }
            _ => None,
        };
        if closure.is_none() {
            self.expression(value, is_certain);
        }
        if is_certain {
            self.catch_up();
        }
        let facts = &mut self.facts[global];
        facts.is_settled |= is_certain;
        self.undo.push((global, facts.assigned_in.replace(self.walk)));
        let is_known = is_certain
            && !facts.is_read
            && closure.is_none_or(|function| !self.functions[function].is_nested);
        let before = take(&mut self.globals[global].meaning);
        let meaning =
            if is_known { self.after(before, assignment, closure) } else { Meaning::Varying };
        if meaning == Meaning::Varying {
            // Its definitions stay in the program, so their bodies count.
            self.waiting.append(&mut self.facts[global].unwalked);
            closure.into_iter().for_each(|function| self.perhaps(&self.functions[function].body));
        } else {
            self.facts[global].unwalked.extend(closure);
        }
        self.globals[global].meaning = meaning;
        self.globals[global].is_bound |= assignment == Assignment::Bind;
    }

    fn after(&self, before: Meaning, assignment: Assignment, new: Option<FunctionId>) -> Meaning {
        let arity = |function: FunctionId| self.functions[function].parameters.len();
        match (before, new) {
            (Meaning::Initial | Meaning::Value, None) => Meaning::Value,
            (Meaning::Value | Meaning::Varying, _) | (_, None) => Meaning::Varying,
            (_, Some(new)) if self.functions[new].origin == Origin::Binding => {
                Meaning::Binding(new)
            }
            (Meaning::Functions(mut all), Some(new)) if assignment == Assignment::Define => {
                all.retain(|&old| arity(old) != arity(new));
                all.push(new);
                Meaning::Functions(all)
            }
            (_, Some(new)) => Meaning::Functions(vec![new]),
        }
    }
}
