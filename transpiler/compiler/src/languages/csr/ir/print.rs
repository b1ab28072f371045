//! The IR as text. docs/internals/csr.md explains the notation.

use super::expr::{Assignment, Expr, Op, Thunk};
use super::function::{Function, Origin};
use super::ids::{FunctionId, LocalId, Variable};
use super::program::Program;
use super::types::Types;
use super::variable::{Global, Meaning, Passing};
use crate::excerpt::excerpt;
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::HashMap;

// These only keep a line readable.
const MOST_NODES_IN_A_LINE: usize = 12;
const LONGEST_STRING: usize = 30;

struct Printer<'a> {
    program: &'a Program,
    functions: IndexVec<FunctionId, String>,
    /// Those of the function that is being printed.
    locals: HashMap<LocalId, String>,
    local_labels: Labels,
}

/// Tells things of one name apart, as `f`, `f#2` and `f#3`.
#[derive(Default)]
struct Labels(HashMap<String, usize>);

impl Labels {
    fn next(&mut self, name: String) -> String {
        let count = self.0.entry(name.clone()).or_default();
        *count += 1;
        if *count == 1 { name } else { format!("{name}#{count}") }
    }
}

pub(crate) fn print(program: &Program, _: &Sources) -> String {
    let mut labels = Labels::default();
    let functions = program.functions.iter().map(|each| labels.next(title(each))).collect();
    let mut printer =
        Printer { program, functions, locals: HashMap::new(), local_labels: Labels::default() };
    let mut listing = Listing::default();
    for global in program.used_globals() {
        listing.line(printer.global(&program.globals[global]));
    }
    let mut order = program.reachable.clone();
    order.sort_by_key(|&id| (program.functions[id].is_library, id));
    for id in order {
        let heading = printer.function(id);
        listing.nest(heading, |listing| printer.expression(&program.functions[id].body, listing));
    }
    listing.finish()
}

fn title(function: &Function) -> String {
    match function.origin {
        Origin::Closure => format!("{}.fn", function.name),
        Origin::Part => format!("{}.part", function.name),
        Origin::Worker => format!("{}.worker", function.name),
        Origin::Main | Origin::Definition | Origin::Binding | Origin::Shared => {
            function.name.to_string()
        }
    }
}

/// What is worth saying about `types`, if `widest` goes without saying.
fn annotation(types: Types, widest: Types) -> String {
    if types == widest { String::new() } else { format!(": {types}") }
}

fn flags(flags: &[(bool, &str)]) -> String {
    flags.iter().filter(|(holds, _)| *holds).map(|(_, flag)| format!(" [{flag}]")).collect()
}

