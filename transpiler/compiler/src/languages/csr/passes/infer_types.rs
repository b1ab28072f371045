//! Finds the types that each expression, variable and result may have, over all calls at once.
//! What can only be an integer becomes an `i64`.

use crate::languages::csr::ir::{Expr, FunctionId, Op, Origin, Program, Variable};
use crate::languages::csr::types::Types;
use std::collections::{BTreeSet, HashMap};

/// Something that has types.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Slot {
    Variable(Variable),
    Result(FunctionId),
}

struct Inference<'a> {
    program: &'a mut Program,
    readers: &'a mut HashMap<Slot, BTreeSet<usize>>,
    /// Functions are known here by their place among the reachable ones.
    stale: &'a mut BTreeSet<usize>,
    current: usize,
}

pub(super) fn run(program: &mut Program) {
    for global in &mut program.globals {
        global.types = Types::DATA.when(global.is_input);
    }
    for function in program.functions.iter().filter(|function| function.escapes) {
        function.parameters.iter().for_each(|&local| program.locals[local].types = Types::ANY);
    }
    let (mut readers, mut stale) =
        (HashMap::new(), BTreeSet::from_iter(0..program.reachable.len()));
    while let Some(current) = stale.pop_first() {
        let function = program.reachable[current];
        program.with_body(function, |program, body| {
            let mut inference =
                Inference { program, readers: &mut readers, stale: &mut stale, current };
            body.rewrite(&mut |expr| expr.types = inference.types_of(expr));
            inference.widen(Slot::Result(function), body.types);
        });
    }
}

impl Inference<'_> {
    fn types_of(&mut self, expr: &Expr) -> Types {
        let operand = |index: usize| expr.operands[index].types;
        match expr.op {
            Op::Nil | Op::While => Types::NIL,
            Op::Int(_) | Op::And | Op::Or | Op::Not => Types::INT,
            Op::Text(_) => Types::TEXT,
            Op::Pair | Op::EagerPair => Types::PAIR,
            Op::Local { local, .. } => self.read(Slot::Variable(Variable::Local(local))),
            Op::Global(global) => self.read(Slot::Variable(Variable::Global(global))),
            Op::Closure(binding) if self.program.functions[binding].origin == Origin::Binding => {
                self.read(Slot::Result(binding))
            }
            Op::Closure(_) | Op::Functions(_) => Types::FUNCTION,
            Op::Assign(variable, _) => {
                self.widen(Slot::Variable(variable), operand(0));
                Types::INT
            }
            Op::Call if expr.is_call_of_data() => operand(0),
            Op::Call => Types::ANY,
            Op::Direct(function) => {
                for position in 0..expr.operands.len() {
                    let parameter = self.program.functions[function].parameters[position];
                    self.widen(Slot::Variable(Variable::Local(parameter)), operand(position));
                }
                self.read(Slot::Result(function))
            }
            Op::Primitive(primitive) => {
                primitive.result(&Vec::from_iter((0..expr.operands.len()).map(operand)))
            }
            Op::Let(local) => {
                self.widen(Slot::Variable(Variable::Local(local)), operand(0));
                operand(1)
            }
            Op::If => operand(1) | operand(2),
            _ => expr.operands.last().map_or(Types::NONE, |last| last.types),
        }
    }

    fn slot(&mut self, slot: Slot) -> &mut Types {
        match slot {
            Slot::Variable(Variable::Local(local)) => &mut self.program.locals[local].types,
            Slot::Variable(Variable::Global(global)) => &mut self.program.globals[global].types,
            Slot::Result(function) => &mut self.program.functions[function].result,
        }
    }

    fn read(&mut self, slot: Slot) -> Types {
        self.readers.entry(slot).or_default().insert(self.current);
        *self.slot(slot)
    }

    fn widen(&mut self, slot: Slot, more: Types) {
        let types = self.slot(slot);
        if *types | more != *types {
            *types = *types | more;
            self.stale.extend(self.readers.get(&slot).into_iter().flatten());
        }
    }
}
