//! What the generator knows about the program so far.

use crate::model::{Expr, Parameter};
use fastrand::Rng;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Type {
    Int,
    Text,
    /// An integer and a list, without end or with a 0 for one.
    List,
    /// From one integer to another.
    Function,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) kind: Type,
}

#[derive(Clone)]
pub(super) struct Signature {
    pub(super) name: String,
    pub(super) parameters: Vec<Type>,
    pub(super) result: Type,
    /// Whether it has one more parameter in front, `n`, which counts down to a base case.
    pub(super) is_recursive: bool,
}

pub(super) struct Lambda {
    pub(super) parameters: Vec<Parameter>,
    pub(super) body: Rc<Expr>,
}

pub(super) struct Generator<'a> {
    pub(super) random: &'a mut Rng,
    pub(super) globals: Vec<Variable>,
    pub(super) locals: Vec<Variable>,
    pub(super) functions: Vec<Signature>,
    /// Whether `n` is the counter of a recursion that may go on.
    pub(super) may_recurse: bool,
    /// Out of 100. Some programs are nearly pure, and others hardly.
    pub(super) effects: u32,
    /// Out of 100: how often an integer is one that may fail or print.
    pub(super) hazards: u32,
    names: usize,
}

impl<'a> Generator<'a> {
    pub(super) fn new(random: &'a mut Rng) -> Self {
        Generator {
            effects: [3, 12, 30][random.usize(..3)],
            hazards: 2,
            random,
            globals: vec![Variable { name: "k".into(), kind: Type::Int }],
            locals: Vec::new(),
            functions: Vec::new(),
            may_recurse: false,
            names: 0,
        }
    }

    pub(super) fn chance(&mut self, percent: u32) -> bool {
        self.random.u32(..100) < percent
    }

    pub(super) fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.random.usize(..items.len())].clone()
    }

    pub(super) fn fresh(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    pub(super) fn kind(&mut self) -> Type {
        use Type::{Function, Int, List, Text};
        self.pick(&[Int, Int, Int, Int, Int, Int, Text, List, List, Function])
    }

    /// A local one is four times as likely as a global one.
    pub(super) fn variable(&mut self, kind: Type) -> Option<String> {
        let locals = self.locals.iter().flat_map(|local| [local; 4]);
        let all = locals.chain(&self.globals);
        let fitting: Vec<&Variable> = all.filter(|variable| variable.kind == kind).collect();
        self.random.choice(fitting).map(|variable| variable.name.clone())
    }

    /// `body` can use the parameters.
    pub(super) fn lambda(
        &mut self,
        kinds: &[Type],
        body: impl FnOnce(&mut Self) -> Rc<Expr>,
    ) -> Lambda {
        let outer = self.locals.len();
        let mut parameters = Vec::new();
        for &kind in kinds {
            let name = self.fresh("a");
            self.locals.push(Variable { name: name.clone(), kind });
            parameters.push(Parameter { name, is_afresh: self.chance(self.effects / 2) });
        }
        let body = body(self);
        self.locals.truncate(outer);
        Lambda { parameters, body }
    }
}
