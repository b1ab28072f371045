//! The parts of a program that report events when it is traced.

use super::{doc, number};
use crate::context::Context;
use crate::source::{Sources, Span};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::cell::{Cell, RefCell};

/// All that is known of such a part before the run. An event has only its position in the list.
#[derive(Clone, Debug, Default)]
pub struct Spot {
    /// What kind of part it is, in a word. The page's `recording.js` lists those.
    pub role: &'static str,
    /// Its source.
    pub span: Span,
    /// That of its function or variable, if it has one.
    pub name: String,
    /// RE-type: the type of its value.
    pub ty: String,
    /// One for each argument or piece that its events have.
    pub labels: Vec<Label>,
    /// A path that the module has first where the events come from.
    pub rust_path: String,
    /// What `--trace` gives the line of.
    pub(crate) place: Span,
}

/// What a value is called.
#[derive(Clone, Debug, Default)]
pub struct Label {
    /// Its variable, or else a word for it.
    pub name: String,
    /// RE-type: its type.
    pub ty: String,
}

/// An emitter adds to it wherever it is, while it reads the rest of its context.
#[derive(Default)]
pub(crate) struct Spots {
    list: RefCell<Vec<Spot>>,
    /// The positions of those that the code names by a constant.
    constants: RefCell<Vec<usize>>,
    /// The file and the line in which the part starts that is being emitted.
    line: Cell<Option<(usize, usize)>>,
}

impl Spot {
    pub(crate) fn new(role: &'static str, span: Span) -> Self {
        Spot { role, span, place: span, ..Spot::default() }
    }

    pub(crate) fn named(self, name: &str) -> Self {
        Spot { name: name.into(), ..self }
    }

    fn constant(&self, index: usize) -> Ident {
        format_ident!("{}_{index}", self.role.to_ascii_uppercase())
    }
}

impl Label {
    pub(crate) fn untyped(name: &str) -> Self {
        Label { name: name.into(), ty: String::new() }
    }
}

impl Spots {
    /// Gives a `&'static Spot` of the runtime.
    pub(crate) fn add(&self, spot: Spot) -> TokenStream {
        let index = self.list.borrow().len();
        let constant = spot.constant(index);
        self.add_implied(Spot { rust_path: format!("spots::{constant}"), ..spot });
        self.constants.borrow_mut().push(index);
        quote!(spots::#constant)
    }

    /// For one whose position the runtime knows by itself.
    pub(crate) fn add_implied(&self, spot: Spot) {
        self.list.borrow_mut().push(spot);
    }

    /// The module of the constants.
    pub(crate) fn item(&self, sources: &Sources) -> TokenStream {
        let list = self.list.borrow();
        let mut constants = TokenStream::new();
        for &index in self.constants.borrow().iter() {
            let Spot { name, place, .. } = &list[index];
            let constant = list[index].constant(index);
            let index = number(index);
            let place = sources.place(*place);
            constants.extend(quote! {
                pub(super) const #constant: &Spot = &Spot { index: #index, name: #name, place: #place };
            });
        }
        if constants.is_empty() {
            return constants;
        }
        let comment = doc("The parts of the program that report events.");
        quote!(#comment #[allow(dead_code)] mod spots { use super::runtime::Spot; #constants })
    }

    pub(crate) fn take(&self) -> Vec<Spot> {
        self.list.take()
    }
}

impl Context {
    /// Has `emit` make the code of the part at `span`. If that is explored, and starts in another line
    /// than the part around it, `emit` gets a spot to report. So a line without a step has its count.
    pub(crate) fn in_line<T>(&self, span: Span, emit: impl FnOnce(Option<TokenStream>) -> T) -> T {
        if !self.explore {
            return emit(None);
        }
        let line = Some((span.file_index(), self.sources.file(span).line(span.range().start)));
        let outer = self.spots.line.replace(line);
        let code = emit((line != outer).then(|| self.spots.add(Spot::new("line", span))));
        self.spots.line.set(outer);
        code
    }
}
