//! The primitives that evaluate all their operands, from left to right.

use super::types::Types;

pub(crate) struct Primitive {
    /// Without the `__`. The runtime's function has the same name.
    pub(crate) name: &'static str,
    pub(crate) arity: usize,
    pub(crate) gives: Gives,
    pub(crate) on_integers: OnIntegers,
    pub(crate) takes: Takes,
    pub(crate) cost: Cost,
}

/// What a primitive's function in the runtime takes after its operands.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    Nothing,
    Site,
    SiteAndRun,
}

/// What speaks against evaluating a primitive ahead of its time.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cost {
    Nothing,
    /// It takes time for a long string.
    Length,
    /// It may take long, or evaluate thunks.
    Work,
    /// It reads, writes or rolls dice.
    Effect,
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
    /// The value of the operand, if that is known and has one of these types.
    Peeked(Types),
    /// The constant of the runtime that has this name.
    Stream(&'static str),
}

/// What there is for operands that are known to be integers.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum OnIntegers {
    Nothing,
    /// A function of the same name in the runtime's `int`.
    Arithmetic,
    /// The same for a division, which cannot fail if the divisor is positive.
    Division,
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

    const fn with(self, on_integers: OnIntegers) -> Self {
        Primitive { on_integers, ..self }
    }

    const fn costing(self, cost: Cost) -> Self {
        Primitive { cost, ..self }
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
            Gives::Peeked(types) => operand(0) & types,
            Gives::Stream(_) => Types::STREAM,
        }
    }
}

/// One that is cheap, and needs no run.
const fn plain(name: &'static str, arity: usize, gives: Gives) -> Primitive {
    let on_integers = OnIntegers::Nothing;
    Primitive { name, arity, gives, on_integers, takes: Takes::Site, cost: Cost::Nothing }
}

const fn working(name: &'static str, arity: usize, gives: Gives) -> Primitive {
    Primitive { takes: Takes::SiteAndRun, cost: Cost::Work, ..plain(name, arity, gives) }
}

const fn acting(name: &'static str, arity: usize, gives: Gives) -> Primitive {
    Primitive { cost: Cost::Effect, ..working(name, arity, gives) }
}

const fn arithmetic(name: &'static str, arity: usize) -> Primitive {
    plain(name, arity, Gives::Int).with(OnIntegers::Arithmetic)
}

const fn ordering(name: &'static str, gives: Gives, on_integers: OnIntegers) -> Primitive {
    plain(name, 2, gives).with(on_integers).costing(Cost::Length)
}

const TEXT: Gives = Gives::Object(Types::TEXT);
const NIL: Gives = Gives::Object(Types::NIL);

static PRIMITIVES: &[Primitive] = &[
    working("add", 2, Gives::Sum).with(OnIntegers::Arithmetic),
    plain("multiply", 2, Gives::IntOrText).with(OnIntegers::Arithmetic).costing(Cost::Work),
    plain("divide", 2, Gives::Int).with(OnIntegers::Division),
    working("modulo", 2, Gives::IntOrText).with(OnIntegers::Division),
    arithmetic("subtract", 2),
    arithmetic("power", 2),
    arithmetic("negate", 1),
    arithmetic("absolute", 1),
    working("equal", 2, Gives::Truth).with(OnIntegers::Equality("==")),
    working("unequal", 2, Gives::Truth).with(OnIntegers::Equality("!=")),
    ordering("minimum", Gives::Operand, OnIntegers::Choice("min")),
    ordering("maximum", Gives::Operand, OnIntegers::Choice("max")),
    ordering("less", Gives::Truth, OnIntegers::Comparison("<")),
    ordering("at_most", Gives::Truth, OnIntegers::Comparison("<=")),
    ordering("greater", Gives::Truth, OnIntegers::Comparison(">")),
    ordering("at_least", Gives::Truth, OnIntegers::Comparison(">=")),
    working("first", 1, Gives::Half(0)),
    working("second", 1, Gives::Half(1)),
    plain("type_name", 1, TEXT),
    plain("index", 3, TEXT),
    plain("length", 1, Gives::Int),
    plain("slice", 3, TEXT),
    plain("to_int", 1, Gives::Int).costing(Cost::Length),
    working("to_string", 1, TEXT),
    plain("code_point", 1, Gives::Int),
    plain("character", 1, TEXT),
    working("error", 1, Gives::Object(Types::NONE)),
    acting("random", 1, Gives::Int),
    acting("roll", 2, Gives::Int),
    acting("print", 1, NIL),
    acting("write", 2, NIL),
    acting("read_line", 1, Gives::Object(Types::TEXT.or(Types::NIL))),
    acting("read", 1, TEXT),
    plain("stdin", 0, Gives::Stream("STDIN")),
    plain("stdout", 0, Gives::Stream("STDOUT")),
    plain("stderr", 0, Gives::Stream("STDERR")),
];

/// Those that only an attempt has. They look into a thunk that is evaluated, and miss at any other.
pub(crate) mod peeks {
    use super::{Gives, Primitive, Takes, Types, plain};

    const fn peek(name: &'static str, arity: usize, gives: Gives) -> Primitive {
        Primitive { takes: Takes::Nothing, ..plain(name, arity, gives) }
    }

    pub(crate) static VALUE: Primitive = peek("peek", 1, Gives::Peeked(Types::ANY));
    pub(crate) static INT: Primitive = peek("peek_int", 1, Gives::Peeked(Types::INT));
    /// It misses at a long string too.
    pub(crate) static SMALL: Primitive = peek("peek_small", 1, Gives::Peeked(Types::ANY));
    /// They give a half as it is, evaluated or not.
    pub(crate) static HALVES: [Primitive; 2] =
        [peek("peek_first", 1, Gives::Half(0)), peek("peek_second", 1, Gives::Half(1))];
    /// It takes two values, and misses if comparing them would take work.
    pub(crate) static EQUAL: Primitive = peek("peek_equal", 2, Gives::Truth);
}