impl Printer<'_> {
    fn global(&self, global: &Global) -> String {
        let types = annotation(global.types, Types::ANY);
        let flags = flags(&[
            (global.is_stable(), "stable"),
            (matches!(global.meaning, Meaning::Functions(_) | Meaning::Binding(_)), "known"),
            (global.is_input, "input"),
            (global.is_bound, "bound"),
        ]);
        format!("global @{}{types}{flags}", global.name)
    }

    fn function(&mut self, id: FunctionId) -> String {
        self.locals.clear();
        self.local_labels = Labels::default();
        let function = &self.program.functions[id];
        let parameters = self.list(&function.parameters, Self::declaration);
        let captures = self.list(&function.captures, Self::declaration);
        let leading: Vec<LocalId> =
            function.leading.iter().map(|&position| function.parameters[position]).collect();
        let leading = self.list(&leading, Self::local);
        let result = annotation(function.result, Types::ANY);
        let mut flags = flags(&[
            (function.origin == Origin::Shared, "shared"),
            (function.escapes, "escapes"),
            (!leading.is_empty(), &format!("leads with {leading}")),
            (!captures.is_empty(), &format!("captures {captures}")),
            (function.has_only_base_cases, "inlined"),
            (function.loops, "loops"),
            (function.bounces, "bounces"),
            (function.is_guarded, "guarded"),
        ]);
        if let Some(first) = function.tail_cycle {
            flags += &format!(" [tail cycle of {}]", self.functions[first]);
        }
        format!("{}({parameters}){result}{flags}", self.functions[id])
    }

    fn list(&mut self, locals: &[LocalId], show: fn(&mut Self, LocalId) -> String) -> String {
        let shown: Vec<String> = locals.iter().map(|&local| show(self, local)).collect();
        shown.join(", ")
    }

    fn local(&mut self, local: LocalId) -> String {
        let name = &self.program.locals[local].name;
        self.locals.entry(local).or_insert_with(|| self.local_labels.next(name.to_string())).clone()
    }

    fn declaration(&mut self, id: LocalId) -> String {
        let local = &self.program.locals[id];
        let passing = match local.passing {
            Passing::Unused => "unused ",
            Passing::Lazy => "",
            Passing::Afresh => "afresh ",
            Passing::Eager => "eager ",
        };
        let cell = if local.is_cell { "cell " } else { "" };
        format!("{passing}{cell}{}{}", self.local(id), annotation(local.types, Types::ANY))
    }

    fn expression(&mut self, expr: &Expr, listing: &mut Listing) {
        if fits_a_line(expr) {
            return listing.line(self.line(expr));
        }
        listing.nest(self.head(&expr.op) + &own_types(expr), |listing| {
            for operand in &expr.operands {
                self.expression(operand, listing);
            }
        });
    }

    fn line(&mut self, expr: &Expr) -> String {
        let head = self.head(&expr.op);
        let operands: Vec<String> = expr.operands.iter().map(|each| self.line(each)).collect();
        let operands = operands.join(", ");
        match expr.op {
            Op::Assign(..) => format!("{head} {operands}"),
            _ if operands.is_empty() && expr.callee().is_none() => head,
            _ => format!("{head}({operands}){}", own_types(expr)),
        }
    }

    fn head(&mut self, op: &Op) -> String {
        let ending = |is_last| if is_last { "!" } else { "" };
        match *op {
            Op::Nil => "nil".into(),
            Op::Int(value) => value.to_string(),
            Op::Text(ref text) => format!("\"{}\"", excerpt(text, LONGEST_STRING)),
            Op::Local { local, is_last } => self.local(local) + ending(is_last),
            Op::Share { local, is_last } => format!("&{}{}", self.local(local), ending(is_last)),
            Op::Release(local) => format!("release {}", self.local(local)),
            Op::Global(global) => self.variable(Variable::Global(global)),
            Op::Functions(global) => format!("known {}", self.variable(Variable::Global(global))),
            Op::Closure(function) => format!("closure {}", self.functions[function]),
            Op::Assign(variable, Assignment::Set) => self.variable(variable) + " :=",
            Op::Assign(variable, Assignment::Bind) => self.variable(variable) + " =",
            Op::Assign(variable, Assignment::Define) => self.variable(variable) + "(..) =",
            Op::Call => "call".into(),
            Op::Direct(function) => self.functions[function].clone(),
            Op::Primitive(primitive) => format!("__{}", primitive.name),
            Op::Pair => "pair".into(),
            Op::EagerPair => "eager_pair".into(),
            Op::Complete => "complete".into(),
            Op::Sequence => "sequence".into(),
            Op::Let(local) => format!("let {}", self.declaration(local)),
            Op::If => "if".into(),
            Op::And => "and".into(),
            Op::Or => "or".into(),
            Op::Not => "not".into(),
            Op::While => "while".into(),
            Op::Delay(Thunk::Once) => "delay".into(),
            Op::Delay(Thunk::Ahead) => "ahead".into(),
            Op::Delay(Thunk::Afresh) => "delay_afresh".into(),
            Op::Delay(Thunk::UpToCallee) => "delay_for_callee".into(),
            Op::Force => "force".into(),
            Op::Try(ref locals) => format!("try {}", self.list(locals, Self::declaration)),
            Op::Miss => "miss".into(),
        }
    }

    fn variable(&mut self, variable: Variable) -> String {
        match variable {
            Variable::Local(local) => self.local(local),
            Variable::Global(global) => format!("@{}", self.program.globals[global].name),
        }
    }
}

fn fits_a_line(expr: &Expr) -> bool {
    let is_block = |expr: &Expr| {
        matches!(expr.op, Op::Sequence | Op::Let(_) | Op::If | Op::While | Op::Try(_))
    };
    expr.nodes().nth(MOST_NODES_IN_A_LINE).is_none() && !expr.nodes().any(is_block)
}

/// The types of other expressions are those of an operand, a variable or a function.
fn own_types(expr: &Expr) -> String {
    match expr.op {
        Op::Primitive(_) | Op::Call => annotation(expr.types, expr.op.widest_types()),
        _ => String::new(),
    }
}
