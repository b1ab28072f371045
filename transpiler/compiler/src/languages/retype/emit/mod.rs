//! The IR to Rust.
//!
//! Every function of the program becomes a top-level Rust function, which takes what it captures as
//! further parameters. An expression becomes statements, and then a [`Value`](value::Value).

mod block;
mod colon;
mod function;
mod gathering;
mod helpers;
mod lift;
mod loops;
mod names;
mod scanners;
mod scope;
mod signatures;
mod splitting;
mod state;
mod testing;
mod tracing;
mod type_table;
mod value;

use super::ir::{LONGEST_TABLE_KEY, Program, VariableId};
use super::types::Types;
use crate::context::Context;
use crate::rust::{Code, Marks, number};
use gathering::Translation;
use helpers::Helpers;
use index_vec::IndexVec;
use lift::{Frame, FunctionId, Lifted, RustFunction};

use names::Names;
use proc_macro2::TokenStream;
use quote::quote;
use scope::{Binding, Local, LocalId};
use signatures::Signatures;
use std::collections::HashMap;
use std::rc::Rc;
use type_table::TypeTable;

/// So many functions of the program, and so many helpers, are made as fast as they can be. rustc
/// takes minutes for thousands like that, so the others are not inlined, and match from tables.
const MOST_TUNED: usize = 200;

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter::new(program, context);
    let main = emitter.main().name;
    let functions = lift::needed(emitter.functions);
    let signatures = emitter.signatures.into_items();
    let helpers = emitter.helpers.into_items();
    let type_table = emitter.type_table.into_item();
    let lines = emitter.marks.into_item(&context.sources);
    let longest_key = number(LONGEST_TABLE_KEY);
    let key_check = quote!(const _: () = retype::require_longest_key(#longest_key););
    let key_check = (emitter.tables > 0).then_some(key_check);
    let private = quote! {
        #[allow(unused_imports)]
        use runtime::retype::{Builder, Run, Str, TypeId, join};

        type Result<T = retype::Text> = retype::Result<T>;

        #key_check
        #signatures
        #functions
        #helpers
        #type_table
        #lines
    };
    let allowed_lints = quote! {
        dead_code, overlapping_range_endpoints, unreachable_patterns, unused_variables,
        clippy::single_match, clippy::invisible_characters, clippy::too_many_arguments,
        clippy::type_complexity
    };
    let execute = quote!(retype::execute(input, output, options, #main));
    Code { private, execute, allowed_lints, ..Code::default() }
}

struct Emitter<'a> {
    program: &'a Program,
    types: &'a Types,
    context: &'a Context,
    names: Names,
    /// The name of the innermost function of the source that is being written.
    owner: String,
    /// How the message of a limit names the innermost function or lambda. The program has no title.
    title: Option<Rc<str>>,
    /// The Rust function that is being written.
    frame: Frame,
    /// Those that are finished.
    functions: IndexVec<FunctionId, RustFunction>,
    locals: IndexVec<LocalId, Local>,
    bindings: HashMap<VariableId, Binding>,
    /// The forms of functions that write to a builder.
    writers: HashMap<VariableId, Lifted>,
    /// Those that also edit an argument in place.
    editors: HashMap<VariableId, Lifted>,
    /// How many functions have a table.
    tables: usize,
    /// The tabulated loops that keep their table, each by its previous value.
    translations: HashMap<VariableId, Translation>,
    signatures: Signatures,
    helpers: Helpers,
    type_table: TypeTable,
    marks: Marks,
}

impl<'a> Emitter<'a> {
    fn new(program: &'a Program, context: &'a Context) -> Self {
        Emitter {
            program,
            types: &program.types,
            context,
            names: Names::new(),
            owner: "program".into(),
            title: None,
            marks: Marks::default(),
            frame: Frame::starting_at(LocalId::new(0)),
            functions: IndexVec::new(),
            locals: IndexVec::new(),
            bindings: HashMap::new(),
            writers: HashMap::new(),
            editors: HashMap::new(),
            tables: 0,
            translations: HashMap::new(),
            signatures: Signatures::default(),
            helpers: Helpers::new(program),
            type_table: TypeTable::default(),
        }
    }
}

/// The attribute for a function that follows `earlier` ones of its kind.
fn inlining(earlier: usize) -> Option<TokenStream> {
    (earlier >= MOST_TUNED).then(|| quote!(#[inline(never)]))
}
