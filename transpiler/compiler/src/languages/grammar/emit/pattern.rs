//! What tells the runtime how to find the matches of a rule.

use super::Emitter;
use crate::bug::{OrBug, bug};
use crate::languages::grammar::ir::{Class, Form, RuleId};
use crate::rust::{doc, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Adds the functions that match the pattern of a rule, and gives the expression for it.
    pub(super) fn pattern(&mut self, id: RuleId) -> TokenStream {
        let rule = &self.program.rules[id];
        let any_symbol = [self.program.symbols.all()];
        let first_classes = match rule.only_shape() {
            Some(shape) => &shape.classes[..],
            None if rule.prefix.is_empty() => &any_symbol,
            None => &rule.prefix,
        };
        let starts = self.block_tests.find(first_classes, "start", id, &mut self.constants);
        let landmark = self.landmark(first_classes);
        let form = self.form(id);
        quote!(Pattern { starts: #starts, landmark: #landmark, form: #form })
    }

    /// The narrowest of `classes` is likely to be the rarest in the sequence.
    fn landmark(&mut self, classes: &[Class]) -> TokenStream {
        let hulls = classes.iter().map(|class| class.hull().or_bug("a class has a symbol"));
        let narrowest = hulls.enumerate().min_by_key(|(_, hull)| hull.count());
        let (offset, hull) = narrowest.or_bug("a match has a symbol");
        let offset = number(offset);
        let first = self.constants.symbol(hull.first);
        let last = self.constants.symbol(hull.last);
        quote!(Landmark { offset: #offset, first: #first, last: #last })
    }

    fn form(&mut self, id: RuleId) -> TokenStream {
        let rule = &self.program.rules[id];
        if let Some(shape) = rule.only_shape() {
            let length = number(shape.classes.len());
            return quote!(Form::Fixed(#length));
        }
        let name = format_ident!("match_rule_{}", id.ordinal());
        // It belongs to the function that is added next.
        self.functions.push(doc(&format!("Matches the pattern of `rule_{}`.", id.ordinal())));
        match &rule.form {
            Form::Shapes(_) => self.choice(id, &name),
            Form::Automaton(automaton) => self.automaton(id, automaton, &name),
            Form::General => bug("every rule has shapes or an automaton"),
        }
    }

    /// The form of a rule with several shapes.
    fn choice(&mut self, id: RuleId, name: &Ident) -> TokenStream {
        let mut branches = Vec::new();
        let mut longest = 0;
        for (shape_id, shape) in self.program.rules[id].shapes().iter_enumerated() {
            let tests = shape.classes.iter().enumerate().map(|(offset, class)| {
                let offset = number(offset);
                self.constants.is_in(quote!(rest.at(#offset)), class)
            });
            let shape_id = number(shape_id.index());
            let length = number(shape.classes.len());
            let found = quote!(Shape { id: ShapeId(#shape_id), length: #length });
            branches.push(quote!(if #(#tests)&&* { Some(#found) }));
            longest = longest.max(shape.classes.len());
        }
        self.functions.push(quote! {
            fn #name(rest: Rest<'_, Symbol>) -> Option<Shape> {
                #(#branches else)* { None }
            }
        });
        let longest = number(longest);
        quote!(Form::Choice(Choice { choose: #name, longest: #longest }))
    }
}
