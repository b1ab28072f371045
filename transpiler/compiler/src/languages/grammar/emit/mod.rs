//! A plan as Rust: a function for each rule, and the tables that tell the runtime when to call it.

mod automaton;
mod chain;
mod replacement;
mod rule;
mod symbols;

use super::passes::Plan;
use crate::context::Context;
use crate::rust::{Code, doc, entering, number};
use crate::source::Span;
use proc_macro2::TokenStream;
use quote::quote;
use symbols::Vocabulary;

struct Emitter<'a> {
    plan: &'a Plan,
    context: &'a Context,
    vocabulary: Vocabulary<'a>,
    functions: Vec<TokenStream>,
}

pub(super) fn emit(plan: &Plan, context: &Context) -> Code {
    let program = &plan.program;
    let vocabulary = Vocabulary::new(&program.symbols);
    let mut emitter = Emitter { plan, context, vocabulary, functions: Vec::new() };
    let rules: Vec<TokenStream> =
        (0..program.rules.len()).map(|index| emitter.rule(index)).collect();
    let chain = emitter.chain();
    let Emitter { mut vocabulary, functions, .. } = emitter;
    let start = vocabulary.list(&program.start);
    let (first_name, names) = (number(program.symbols.first_name as usize), &program.symbols.names);
    let traced = program.rules.iter().filter(|_| context.trace);
    let sources = traced.map(|rule| trace_line(rule.span, context));
    let (symbol_type, constants) = (vocabulary.symbol_type(), vocabulary.constants());
    let tests = vocabulary.test_functions();
    let private = quote! {
        use runtime::grammar::*;
        use ::esoforge_runtime::{Error, Options};

        type Symbol = #symbol_type;
        #constants

        #(#functions)*
        #(#tests)*

        static RULES: &[Rule<Symbol>] = &[#(#rules),*];

        pub(super) static PROGRAM: Program<Symbol> = Program {
            first_name: #first_name,
            names: &[#(#names),*],
            start: #start,
            rules: RULES,
            chain: #chain,
            sources: &[#(#sources),*],
        };

        pub(super) fn execute(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &Options,
        ) -> Result<(), Error> {
            PROGRAM.rewrite(input, output, options).map(drop)
        }
    };
    Code { private, public: rewrite(context.trace), ..Code::default() }
}

fn rewrite(trace: bool) -> TokenStream {
    let doc = doc("Runs the program as `run_with` does, and gives its final sequence.\n\n\
         # Errors\n\nIf the program reaches a limit of `options`, or cannot read or write.");
    let program = quote! {
        |input, output, options| compiled_program::PROGRAM.rewrite(input, output, options)
    };
    let body = entering(trace, program);
    quote! {
        #doc
        #[allow(dead_code)]
        pub fn rewrite(
            input: &mut dyn ::std::io::BufRead,
            output: &mut dyn ::std::io::Write,
            options: &::esoforge_runtime::Options,
        ) -> ::core::result::Result<::esoforge_runtime::grammar::Sequence, ::esoforge_runtime::Error> {
            #body
        }
    }
}

/// A rule's place, and its text on one short line.
fn trace_line(span: Span, context: &Context) -> String {
    const LONGEST: usize = 100;
    let words: Vec<&str> = context.sources.text(span).split_whitespace().collect();
    let text = words.join(" ");
    let mut line = format!("{}: ", context.sources.place(span));
    for character in text.chars().take(LONGEST) {
        match character {
            ' '..='~' => line.push(character),
            _ => line.extend(character.escape_debug()),
        }
    }
    if text.chars().count() > LONGEST { line + " ..." } else { line }
}
