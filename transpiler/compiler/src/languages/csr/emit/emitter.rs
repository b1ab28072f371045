//! The state of the emitter, to which the other files add its methods.

use super::fragment::Repr;
use super::globals::Globals;
use super::names::{ItemNames, LocalNames};
use super::signature::takes_site;
use crate::context::Context;
use crate::languages::csr::ir::{Function, FunctionId, LocalId, MAIN, Origin, Program};
use crate::rust::Marks;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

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
    pub(super) marks: Marks,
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
        let marks = Marks::default();
        Emitter { program, context, names, globals, literals: HashMap::new(), marks, frame }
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
    pub(super) fn site(&mut self, mark: Span) -> TokenStream {
        if self.frame.is_in_attempt {
            quote!(rt::Quiet)
        } else if takes_site(self.current_function()) {
            quote!(site)
        } else {
            self.marks.at(mark, &self.context.sources)
        }
    }

    /// The `rt::Code` of a thunk of the current function.
    pub(super) fn thunk_code(&mut self, mark: Span, body: TokenStream) -> TokenStream {
        let site = if takes_site(self.current_function()) {
            quote!(Mark::NOWHERE)
        } else {
            self.marks.at(mark, &self.context.sources)
        };
        let inside = self.title(self.frame.function).unwrap_or_default();
        quote!(rt::Code { site: #site, inside: #inside, body: #body })
    }

    /// Follows a `Result` that comes from `id`, so that the error of a limit names it.
    pub(super) fn inside(&self, id: FunctionId) -> Option<TokenStream> {
        self.title(id).map(|title| quote!(.inside(#title)))
    }

    /// How the message of a limit names `id`. It names the caller in place of a library's function
    /// or of a part, and the runtime names the main program.
    fn title(&self, id: FunctionId) -> Option<String> {
        let function = &self.program.functions[id];
        let sources = &self.context.sources;
        match function.origin {
            _ if function.is_library => None,
            Origin::Main | Origin::Part => None,
            Origin::Closure => Some(sources.name_and_place("fn", function.span)),
            Origin::Definition | Origin::Binding | Origin::Shared | Origin::Worker => {
                Some(sources.name_and_place(function.name.trim_start_matches('`'), function.span))
            }
        }
    }
}
