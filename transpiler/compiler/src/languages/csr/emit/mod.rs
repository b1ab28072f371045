//! Rust for a checked program: a function for each of its own, and the items that a host sees.

mod calls;
mod control;
mod entries;
mod fragment;
mod function;
mod globals;
mod interface;
mod operators;
mod thunks;
mod variables;

use super::ir::{Expr, Function, FunctionId, LocalId, MAIN, Op, Origin, Program};
use crate::context::Context;
use crate::rust::{Code, Names, number};
use crate::source::Span;
use fragment::{Fragment, Repr};
use globals::Globals;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// The names that generated code uses itself.
const RESERVED: &[&str] =
    &["rt", "run", "site", "execute", "evaluate", "captures", "arguments", "i64", "PROGRAM"];
/// How many characters of an operator or a callee a run-time error shows.
const LONGEST_MARK: usize = 40;

struct Emitter<'a> {
    program: &'a Program,
    context: &'a Context,
    /// Those of the module's items.
    names: Names,
    globals: Globals,
    function_names: HashMap<FunctionId, Ident>,
    /// The statics through which closures and bindings are called.
    entry_names: HashMap<FunctionId, Ident>,
    /// What a local variable must not hide.
    item_names: HashSet<Ident>,
    literals: HashMap<Rc<str>, usize>,
    frame: Frame,
}

