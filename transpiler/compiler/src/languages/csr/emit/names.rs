//! The Rust names of functions, thunks and variables.

use crate::bug::OrBug;
use crate::languages::csr::ir::{
    Expr, Function, FunctionId, LocalId, Op, Origin, Program, Variable,
};
use crate::rust::Names;
use proc_macro2::Ident;
use std::collections::{HashMap, HashSet};

/// The names that generated code uses itself.
const RESERVED: &[&str] =
    &["rt", "run", "site", "execute", "evaluate", "captures", "arguments", "i64", "PROGRAM"];

/// Those of the module's items.
pub(super) struct ItemNames {
    pub(super) taken: Names,
    functions: HashMap<FunctionId, Ident>,
    /// The statics through which closures are called.
    entries: HashMap<FunctionId, Ident>,
    /// Those through which thunks call bindings, and the functions that are called later.
    codes: HashMap<FunctionId, Ident>,
    /// What a local variable must not hide.
    callable: HashSet<Ident>,
}

impl ItemNames {
    pub(super) fn new() -> Self {
        ItemNames {
            taken: Names::reserving(RESERVED),
            functions: HashMap::new(),
            entries: HashMap::new(),
            codes: HashMap::new(),
            callable: HashSet::new(),
        }
    }

    pub(super) fn add_functions(&mut self, program: &Program) {
        let mut in_source_order = program.reachable.clone();
        in_source_order.sort_unstable();
        for id in in_source_order {
            let name = self.taken.snake(&description(&program.functions[id]));
            self.callable.insert(name.clone());
            self.functions.insert(id, name);
            if program.functions[id].is_called_later {
                self.add_code(id);
            }
        }
        for expr in program.expressions() {
            let Op::Closure(id) = expr.op else { continue };
            if program.functions[id].origin.is_binding() {
                self.add_code(id);
            } else {
                let entry = self.taken.constant(&format!("{} entry", self.function(id)));
                self.entries.insert(id, entry);
            }
        }
    }

    fn add_code(&mut self, id: FunctionId) {
        let code = self.taken.constant(&format!("{} later", self.function(id)));
        self.codes.insert(id, code);
    }

    pub(super) fn global(&mut self, name: &str) -> Ident {
        self.taken.constant(&spoken(name))
    }

    pub(super) fn function(&self, id: FunctionId) -> Ident {
        self.functions.get(&id).or_bug("a function that is used is reachable").clone()
    }

    /// Only a function that is made into a closure has one.
    pub(super) fn entry(&self, id: FunctionId) -> Option<Ident> {
        self.entries.get(&id).cloned()
    }

    /// Only a function that a thunk calls has one.
    pub(super) fn code(&self, id: FunctionId) -> Option<Ident> {
        self.codes.get(&id).cloned()
    }
}

/// Those of one function's variables. Each is its own in the whole function.
pub(super) struct LocalNames {
    taken: Names,
    variables: HashMap<LocalId, Ident>,
    /// What the cells among the parameters are made from.
    arguments: HashMap<LocalId, Ident>,
}

impl LocalNames {
    pub(super) fn new() -> Self {
        let taken = Names::reserving(RESERVED);
        LocalNames { taken, variables: HashMap::new(), arguments: HashMap::new() }
    }

    pub(super) fn variable(&mut self, id: LocalId, program: &Program, items: &ItemNames) -> Ident {
        let fresh = || fresh(&program.locals[id].name, &mut self.taken, items);
        self.variables.entry(id).or_insert_with(fresh).clone()
    }

    pub(super) fn argument(&mut self, id: LocalId, program: &Program, items: &ItemNames) -> Ident {
        let wanted = format!("{} argument", self.variable(id, program, items));
        let fresh = || fresh(&wanted, &mut self.taken, items);
        self.arguments.entry(id).or_insert_with(fresh).clone()
    }
}

fn fresh(wanted: &str, taken: &mut Names, items: &ItemNames) -> Ident {
    loop {
        let name = taken.snake(wanted);
        if !items.callable.contains(&name) {
            return name;
        }
    }
}

fn description(function: &Function) -> String {
    let name = spoken(&function.name);
    match function.origin {
        Origin::Closure => name + " closure",
        Origin::Part => name + " part",
        Origin::Worker => name + " worker",
        Origin::Main | Origin::Definition | Origin::Binding | Origin::Shared => name,
    }
}

/// A name of the program, with "operator" for its backticks.
fn spoken(name: &str) -> String {
    if name.starts_with('`') { format!("operator{}", name.replace('`', " ")) } else { name.into() }
}

/// A word or two for what `expr` does, for the name of its thunk.
pub(super) fn summary(expr: &Expr, program: &Program) -> String {
    let variable = |variable| spoken(program.name_of(variable));
    match expr.op {
        Op::Local { local, .. } | Op::Share { local, .. } | Op::Release(local) => {
            variable(Variable::Local(local))
        }
        Op::Global(global) | Op::Functions(global) => variable(Variable::Global(global)),
        Op::Assign(assigned, _) => format!("set {}", variable(assigned)),
        Op::Direct(function) | Op::Closure(function) => description(&program.functions[function]),
        Op::Primitive(primitive) => primitive.name.into(),
        Op::Call | Op::Complete | Op::Force => summary(&expr.operands[0], program),
        Op::Sequence | Op::Let(_) | Op::Delay(_) | Op::Try(_) => {
            summary(expr.split_last().0, program)
        }
        Op::Nil | Op::Int(_) | Op::Text(_) | Op::Miss => "literal".into(),
        Op::Pair | Op::EagerPair => "pair".into(),
        Op::If => "choice".into(),
        Op::And | Op::Or | Op::Not => "test".into(),
        Op::While => "loop".into(),
    }
}
