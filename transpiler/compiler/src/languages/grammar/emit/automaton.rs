//! The matching code of a pattern with choices or repetitions.

use super::Emitter;
use crate::automata::SymbolSet;
use crate::languages::grammar::passes::automaton::{Automaton, Exit, Operation, State, Target};
use crate::rust::{doc, number};
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// rustc takes more than linear time for a large function.
const STATES_PER_FUNCTION: usize = 24;

impl Emitter<'_> {
    /// Adds the functions of `automaton`, and gives the form of the rule at `index`.
    pub(super) fn automaton(&mut self, index: usize, automaton: &Automaton) -> TokenStream {
        let name = format_ident!("match_rule_{}", index + 1);
        let purpose = doc(&format!("Matches the pattern of `rule_{}`.", index + 1));
        if automaton.states.len() <= STATES_PER_FUNCTION {
            let function = self.states(&name, 0, &automaton.states);
            self.functions.push(quote!(#purpose #function));
        } else {
            let groups = automaton.states.chunks(STATES_PER_FUNCTION).enumerate();
            let (names, parts): (Vec<Ident>, Vec<TokenStream>) = groups
                .map(|(group, states)| {
                    let part = format_ident!("{name}_part_{group}");
                    (part.clone(), self.states(&part, group * STATES_PER_FUNCTION, states))
                })
                .unzip();
            let size = number(STATES_PER_FUNCTION);
            self.functions.push(quote! {
                #purpose
                fn #name(matcher: &mut Matcher<'_, Symbol>, state: u32) -> Option<u32> {
                    const PARTS: &[Advance<Symbol>] = &[#(#names),*];
                    PARTS[state as usize / #size](matcher, state)
                }
                #(#parts)*
            });
        }
        let rule = &self.plan.program.rules[index];
        let reach = match rule.pattern.longest().map(number) {
            Some(length) => quote!(Reach::Bounded(#length)),
            None => {
                let test = self.class_test(&rule.pattern.alphabet());
                quote!(Reach::Over(#test))
            }
        };
        let (rows, captures) = (number(automaton.rows), number(rule.captures));
        quote!(Form::Varying(Automaton { advance: #name, rows: #rows, captures: #captures, reach: #reach }))
    }

    fn states(&mut self, name: &Ident, first: usize, states: &[State]) -> TokenStream {
        let mut bodies: Vec<TokenStream> = states.iter().map(|state| self.state(state)).collect();
        let (last, numbers) = (bodies.pop(), (first..).map(number));
        let (state, body) = match &bodies[..] {
            [] => (quote!(_), quote!(#last)),
            _ => {
                let arms = numbers.zip(&bodies).map(|(number, body)| quote!(#number => { #body }));
                (quote!(state), quote!(match state { #(#arms)* _ => { #last } }))
            }
        };
        let only_goes =
            |state: &State| state.operations.is_empty() && matches!(state.exit, Exit::Go(_));
        let matcher = if states.iter().all(only_goes) { quote!(_) } else { quote!(matcher) };
        quote!(fn #name(#matcher: &mut Matcher<'_, Symbol>, #state: u32) -> Option<u32> { #body })
    }

    fn state(&mut self, state: &State) -> TokenStream {
        let operations: TokenStream =
            state.operations.iter().map(|each| self.operation(each)).collect();
        match &state.exit {
            Exit::Go(target) => {
                let target = state_number(*target);
                quote!(#operations Some(#target))
            }
            Exit::TakeMost { row, class, follows, target } => {
                let (row, target) = (number(*row), state_number(*target));
                let (class, follows) = (self.class_test(class), self.class_test(follows));
                quote!(#operations matcher.take_most(#row, #class, #follows, #target))
            }
        }
    }

    fn operation(&mut self, operation: &Operation) -> TokenStream {
        let numbered = |method: &str, value: &usize| {
            let (method, value) = (format_ident!("{method}"), number(*value));
            quote!(matcher.#method(#value)?;)
        };
        match operation {
            Operation::Open(capture) => numbered("open", capture),
            Operation::Close(capture) => numbered("close", capture),
            Operation::Visit { row } => numbered("visit", row),
            Operation::Take(symbols) => {
                let symbols = self.vocabulary.list(symbols);
                quote!(matcher.take(#symbols)?;)
            }
            Operation::TakeOne(class) => {
                let fits = self.comes_next(class);
                quote!(matcher.take_if(#fits)?;)
            }
            Operation::TakeAll { row, class } => {
                let (row, class) = (number(*row), self.class_test(class));
                quote!(matcher.take_all(#row, #class)?;)
            }
            Operation::Unless { class, target } => {
                let (fits, target) = (self.comes_next(class), state_number(*target));
                quote!(if !#fits { return Some(#target); })
            }
            Operation::OrElse { guard, target } => {
                let target = state_number(*target);
                match guard.as_ref().map(|class| self.comes_next(class)) {
                    Some(fits) => quote!(if #fits { matcher.or_else(#target)?; }),
                    None => quote!(matcher.or_else(#target)?;),
                }
            }
        }
    }

    fn comes_next(&mut self, class: &SymbolSet) -> TokenStream {
        self.vocabulary.is_in(quote!(matcher.peek()), class)
    }

    fn class_test(&mut self, class: &SymbolSet) -> Ident {
        self.vocabulary.test(std::slice::from_ref(class))
    }
}

fn state_number(target: Target) -> TokenStream {
    target.map_or(quote!(MATCHED), |state| number(state).into_token_stream())
}
