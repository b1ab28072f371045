//! The functions and statics that test strings and take them apart. A type gets each only once.

use super::scanners::Scanners;
use super::{Emitter, MOST_TUNED, inlining};
use crate::automata::{Dfa, Matchers, TooBig, table_function};
use crate::languages::retype::ir::Program;
use crate::languages::retype::types::{Type, TypeId, Types};
use crate::rust;
use crate::source::Span;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::HashMap;

pub(super) struct Helpers {
    pub(super) items: Vec<TokenStream>,
    pub(super) matchers: Matchers,
    pub(super) scanners: Scanners,
    matcher_names: HashMap<Dfa, Ident>,
    functions: HashMap<(Job, TypeId), Result<Ident, TooBig>>,
    type_names: HashMap<TypeId, char>,
}

/// What the function for a type does with a string.
#[derive(Clone, Copy, Eq, Hash, PartialEq)]
pub(super) enum Job {
    Test,
    Parts,
    SpreadParts,
    Rounds,
}

impl Helpers {
    /// A type is named after its first typedef, or else after the first variable that has it.
    pub(super) fn new(program: &Program) -> Self {
        let mut type_names = HashMap::new();
        for typedef in &program.typedefs {
            if let Type::Text(ty) = typedef.ty {
                type_names.entry(ty).or_insert(typedef.name);
            }
        }
        for variable in &program.variables {
            if let Type::Text(ty) = variable.ty
                && let Some(name) = variable.name
            {
                type_names.entry(ty).or_insert(name);
            }
        }
        Helpers {
            items: Vec::new(),
            matchers: Matchers::default(),
            scanners: Scanners::default(),
            matcher_names: HashMap::new(),
            functions: HashMap::new(),
            type_names,
        }
    }

    pub(super) fn into_items(self) -> TokenStream {
        let items = self.items;
        let statics = self.matchers.into_items();
        quote!(#(#items)* #statics)
    }
}

impl Emitter<'_> {
    /// A name such as `split_x`, for a helper that the source first needs at `span`.
    pub(super) fn helper_name(&mut self, action: &str, ty: TypeId, span: Span) -> Ident {
        let subject = match self.helpers.type_names.get(&ty) {
            _ if ty == Types::ANY => "anything".into(),
            Some(name) => name.to_string(),
            None => "piece".into(),
        };
        self.names.item(&format!("{action} {subject}"), self.context.sources.line(span))
    }

    /// The same in upper case.
    pub(super) fn static_name(&mut self, role: &str, ty: TypeId, span: Span) -> Ident {
        format_ident!("{}", self.helper_name(role, ty, span).to_string().to_uppercase())
    }

    /// The function that does `job` for `ty`. `write` makes all that follows its name. It fails
    /// where an automaton has more classes or cells than a table can hold.
    pub(super) fn helper(
        &mut self,
        job: Job,
        ty: TypeId,
        span: Span,
        write: impl FnOnce(&mut Self) -> Result<TokenStream, TooBig>,
    ) -> Result<Ident, TooBig> {
        if let Some(known) = self.helpers.functions.get(&(job, ty)) {
            return known.clone();
        }
        let function = write(self).map(|definition| self.add_helper(job, ty, span, definition));
        self.helpers.functions.insert((job, ty), function.clone());
        function
    }

    fn add_helper(&mut self, job: Job, ty: TypeId, span: Span, definition: TokenStream) -> Ident {
        let (action, summary) = match job {
            Job::Test => ("is", "Whether `text` is of the type"),
            Job::Parts => ("parts of", "The parts of `text` that are not constant, by the type"),
            Job::SpreadParts => {
                ("spread parts of", "The parts of a `text` that may have gaps, by the type")
            }
            Job::Rounds => ("rounds of", "The rounds of `text`, by the type"),
        };
        let name = self.helper_name(action, ty, span);
        let doc = self.type_doc(summary, ty);
        let inlining = inlining(self.helpers.items.len());
        self.helpers.items.push(quote!(#doc #inlining fn #name #definition));
        name
    }

    pub(super) fn type_doc(&self, summary: &str, ty: TypeId) -> TokenStream {
        // A backtick is always shown with a backslash before it, so none can close the fence.
        rust::doc(&format!("{summary}\n```text\n{}\n```", self.types.show(ty)))
    }

    /// The function for `dfa`, which matches `ty`. Many types have parts in common, and so share it.
    pub(super) fn matcher(
        &mut self,
        dfa: &Dfa,
        action: &str,
        ty: TypeId,
        span: Span,
    ) -> Result<Ident, TooBig> {
        if let Some(name) = self.helpers.matcher_names.get(dfa) {
            return Ok(name.clone());
        }
        let name = self.helper_name(action, ty, span);
        let function = if self.helpers.items.len() < MOST_TUNED {
            self.helpers.matchers.function(&name, dfa)?
        } else {
            let table = self.helpers.matchers.table(dfa)?;
            table_function(&name, &table)
        };
        let doc = self.type_doc("The end of a match of", ty);
        self.helpers.items.push(quote!(#doc #function));
        self.helpers.matcher_names.insert(dfa.clone(), name.clone());
        Ok(name)
    }
}
