//! The IR as Rust functions.
//!
//! All code works on the variables `run` and `at`. A pattern that branches also has `next`, the
//! rest of the match, and one in a function with a parameter has `argument`.

mod automata;
mod control;
mod edits;
mod functions;
mod groups;
mod nfa;
mod pattern;
mod prefilter;
mod search;
#[cfg(test)]
mod tests;
mod text;
mod tracing;

use super::ir::{Function, FunctionId, Program};
use crate::context::Context;
use crate::rust::{self, Code, Names};
use crate::source::Span;
use automata::AutomatonItems;
use groups::GroupNames;
use index_vec::IndexVec;
use proc_macro2::{Ident, TokenStream};
use quote::quote;

index_vec::define_index_type! {
    struct ItemId = u32;
}

/// What code does once its pattern has matched.
#[derive(Clone, Copy, PartialEq)]
enum Then {
    /// It returns the position.
    Return,
    /// It calls `next`.
    Resume,
}

impl Then {
    /// As a value of the type `Next`.
    fn value(self) -> TokenStream {
        match self {
            Then::Return => quote!(&done),
            Then::Resume => quote!(next),
        }
    }
}

struct Emitter<'a> {
    program: &'a Program,
    context: &'a Context,
    /// Each name that it gives has two words or more, so none is that of a variable or an import.
    names: Names,
    function_names: IndexVec<FunctionId, Ident>,
    /// The last words in the names of new items, such as `in main` or `for w`.
    place: String,
    /// Whether the Rust function that is being written has needed `argument` so far.
    needs_argument: bool,
    items: IndexVec<ItemId, TokenStream>,
    automata: AutomatonItems,
    groups: GroupNames,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter::new(program, context);
    let search = emitter.search_function(&program.main).name;
    for function in program.functions.indices() {
        emitter.program_function(function);
    }
    let items = emitter.items.iter();
    let runtime_features = emitter.automata.matchers.runtime_features();
    let automata = emitter.automata.into_items();
    let groups = emitter.groups.into_items();
    let execute = quote!(xereg::execute(input, output, options, OWN_TEXT, #search));
    let file = context.sources.main();
    let own_text = file.text.strip_suffix('\n').unwrap_or(&file.text);
    let private = quote! {
        #[allow(unused_imports)]
        use runtime::xereg::{Halt, Memo, Name, Next, Outcome, Pattern, Run, Subject, Text, done};

        /// The output of a run that matches nothing.
        const OWN_TEXT: &str = #own_text;
        #groups
        #(#items)*
        #automata
    };
    // Every pattern gets the same arguments, a condition's branches may be alike, collapsing an
    // `if` needs edition 2024, and rustc gives up on a long chain of functions used as `&dyn Fn`.
    let allowed_lints = quote! {
        unused_variables, clippy::only_used_in_recursion, clippy::if_same_then_else,
        clippy::collapsible_if, clippy::redundant_closure
    };
    Code { private, execute, allowed_lints, runtime_features, ..Code::default() }
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, context: &'a Context) -> Self {
        let mut names = Names::default();
        let function_name = |function: &Function| match function.name {
            Some(name) => names.snake(&format!("function {name}")),
            None => names.snake("separated item"),
        };
        Emitter {
            program,
            context,
            function_names: program.functions.iter().map(function_name).collect(),
            names,
            place: "in main".into(),
            needs_argument: false,
            items: IndexVec::new(),
            automata: AutomatonItems::default(),
            groups: GroupNames::new(program),
        }
    }

    /// A new name that says `what` an item is and where, such as `choice_in_f`.
    fn local_name(&mut self, what: &str) -> Ident {
        self.names.snake(&format!("{what} {}", self.place))
    }

    /// The doc comment of an item that comes from `span`.
    fn comment(&self, span: Span) -> TokenStream {
        rust::source_doc(&self.context.sources, self.program.constructs.around(span))
    }
}
