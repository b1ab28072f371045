//! The IR as Rust: a function for each rule, and the list that tells the runtime when to call it.

mod automaton;
mod block_tests;
mod chain;
mod constants;
mod counts;
mod edits;
mod jumps;
mod links;
mod long_pattern;
mod lookup;
mod pattern;
mod replacement;
mod rule;
mod table;

use super::ir::{LONGEST_SHAPE, Program};
use crate::context::Context;
use crate::excerpt::visible;
use crate::rust::{Code, Spot, doc, entering, number};
use crate::source::{Sources, Span};
use block_tests::BlockTests;
use constants::Constants;
use proc_macro2::TokenStream;
use quote::quote;

/// How many characters of a rule a trace or a message shows. It only keeps the line readable.
const LONGEST_SHOWN_RULE: usize = 100;

struct Emitter<'a> {
    program: &'a Program,
    sources: &'a Sources,
    has_jumps: bool,
    constants: Constants<'a>,
    block_tests: BlockTests,
    /// The items of the rules and of the chain.
    functions: Vec<TokenStream>,
}

pub(super) fn emit(program: &Program, context: &Context) -> Code {
    let mut emitter = Emitter {
        program,
        sources: &context.sources,
        has_jumps: program.has_jumps(),
        constants: Constants::new(&program.symbols),
        block_tests: BlockTests::default(),
        functions: Vec::new(),
    };
    if context.trace {
        // It has no tables, so each rule has its function, and its turn is its position.
        for rule in &program.rules {
            let rust_path = rule::rule_function(rule).to_string();
            context.spots.add_implied(Spot { rust_path, ..Spot::new("rule", rule.span) });
        }
    }
    let statics = emitter.statics();
    let symbol_type = symbol_type(program);
    let constants = emitter.constants.definitions();
    let functions = &emitter.functions;
    let block_tests = emitter.block_tests.functions();
    let execute = quote!(PROGRAM.rewrite(input, output, options).map(drop));
    let private = quote! {
        use runtime::grammar::*;
        #[allow(unused_imports)]
        use ::esoforge_runtime::Error;

        #symbol_type
        #constants
        #(#functions)*
        #(#block_tests)*
        #statics
    };
    Code { private, execute, public: rewrite(context.trace), ..Code::default() }
}

impl Emitter<'_> {
    /// The statics that describe the program. It adds all the functions that they name.
    fn statics(&mut self) -> TokenStream {
        let program = self.program;
        let mut rules = vec![TokenStream::new(); program.count_turns()];
        for entry in program.rules.iter().flat_map(|rule| self.rule(rule)) {
            rules[entry.turn.index()] = entry.value;
        }
        let mut chain = quote!(None);
        if self.has_jumps {
            self.functions.push(chain::chain_items(program, &mut self.constants));
            chain = quote!(Some(Chain { links: LINKS, follow }));
        }
        let start = self.constants.list(&program.start);
        let first_name = number(program.symbols.first_name.index());
        let names = &program.symbols.names;
        let sources = program.written.iter().map(|&span| place_and_text(span, self.sources));
        let rules_doc = doc("In `wakes`, the lowest bit is `rule_1`.");
        quote! {
            #rules_doc
            static RULES: &[Rule<Symbol>] = &[#(#rules),*];

            pub(super) static PROGRAM: Program<Symbol> = Program {
                first_name: #first_name,
                names: &[#(#names),*],
                start: #start,
                rules: RULES,
                chain: #chain,
                sources: &[#(#sources),*],
            };
        }
    }
}

/// The narrowest type that leaves its highest value to the runtime, which confirms that and the
/// length of the shapes when the code is built.
fn symbol_type(program: &Program) -> TokenStream {
    let count = program.symbols.count();
    let integer = if u8::try_from(count).is_ok() {
        quote!(u8)
    } else if u16::try_from(count).is_ok() {
        quote!(u16)
    } else {
        quote!(u32)
    };
    let count = number(count);
    let longest_shape = number(LONGEST_SHAPE);
    quote! {
        type Symbol = #integer;
        const _: () = require_symbols::<Symbol>(#count);
        const _: () = require_longest_shape(#longest_shape);
    }
}

fn rewrite(is_traced: bool) -> TokenStream {
    let doc = doc("Runs the program as `run_with` does, and gives its final sequence.\n\n\
         # Errors\n\nIf the program reaches a limit of `options`, or cannot read or write.");
    let program = quote! {
        |input, output, options| compiled_program::PROGRAM.rewrite(input, output, options)
    };
    let body = entering(is_traced, program);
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
fn place_and_text(span: Span, sources: &Sources) -> String {
    let words: Vec<&str> = sources.text(span).split_whitespace().collect();
    let text = words.join(" ");
    let start: String = text.chars().take(LONGEST_SHOWN_RULE).collect();
    let ellipsis = if start.len() < text.len() { " ..." } else { "" };
    format!("{}: {}{ellipsis}", sources.place(span), visible(&start))
}
