//! The type of a variable, which may be a function.

use super::TypeId;
use std::rc::Rc;

#[derive(Clone, Eq, Hash, PartialEq)]
pub(crate) enum Type {
    Text(TypeId),
    Function(Rc<Signature>),
}

/// A function type, uncurried.
#[derive(Eq, Hash, PartialEq)]
pub(crate) struct Signature {
    parameters: Vec<Type>,
    result: TypeId,
    size: usize,
    order: usize,
}

impl Type {
    /// With no `parameters` it is a string.
    pub(crate) fn new(parameters: Vec<Type>, result: TypeId) -> Type {
        if parameters.is_empty() {
            return Type::Text(result);
        }
        let mut size = 0;
        let mut order = 0;
        for parameter in &parameters {
            size += 1 + parameter.size();
            order = order.max(1 + parameter.order());
        }
        Type::Function(Rc::new(Signature { parameters, result, size, order }))
    }

    /// None for a string.
    pub(crate) fn parameters(&self) -> &[Type] {
        match self {
            Type::Text(_) => &[],
            Type::Function(signature) => &signature.parameters,
        }
    }

    pub(crate) fn arity(&self) -> usize {
        self.parameters().len()
    }

    /// The string that it is, or gives.
    pub(crate) fn result(&self) -> TypeId {
        match self {
            Type::Text(ty) => *ty,
            Type::Function(signature) => signature.result,
        }
    }

    /// The number of its parameters, of theirs, and so on.
    pub(crate) fn size(&self) -> usize {
        match self {
            Type::Text(_) => 0,
            Type::Function(signature) => signature.size,
        }
    }

    /// 0 for a string, 1 for a function of strings, 2 for a function of those, and so on.
    pub(crate) fn order(&self) -> usize {
        match self {
            Type::Text(_) => 0,
            Type::Function(signature) => signature.order,
        }
    }
}
