//! The primitives that evaluate all their operands, from left to right.

use super::types::Types;

pub(crate) struct Primitive {
    /// Without the `__`. The runtime's function has the same name.
    pub(crate) name: &'static str,
    pub(crate) arity: usize,
    pub(crate) gives: Gives,
    pub(crate) on_integers: OnIntegers,
}

/// What a primitive's function in the runtime gives.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Gives {
    /// An `i64`.
    Int,
    /// A `bool`, for 0 or 1.
    Truth,
    Object(Types),
    /// An integer for two integers, and a string if either operand is one.
    Sum,
    /// An integer for two integers, and a string if the left operand is one.
    IntOrText,
    /// One of the operands.
    Operand,
    /// The half of a pair at this index.
    Half(usize),
    /// The constant of the runtime that has this name.
    Stream(&'static str),
}

/// What there is for operands that are known to be integers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnIntegers {
    Nothing,
    /// A function of the same name in the runtime's `int`, and this one that gives an `Option`.
    Arithmetic(&'static str),
    /// The same for a division, which cannot fail if the divisor is positive.
    Division(&'static str),
    /// `==` or `!=`, which takes other operands than integers too.
    Equality(&'static str),
    /// This operator of Rust, which cannot fail.
    Comparison(&'static str),
    /// This method of `i64`, which cannot fail.
    Choice(&'static str),
}

impl Primitive {
    pub(crate) fn named(name: &str) -> Option<&'static Primitive> {
        PRIMITIVES.iter().find(|primitive| primitive.name == name)
    }

    /// The types that it may give, if `operand` gives those of the operand at each position.
    pub(crate) fn result(&self, operand: impl Fn(usize) -> Types) -> Types {
        let both = || operand(0) & operand(1);
        match self.gives {
            Gives::Int | Gives::Truth => Types::INT,
            Gives::Object(types) => types,
            Gives::Sum => (both() & Types::INT) | ((operand(0) | operand(1)) & Types::TEXT),
            Gives::IntOrText => (both() & Types::INT) | (operand(0) & Types::TEXT),
            Gives::Operand => both() & (Types::INT | Types::TEXT),
            Gives::Half(_) => Types::ANY,
            Gives::Stream(_) => Types::STREAM,
        }
    }
}

const fn on_any(name: &'static str, arity: usize, gives: Gives) -> Primitive {
    Primitive { name, arity, gives, on_integers: OnIntegers::Nothing }
}

const fn binary(name: &'static str, gives: Gives, on_integers: OnIntegers) -> Primitive {
    Primitive { name, arity: 2, gives, on_integers }
}

const fn unary(name: &'static str, checked: &'static str) -> Primitive {
    Primitive { name, arity: 1, gives: Gives::Int, on_integers: OnIntegers::Arithmetic(checked) }
}

const fn comparison(name: &'static str, operator: &'static str) -> Primitive {
    binary(name, Gives::Truth, OnIntegers::Comparison(operator))
}

const TEXT: Gives = Gives::Object(Types::TEXT);
const NIL: Gives = Gives::Object(Types::NIL);

static PRIMITIVES: &[Primitive] = &[
    binary("add", Gives::Sum, OnIntegers::Arithmetic("checked_add")),
    binary("subtract", Gives::Int, OnIntegers::Arithmetic("checked_sub")),
    binary("multiply", Gives::IntOrText, OnIntegers::Arithmetic("checked_mul")),
    binary("divide", Gives::Int, OnIntegers::Division("checked_divide")),
    binary("modulo", Gives::IntOrText, OnIntegers::Division("checked_modulo")),
    binary("minimum", Gives::Operand, OnIntegers::Choice("min")),
    binary("maximum", Gives::Operand, OnIntegers::Choice("max")),
    unary("negate", "checked_neg"),
    unary("absolute", "checked_abs"),
    binary("equal", Gives::Truth, OnIntegers::Equality("==")),
    binary("unequal", Gives::Truth, OnIntegers::Equality("!=")),
    comparison("less", "<"),
    comparison("at_most", "<="),
    comparison("greater", ">"),
    comparison("at_least", ">="),
    on_any("power", 2, Gives::Int),
    on_any("random", 1, Gives::Int),
    on_any("roll", 2, Gives::Int),
    on_any("first", 1, Gives::Half(0)),
    on_any("second", 1, Gives::Half(1)),
    on_any("type_name", 1, TEXT),
    on_any("index", 3, TEXT),
    on_any("length", 1, Gives::Int),
    on_any("slice", 3, TEXT),
    on_any("to_int", 1, Gives::Int),
    on_any("to_string", 1, TEXT),
    on_any("code_point", 1, Gives::Int),
    on_any("character", 1, TEXT),
    on_any("print", 1, NIL),
    on_any("write", 2, NIL),
    on_any("read_line", 1, Gives::Object(Types::TEXT.or(Types::NIL))),
    on_any("read", 1, TEXT),
    on_any("error", 1, Gives::Object(Types::NONE)),
    on_any("stdin", 0, Gives::Stream("Stdin")),
    on_any("stdout", 0, Gives::Stream("Stdout")),
    on_any("stderr", 0, Gives::Stream("Stderr")),
];
