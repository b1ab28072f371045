//! The matching code of a rule without shapes.

use super::Emitter;
use crate::bug::bug;
use crate::languages::grammar::ir::{
    Automaton, CaptureId, Class, Exit, Operation, RowId, Rule, State, StateId, Target, Turn,
};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Adds the functions of `automaton`, and gives the form of its rule.
    pub(super) fn automaton(
        &mut self,
        rule: &Rule,
        automaton: &Automaton,
        name: &Ident,
    ) -> TokenStream {
        let functions = match automaton.states_per_function {
            None => self.function(rule.turn, name, StateId::new(0), &automaton.states.raw),
            Some(size) => self.outlined_functions(rule.turn, name, &automaton.states.raw, size),
        };
        self.functions.push(functions);

        let reach = self.reach(rule);
        let rows = number(automaton.rows);
        let captures = number(rule.captures);
        quote! {
            Form::Automaton(Automaton { advance: #name, rows: #rows, captures: #captures, reach: #reach })
        }
    }

    /// A function for each `size` states, and first the one called `name`, which picks among them.
    fn outlined_functions(
        &mut self,
        rule: Turn,
        name: &Ident,
        states: &[State],
        size: usize,
    ) -> TokenStream {
        let mut part_names = Vec::new();
        let mut parts = Vec::new();
        for (index, part) in states.chunks(size).enumerate() {
            let first = StateId::new(index * size);
            let part_name = format_ident!("{name}_from_state_{}", first.index());
            parts.push(self.function(rule, &part_name, first, part));
            part_names.push(part_name);
        }
        let size = number(size);
        quote! {
            fn #name(matcher: &mut Matcher<'_, Symbol>, state: StateId) -> Option<StateId> {
                const PARTS: &[Advance<Symbol>] = &[#(#part_names),*];
                PARTS[state.0 as usize / #size](matcher, state)
            }
            #(#parts)*
        }
    }

    /// The function for `states`, whose ids start at `first`.
    fn function(
        &mut self,
        rule: Turn,
        name: &Ident,
        first: StateId,
        states: &[State],
    ) -> TokenStream {
        let bodies: Vec<TokenStream> = states.iter().map(|state| self.state(rule, state)).collect();
        let [earlier @ .., last] = &bodies[..] else { bug("a function has a state") };
        let ids = (first.index()..).map(number);
        let arms = ids.zip(earlier).map(|(id, body)| quote!(StateId(#id) => { #body }));
        let body = match earlier {
            [] => quote!(#last),
            _ => quote!(match state { #(#arms)* _ => { #last } }),
        };

        // A parameter that is not used would be a warning.
        let only_goes =
            |state: &State| state.operations.is_empty() && matches!(state.exit, Exit::Go(_));
        let matcher = if states.iter().all(only_goes) { quote!(_) } else { quote!(matcher) };
        let state = if earlier.is_empty() { quote!(_) } else { quote!(state) };
        quote! {
            fn #name(#matcher: &mut Matcher<'_, Symbol>, #state: StateId) -> Option<StateId> {
                #body
            }
        }
    }

    fn state(&mut self, rule: Turn, state: &State) -> TokenStream {
        let operations: TokenStream =
            state.operations.iter().map(|operation| self.operation(rule, operation)).collect();
        let exit = self.exit(rule, &state.exit);
        quote!(#operations #exit)
    }

    fn exit(&mut self, rule: Turn, exit: &Exit) -> TokenStream {
        match exit {
            Exit::Go(target) => {
                let target = state_id(*target);
                quote!(Some(#target))
            }
            Exit::TakeMost { row, class, follows, target } => {
                let row = row_id(*row);
                let class = self.class_test(rule, "run", class);
                let follows = self.class_test(rule, "end of run", follows);
                let target = state_id(*target);
                quote!(matcher.take_most(#row, #class, #follows, #target))
            }
        }
    }

    fn operation(&mut self, rule: Turn, operation: &Operation) -> TokenStream {
        match operation {
            Operation::Open(capture) => {
                let capture = capture_id(*capture);
                quote!(matcher.open(#capture)?;)
            }
            Operation::Close(capture) => {
                let capture = capture_id(*capture);
                quote!(matcher.close(#capture)?;)
            }
            Operation::Visit(row) => {
                let row = row_id(*row);
                quote!(matcher.visit(#row)?;)
            }
            Operation::Take(symbols) => {
                let symbols = self.constants.list(symbols);
                quote!(matcher.take(#symbols)?;)
            }
            Operation::TakeOne(class) => {
                let fits = self.comes_next(class);
                quote!(matcher.take_if(#fits)?;)
            }
            Operation::TakeTested => quote!(matcher.take_peeked();),
            Operation::TakeAll { row, class } => {
                let row = row_id(*row);
                let class = self.class_test(rule, "run", class);
                quote!(matcher.take_all(#row, #class)?;)
            }
            Operation::Unless { class, target } => {
                let fits = self.comes_next(class);
                let target = state_id(*target);
                quote!(if !#fits { return Some(#target); })
            }
            Operation::OrElse { guard, target } => {
                let target = state_id(*target);
                let or_else = quote!(matcher.or_else(#target)?;);
                let Some(class) = guard else { return or_else };
                let fits = self.comes_next(class);
                quote!(if #fits { #or_else })
            }
        }
    }

    fn comes_next(&mut self, class: &Class) -> TokenStream {
        self.constants.is_in(quote!(matcher.peek()), class)
    }
}

fn state_id(target: Target) -> TokenStream {
    match target {
        Target::Matched => quote!(MATCHED),
        Target::State(state) => {
            let state = number(state.index());
            quote!(StateId(#state))
        }
    }
}

fn row_id(row: RowId) -> TokenStream {
    let row = number(row.index());
    quote!(RowId(#row))
}

pub(super) fn capture_id(capture: CaptureId) -> TokenStream {
    let capture = number(capture.index());
    quote!(CaptureId(#capture))
}