/// What belongs to the function that is being written.
#[derive(Default)]
struct Frame {
    function: FunctionId,
    names: Names,
    locals: HashMap<LocalId, Ident>,
    /// The Rust parameters of those that are cells.
    arguments: HashMap<LocalId, Ident>,
    /// The variables that need `mut`, in the innermost Rust function or closure.
    mutated: HashSet<LocalId>,
    thunks: TokenStream,
}

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
enum Want {
    Value(Repr),
    /// It is evaluated completely, and dropped.
    Effect,
    /// It is the `Result` of the function.
    Return,
    /// It is the `Result` of a thunk.
    Yield,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter::new(program, context);
    let mut order = program.reachable.clone();
    order.sort_by_key(|&function| (function != MAIN, program.functions[function].span));
    let functions: Vec<TokenStream> = order.iter().map(|&id| emitter.function(id)).collect();
    let (globals, overloads) = (emitter.globals.constants(), emitter.overloads());
    let (main, inputs) = (&emitter.function_names[&MAIN], emitter.globals.inputs(program));
    let variables = number(emitter.globals.variables);
    let private = quote! {
        use runtime::csr::generated::{self as rt, Object, Run};

        type Result<T> = rt::Result<T>;

        pub(super) const PROGRAM: rt::Program =
            rt::Program { main: #main, variables: #variables, inputs: &[#(#inputs),*] };

        pub(super) fn execute(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> Result<()> {
            PROGRAM.execute(input, output, options)
        }

        #globals
        #(#functions)*
        #overloads
    };
    Code {
        private,
        public: interface::host_items(context.trace),
        allowed_lints: interface::allowed_lints(),
        ..Code::default()
    }
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, context: &'a Context) -> Self {
        let mut names = Names::reserving(RESERVED);
        let globals = Globals::new(program, &mut names);
        let (mut function_names, mut entry_names) = (HashMap::new(), HashMap::new());
        let mut order = program.reachable.clone();
        order.sort_unstable();
        for id in order {
            let function = &program.functions[id];
            function_names.insert(id, names.snake(&rust_name(function)));
            function.body.walk(&mut |expr| {
                if let Op::Closure(closure) = expr.op {
                    let name = format!("{} entry", rust_name(&program.functions[closure]));
                    entry_names.insert(closure, names.constant(&name));
                }
            });
        }
        let item_names = function_names.values().cloned().collect();
        let (literals, frame) = (HashMap::new(), Frame::default());
        Emitter {
            program,
            context,
            names,
            globals,
            function_names,
            entry_names,
            item_names,
            literals,
            frame,
        }
    }

    fn expression(&mut self, expr: &Expr, want: Want) -> Fragment {
        let natural = match expr.op {
            Op::Sequence => return self.sequence(&expr.operands, want),
            Op::Let(local) => return self.let_form(local, &expr.operands, want),
            Op::If => return self.conditional(&expr.operands, want),
            Op::Direct(callee) if want == Want::Return && callee == self.frame.function => {
                return self.next_round(&expr.operands);
            }
            Op::Complete if expr.is_harmless() || want == Want::Effect => {
                let natural = self.unboxed(&expr.operands[0]);
                return self.deliver(natural, expr, want);
            }
            Op::Complete => {
                let value = self.argument(&expr.operands[0], Repr::Object);
                Fragment::fallible(quote!(rt::complete(#value, run)), Repr::Object)
            }
            Op::Nil => Fragment::nil(),
            Op::Int(value) => Fragment::int(value),
            Op::Text(ref text) => self.text(text),
            Op::Local { local, is_last } => self.read_local(local, is_last, want),
            Op::Share { local, is_last } => self.share(local, is_last),
            Op::Release(local) => self.release(local),
            Op::Global(global) => self.read_global(global, want),
            Op::Assign(variable, assignment) => self.assign(variable, assignment, expr),
            Op::Functions(global) => self.known_functions(global),
            Op::Closure(function) => self.closure(function, &expr.operands),
            Op::Call => self.call(expr, want),
            Op::Direct(callee) => self.direct(callee, &expr.operands, want),
            Op::Primitive(primitive) => self.primitive(primitive, expr),
            Op::Pair | Op::EagerPair => {
                let halves = self.objects(&expr.operands);
                Fragment::fallible(quote!(rt::pair(#(#halves),*)), Repr::Object)
            }
            Op::And | Op::Or | Op::Not => self.logic(expr),
            Op::While => self.while_loop(&expr.operands),
            Op::Delay { is_afresh, is_speculative } => self.delay(expr, is_afresh, is_speculative),
        };
        self.deliver(natural, expr, want)
    }

    /// The value of `expr`, as a machine integer if it is known to be one.
    fn unboxed(&mut self, expr: &Expr) -> Fragment {
        self.expression(expr, Want::Value(Repr::of(expr.types.is_int())))
    }

    fn argument(&mut self, expr: &Expr, repr: Repr) -> TokenStream {
        self.expression(expr, Want::Value(repr)).expression()
    }

    fn objects(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.argument(expr, Repr::Object)).collect()
    }

    fn text(&mut self, text: &Rc<str>) -> Fragment {
        let count = self.literals.len();
        let (index, text) = (number(*self.literals.entry(text.clone()).or_insert(count)), &**text);
        Fragment::fallible(quote!(run.text(#index, #text)), Repr::Object)
    }

    /// What an error at `span` blames. Inside a library that is the place of the call.
    fn site(&self, span: Span) -> TokenStream {
        if takes_site(&self.program.functions[self.frame.function]) {
            return quote!(site);
        }
        let (sources, ends) = (&self.context.sources, ['\n', '\r']);
        let text = sources.text(span).trim_start_matches('`');
        let mark: String =
            text.chars().take(LONGEST_MARK).take_while(|c| !ends.contains(c)).collect();
        let ellipsis = if mark.len() < text.len() { "..." } else { "" };
        let site = format!("{}: `{mark}{ellipsis}`", sources.place(span));
        quote!(#site)
    }
}

fn takes_site(function: &Function) -> bool {
    function.is_library && function.origin == Origin::Function
}

fn rust_name(function: &Function) -> String {
    let name = match &*function.name {
        "fn" => "closure".into(),
        name if name.starts_with('`') => format!("operator{}", name.replace('`', " ")),
        name => name.to_owned(),
    };
    if function.origin == Origin::Part { name + " part" } else { name }
}
