//! What tells the runtime how to find the matches of a rule.

use super::Emitter;
use super::rule::rule_function;
use crate::bug::{OrBug, bug};
use crate::languages::grammar::ir::{Class, Form, Rule};
use crate::rust::{doc, number};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Adds the functions that match the pattern of a rule, and gives the expression for it.
    pub(super) fn pattern(&mut self, rule: &Rule) -> TokenStream {
        let any_symbol = [self.program.symbols.all()];
        let first_classes = match rule.only_shape() {
            Some(shape) => &shape.classes[..],
            None if rule.prefix.is_empty() => &any_symbol,
            None => &rule.prefix,
        };
        let keys = rule.keys_in(0..first_classes.len());
        let starts = self.block_test(rule.turn, "start", first_classes, &keys);
        let landmark = self.landmark(first_classes);
        let form = self.form(rule);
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

    fn form(&mut self, rule: &Rule) -> TokenStream {
        if let Some(shape) = rule.only_shape() {
            let length = number(shape.classes.len());
            return quote!(Form::Fixed(#length));
        }
        let name = self.start_matching_function(rule);
        match &rule.form {
            Form::Shapes(_) => self.choice(rule, &name),
            Form::Automaton(automaton) => self.automaton(rule, automaton, &name),
            Form::General | Form::Long(_) => {
                bug("a rule that replaces whole matches has shapes or an automaton")
            }
        }
    }

    /// Adds the comment of the function that is added next, and gives its name.
    pub(super) fn start_matching_function(&mut self, rule: &Rule) -> Ident {
        let apply = rule_function(rule);
        self.functions.push(doc(&format!("Matches the pattern of `{apply}`.")));
        format_ident!("match_{apply}")
    }

    /// How far from a change a match of `rule` can extend.
    pub(super) fn reach(&mut self, rule: &Rule) -> TokenStream {
        if let Some(length) = rule.pattern.longest().map(number) {
            return quote!(Reach::Bounded(#length));
        }
        let alphabet = self.class_test(rule.turn, "alphabet", &rule.pattern.alphabet());
        quote!(Reach::Over(#alphabet))
    }

    /// The form of a rule with several shapes.
    fn choice(&mut self, rule: &Rule, name: &Ident) -> TokenStream {
        let mut branches = Vec::new();
        let mut longest = 0;
        for (shape_id, shape) in rule.shapes().iter_enumerated() {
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
