//! A rule's loop over its matches, and its entry in the table of rules.

use super::Emitter;
use super::replacement::{kept, repeated};
use crate::languages::grammar::ir::{Piece, Rule};
use crate::languages::grammar::passes::Form;
use crate::languages::grammar::passes::shapes::Shape;
use crate::rust::{number, source_doc};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

impl Emitter<'_> {
    /// Adds the functions of the rule at `index`, and gives its entry.
    pub(super) fn rule(&mut self, index: usize) -> TokenStream {
        let plan = self.plan;
        let name = format_ident!("rule_{}", index + 1);
        let doc = source_doc(&self.context.sources, plan.program.rules[index].span);
        let body = self.match_loop(index);
        self.functions.push(quote! {
            #doc
            fn #name(step: &mut Step<'_, '_, Symbol>) -> Result<(), Error> {
                #body
                Ok(())
            }
        });
        let (prefix, form) = match &plan.forms[index] {
            Form::Fixed(shape) => {
                let length = number(shape.classes.len());
                (&shape.classes, quote!(Form::Fixed(#length)))
            }
            Form::Varying(automaton) => (&automaton.prefix, self.automaton(index, automaton)),
        };
        let (starts, landmark) = (self.vocabulary.test(prefix), self.vocabulary.landmark(prefix));
        let needs = self.vocabulary.list(&plan.censuses[index].needs);
        let wakes = plan.wakes[index].as_ref().map_or(quote!(None), |rules| {
            let used = rules.words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
            let words = rules.words[..used].iter().map(|&word| bits(word));
            quote!(Some(&[#(#words),*]))
        });
        quote!(Rule { apply: #name, starts: #starts, landmark: #landmark, form: #form, needs: #needs, wakes: #wakes })
    }

    fn match_loop(&mut self, index: usize) -> TokenStream {
        let rule = &self.plan.program.rules[index];
        let step = quote!(step);
        let shape =
            if let Form::Fixed(shape) = &self.plan.forms[index] { Some(shape) } else { None };
        let counts = self.counts(index, shape, &step);
        let replace = match &self.plan.forms[index] {
            Form::Fixed(shape) if self.is_in_place(rule, shape) => {
                let (bindings, symbols) =
                    (bindings(shape, quote!(*symbols)), self.new_symbols(shape));
                let length = number(shape.classes.len());
                return quote! {
                    while let Some(symbols) = step.next_in_place::<#length>()? {
                        #bindings
                        *symbols = #symbols;
                        #counts
                    }
                };
            }
            Form::Fixed(shape) if shape.replacement.is_empty() => TokenStream::new(),
            Form::Fixed(shape) => {
                let (bindings, symbols) =
                    (bindings(shape, quote!(step.matched())), self.new_symbols(shape));
                quote!(#bindings step.put(&#symbols)?;)
            }
            Form::Varying(_) => self.pieces(&rule.replacement),
        };
        let Some((eof, count_eof)) = self.eof(index, &step) else {
            let write = repeated(rule.writes, quote!(step.write()?;));
            return quote!(while step.next_match()? { #write #replace #counts });
        };
        let writes = number(rule.writes);
        quote! {
            if !step.write_ahead(#writes)? {
                return Ok(());
            }
            let input = step.read()?;
            while step.next_match()? {
                if let Some(byte) = input {
                    #replace
                    #counts
                } else {
                    step.put(&[#eof])?;
                    #count_eof
                }
            }
        }
    }

    /// A trace needs the old symbols beside the new ones.
    fn is_in_place(&self, rule: &Rule, shape: &Shape) -> bool {
        let is_pure = rule.writes == 0 && !rule.reads();
        is_pure && shape.classes.len() == shape.replacement.len() && !self.context.trace
    }

    fn pieces(&mut self, pieces: &[Piece]) -> TokenStream {
        let code = |piece: &Piece| if let Piece::Symbol(code) = *piece { Some(code) } else { None };
        let runs = pieces.chunk_by(|first, second| code(first).and(code(second)).is_some());
        let calls = runs.map(|run| match run[0] {
            Piece::Input => quote!(step.put(&[byte])?;),
            Piece::Capture(capture) => {
                let capture = number(capture);
                quote!(step.put_capture(#capture)?;)
            }
            Piece::Symbol(_) => {
                let symbols =
                    self.vocabulary.list(&run.iter().filter_map(code).collect::<Vec<_>>());
                quote!(step.put(#symbols)?;)
            }
        });
        quote!(#(#calls)*)
    }
}

/// Takes the symbols that the replacement keeps from `array`.
fn bindings(shape: &Shape, array: TokenStream) -> Option<TokenStream> {
    let kept: Vec<_> = (0..shape.classes.len()).map(|offset| kept(shape, offset)).collect();
    let patterns = kept.iter().map(|name| name.as_ref().map_or(quote!(_), |name| quote!(#name)));
    kept.iter().any(Option::is_some).then(|| quote!(let [#(#patterns),*] = #array;))
}

fn bits(word: u64) -> Literal {
    let text = if word == 0 { "0".into() } else { format!("{word:#x}") };
    text.parse().expect("it is a number")
}
