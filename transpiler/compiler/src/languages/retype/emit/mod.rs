//! The tree to Rust.
//!
//! Every function of the program becomes a top-level Rust function, which takes what it captures as
//! further parameters. An expression becomes statements, and then a [`Value`](value::Value).

mod block;
mod colon;
mod function;
mod loops;
mod matching;
mod scope;
mod signatures;
mod splitting;
mod type_table;
mod value;

use super::ast::{Program, VariableId};
use super::split::Planner;
use super::types::{TypeId, Types};
use crate::automata::{Matchers, SymbolSet, Transition};
use crate::context::Context;
use crate::rust::{Code, Names};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use scope::{Binding, Frame, Lifted, Local};
use signatures::Signatures;
use std::collections::HashMap;
use type_table::TypeTable;

/// So many functions of the program, and so many helpers, are made as fast as they can be. rustc
/// takes minutes for thousands like that, so the others are not inlined, and match from tables.
const MOST_TUNED: usize = 200;

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter {
        program,
        types: &program.types,
        context,
        names: Names::reserving(&[
            "execute",
            "run",
            "join",
            "character",
            "text",
            "at",
            "matched",
            "state",
        ]),
        functions: Vec::new(),
        helpers: Vec::new(),
        frame: Frame::default(),
        frames: 0,
        locals: Vec::new(),
        bindings: HashMap::new(),
        writers: HashMap::new(),
        signatures: Signatures::default(),
        tables: 0,
        translations: 0,
        planner: Planner::new(&program.types),
        matchers: Matchers::default(),
        matcher_names: HashMap::new(),
        compiled: HashMap::new(),
        type_table: TypeTable::default(),
    };
    let main = emitter.function("program", &program.main, None).name;
    let Emitter {
        functions,
        helpers,
        signatures: Signatures { items: signatures, .. },
        matchers,
        type_table,
        ..
    } = emitter;
    let (matchers, type_table) = (matchers.into_items(), type_table.into_item());
    let private = quote! {
        #[allow(unused_imports)]
        use runtime::retype::{Builder, Run, Str, join};

        type Result<T = retype::Text> = retype::Result<T>;

        pub(super) fn execute(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> Result<()> {
            retype::execute(input, output, options, #main)
        }

        #(#signatures)*
        #(#functions)*
        #(#helpers)*
        #matchers
        #type_table
    };
    let allowed_lints = quote! {
        dead_code, overlapping_range_endpoints, unreachable_patterns, unused_variables, clippy::single_match, clippy::invisible_characters, clippy::too_many_arguments, clippy::type_complexity
    };
    Code { private, allowed_lints, ..Code::default() }
}

/// What a function that was compiled for a type does with a string.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
enum Job {
    Test,
    TakeApart,
}

struct Emitter<'a> {
    program: &'a Program,
    types: &'a Types,
    context: &'a Context,
    /// One scope for the whole module, so that a capture has the same name everywhere.
    names: Names,
    /// Those of the program.
    functions: Vec<TokenStream>,
    /// Those that match and split.
    helpers: Vec<TokenStream>,
    /// The Rust function that is being written.
    frame: Frame,
    /// How many have been begun.
    frames: usize,
    locals: Vec<Local>,
    bindings: HashMap<VariableId, Binding>,
    /// The forms of functions that write to a builder.
    writers: HashMap<VariableId, Lifted>,
    signatures: Signatures,
    /// How many functions are tabulated.
    tables: usize,
    /// How many loops over characters keep their table from one time to the next.
    translations: usize,
    planner: Planner<'a>,
    matchers: Matchers,
    /// By the classes and the rows of their automata.
    matcher_names: HashMap<(Vec<SymbolSet>, Vec<Vec<Transition>>), Ident>,
    /// `None` for a type that is left to the runtime's search.
    compiled: HashMap<(Job, TypeId), Option<Ident>>,
    type_table: TypeTable,
}

/// The attribute for a function that follows `earlier` ones of its kind.
fn inlining(earlier: usize) -> Option<TokenStream> {
    (earlier >= MOST_TUNED).then(|| quote!(#[inline(never)]))
}
