//! The state of the emitter, to which the other files add its methods.

use super::fragment::Repr;
use super::globals::Globals;
use super::names::{ItemNames, LocalNames};
use super::signature::takes_site;
use crate::context::Context;
use crate::excerpt::shortened;
use crate::languages::csr::ir::{Function, FunctionId, LocalId, MAIN, Program};
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

/// How many characters of an operator or a callee a run-time error shows. It only keeps the message
/// on one line.
const LONGEST_MARK: usize = 40;

index_vec::define_index_type! {
    /// Where a run keeps a string literal once it has made it.
    pub(super) struct LiteralId = u32;
}

pub(super) struct Emitter<'a> {
    pub(super) program: &'a Program,
    pub(super) context: &'a Context,
    pub(super) names: ItemNames,
    pub(super) globals: Globals,
    pub(super) literals: HashMap<Rc<str>, LiteralId>,
    pub(super) frame: Frame,
}

/// What belongs to the function that is being written.
pub(super) struct Frame {
    pub(super) function: FunctionId,
    pub(super) names: LocalNames,
    /// The variables that need `mut`, in the innermost Rust function.
    pub(super) mutated: HashSet<LocalId>,
    /// The items of its thunks, which are written after it.
    pub(super) thunks: TokenStream,
    /// The static of each of those, by the text of its code.
    pub(super) thunk_names: HashMap<String, Ident>,
    /// Whether an attempt is being written, whose failures are no errors.
    pub(super) is_in_attempt: bool,
}

/// What is to become of an expression's value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Want {
    Value(Repr),
    /// It is evaluated completely, and dropped.
    Effect,
    /// It is the `Result` of the function.
    Return,
    /// It is the `Result` of a thunk.
    Yield,
}

impl Want {
    /// Whether a call can be left for the caller to make.
    pub(super) fn is_tail(self) -> bool {
        matches!(self, Want::Return | Want::Yield)
    }

    /// Whether the value is gone as soon as it has been converted.
    pub(super) fn only_looks(self) -> bool {
        matches!(self, Want::Value(Repr::Int | Repr::Bool))
    }
}

impl Frame {
    pub(super) fn new(function: FunctionId) -> Self {
        Frame {
            function,
            names: LocalNames::new(),
            mutated: HashSet::new(),
            thunks: TokenStream::new(),
            thunk_names: HashMap::new(),
            is_in_attempt: false,
        }
    }
}

impl<'a> Emitter<'a> {
    pub(super) fn new(program: &'a Program, context: &'a Context) -> Self {
        let mut names = ItemNames::new();
        let globals = Globals::new(program, &mut names);
        names.add_functions(program);
        let frame = Frame::new(MAIN);
        Emitter { program, context, names, globals, literals: HashMap::new(), frame }
    }

    pub(super) fn current_function(&self) -> &'a Function {
        &self.program.functions[self.frame.function]
    }

    pub(super) fn local_name(&mut self, local: LocalId) -> Ident {
        self.frame.names.variable(local, self.program, &self.names)
    }

    /// The Rust parameter of `local`, which is its variable too unless that is a cell.
    pub(super) fn parameter_name(&mut self, local: LocalId) -> Ident {
        if self.is_put_into_cell(local) {
            self.frame.names.argument(local, self.program, &self.names)
        } else {
            self.local_name(local)
        }
    }

    /// Whether the function makes a cell for its Rust parameter `local`. A captured one is a cell
    /// when it arrives.
    pub(super) fn is_put_into_cell(&self, local: LocalId) -> bool {
        self.program.locals[local].is_cell && self.current_function().parameters.contains(&local)
    }

    /// Call it after all uses of `local` have been written.
    pub(super) fn mutability(&self, local: LocalId) -> Option<TokenStream> {
        self.frame.mutated.contains(&local).then(|| quote!(mut))
    }

    /// What an error at `mark` blames. Inside a library that is the place of the call.
    pub(super) fn site(&self, mark: Span) -> TokenStream {
        if self.frame.is_in_attempt {
            quote!(rt::Quiet)
        } else if takes_site(self.current_function()) {
            quote!(site)
        } else {
            self.literal_site(mark)
        }
    }

    pub(super) fn literal_site(&self, mark: Span) -> TokenStream {
        let sources = &self.context.sources;
        let mut shown = shortened(sources.text(mark).trim_start_matches('`'), LONGEST_MARK);
        if let Some(line_end) = shown.find('\n') {
            shown.replace_range(line_end.., "...");
        }
        let site = format!("{}: `{shown}`", sources.place(mark));
        quote!(&#site)
    }
}
