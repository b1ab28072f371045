//! The statements of a parser's body. Each expression's code advances `at`, and appends to a target.

use super::Emitter;
use super::control::OnFailure;
use super::names::Locals;
use crate::languages::redivider::ir::{Call, Expr, Parser, Role, Shape, Step, Use, Within};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) struct Body<'a> {
    pub(super) emitter: &'a Emitter<'a>,
    pub(super) parser: &'a Parser,
    pub(super) locals: Locals<'a>,
    variables: Vec<Option<Ident>>,
    can_fail: bool,
    /// Whether the function being written has the parameter `out`.
    pub(super) has_out: bool,
    pub(super) parts: TokenStream,
    pub(super) labels: usize,
}

/// The text that a result is appended to.
#[derive(Clone)]
pub(super) enum Target {
    /// The parameter `out`.
    Out,
    Local(Ident),
}

impl Target {
    fn name(&self) -> Ident {
        if let Target::Local(name) = self { name.clone() } else { format_ident!("out") }
    }

    pub(super) fn reference(&self) -> TokenStream {
        if let Target::Local(name) = self { quote!(&mut #name) } else { quote!(out) }
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, parser: &'a Parser) -> Self {
        let variables = vec![None; parser.variables.len()];
        let can_fail = !emitter.firsts.of(&parser.body).never_fails();
        Body {
            emitter,
            parser,
            locals: emitter.names.locals(),
            variables,
            can_fail,
            has_out: parser.builds_result,
            parts: TokenStream::new(),
            labels: 0,
        }
    }

    pub(super) fn variable(&mut self, variable: usize) -> Ident {
        let name = &self.parser.variables[variable].name;
        self.variables[variable].get_or_insert_with(|| self.locals.add(name)).clone()
    }

    pub(super) fn statements(&mut self) -> TokenStream {
        let Parser { body, shape, counts_steps, .. } = self.parser;
        let step = counts_steps.then(|| quote!(run.step()?;));
        let failure = match shape {
            _ if !self.can_fail => OnFailure::Never,
            Shape::Loop => OnFailure::GiveUp,
            Shape::Plain | Shape::Cycle(_) => OnFailure::Return,
        };
        let (frame, code) = (self.frame(), self.expr(body, &Target::Out, &failure));
        let statements = match shape {
            Shape::Plain => quote!(#step #frame #code Ok(at)),
            Shape::Cycle(_) => quote!(#step #frame #code Ok(Next::Done(at))),
            Shape::Loop => {
                let committed =
                    self.can_fail.then(|| quote!(let mut committed: Option<u32> = None;));
                quote!(#committed 'call: loop { #step #frame #code return Ok(at); })
            }
        };
        let parts = &self.parts;
        quote!(#parts #statements)
    }

    pub(super) fn expr(
        &mut self,
        expr: &Expr,
        target: &Target,
        failure: &OnFailure,
    ) -> TokenStream {
        let out = target.name();
        match expr {
            Expr::Text(text) if text.is_empty() => TokenStream::new(),
            Expr::Text(text) if self.emitter.is_large => quote!(#out.copy_str(#text)?;),
            Expr::Text(text) => quote!(#out.push_str(#text)?;),
            Expr::Variable(read) if self.parser.variables[read.variable].is_stretch => {
                let name = self.variable(read.variable);
                self.push_input(&out, quote!(#name))
            }
            Expr::Variable(read) if read.is_last => {
                let value = self.value(*read);
                quote!(#out.append(#value)?;)
            }
            Expr::Variable(read) => {
                let place = self.place(read.variable);
                quote!(#out.append_copy(&mut #place)?;)
            }
            Expr::Match(regex) => failure.advance_by_match(&self.emitter.regexes.calls[*regex]),
            Expr::Consumed(inner) => {
                let (start, code) = self.measured(inner, failure);
                let push = self.push_input(&out, quote!((#start, at)));
                quote!(#code #push)
            }
            Expr::Passed(site) => {
                let site = number(*site);
                quote!(run.pass(#site, at);)
            }
            Expr::Call(call) if call.is_jump => self.jump(call, failure),
            Expr::Call(call) => {
                let name = &self.emitter.names.parsers[call.parser];
                let builds_result = self.emitter.program.parsers[call.parser].builds_result;
                let out = builds_result.then(|| target.reference()).into_iter();
                let arguments = self.arguments(&call.arguments);
                failure.advance_by_call(quote!(#name(run, text, at, #(#out,)* #(#arguments),*)))
            }
            Expr::Choice(alternatives) => self.choice(alternatives, target, failure),
            Expr::Dispatch(arms) => self.dispatch(arms, target, failure),
            Expr::Sequence(steps) => {
                steps.iter().map(|step| self.step(step, target, failure)).collect()
            }
            Expr::Within(within) => self.within(within, target, failure),
            Expr::Part(inner) => failure.advance_by_call(self.part(inner, target)),
        }
    }

    fn push_input(&self, out: &Ident, stretch: TokenStream) -> TokenStream {
        match self.emitter.is_large {
            true => quote!(#out.copy_input(run, #stretch)?;),
            false => quote!(#out.push_input(run, text, #stretch)?;),
        }
    }

    /// The code of `expr`, which has no result, and a variable for where it started.
    fn measured(&mut self, expr: &Expr, failure: &OnFailure) -> (Ident, TokenStream) {
        let start = self.locals.add("start");
        let code = self.expr(expr, &Target::Out, failure);
        (start.clone(), quote!(let #start = at; #code))
    }

    fn step(&mut self, step: &Step, target: &Target, outer: &OnFailure) -> TokenStream {
        let failure = outer.within(step.failure);
        match (step.role, &step.expr) {
            (Role::Append, expr) => self.expr(expr, target, &failure),
            // Only a traced program still builds what it discards.
            (Role::Discard, expr) if self.emitter.trace && !matches!(expr, Expr::Passed(_)) => {
                let name = self.locals.add("discarded");
                self.binding(name, expr, &failure)
            }
            (Role::Discard, expr) => self.expr(expr, target, &failure),
            (Role::Bind(variable), Expr::Consumed(inner))
                if self.parser.variables[variable].is_stretch =>
            {
                let (name, (start, code)) =
                    (self.variable(variable), self.measured(inner, &failure));
                quote!(#code let #name = (#start, at);)
            }
            (Role::Bind(variable), expr) => {
                let name = self.variable(variable);
                let (binding, store) = (self.binding(name, expr, &failure), self.store(variable));
                // The block keeps rustc from tracking the local to the end of the function.
                if store.is_empty() { binding } else { quote!({ #binding #store }) }
            }
        }
    }

    fn binding(&mut self, name: Ident, expr: &Expr, failure: &OnFailure) -> TokenStream {
        let value = match expr {
            Expr::Text(text) => quote!(Text::borrowed(#text)),
            Expr::Variable(read) if !self.parser.variables[read.variable].is_stretch => {
                self.value(*read)
            }
            _ => {
                let code = self.expr(expr, &Target::Local(name.clone()), failure);
                return quote!(let mut #name = Text::empty(); #code);
            }
        };
        quote!(let mut #name = #value;)
    }

    fn place(&mut self, variable: usize) -> TokenStream {
        let name = self.variable(variable);
        self.slot(variable).unwrap_or_else(|| quote!(#name))
    }

    fn value(&mut self, read: Use) -> TokenStream {
        let place = self.place(read.variable);
        match (read.is_last, self.slot(read.variable)) {
            (true, None) => place,
            (true, Some(_)) => quote!(#place.take()),
            (false, _) => quote!(#place.share()),
        }
    }

    fn arguments(&mut self, arguments: &[Use]) -> Vec<TokenStream> {
        arguments.iter().map(|&argument| self.value(argument)).collect()
    }

    fn jump(&mut self, call: &Call, failure: &OnFailure) -> TokenStream {
        let arguments = self.arguments(&call.arguments);
        let site = if let OnFailure::Hard(site) = failure { Some(site) } else { None }.into_iter();
        if self.parser.shape != Shape::Loop {
            let call = self.emitter.cycle_call(call.parser, quote!(#(#arguments),*));
            return quote!(#(tail.committed = Some(#site);)* return Ok(Next::Call(at, #call)););
        }
        let parameters: Vec<Ident> =
            self.parser.parameters.iter().map(|&variable| self.variable(variable)).collect();
        let changed =
            parameters.iter().zip(&arguments).filter(|(name, value)| **name != value.to_string());
        let assignment = match changed.unzip::<_, _, Vec<_>, Vec<_>>() {
            (names, _) if names.is_empty() => TokenStream::new(),
            (names, values) if names.len() == 1 => quote!(#(#names = #values;)*),
            (names, values) => quote!((#(#names),*) = (#(#values),*);),
        };
        let site = site.filter(|_| self.can_fail);
        quote!(#(committed = Some(#site);)* #assignment continue 'call;)
    }

    fn within(&mut self, within: &Within, target: &Target, failure: &OnFailure) -> TokenStream {
        let (start, input) = (self.locals.add("start"), self.locals.add("inner"));
        let binding = self.binding(input.clone(), &within.input, failure);
        let parser = self.expr(&within.parser, target, &failure.within(within.failure));
        let read = quote!(let (text, mut at) = (&*#input, 0); #parser);
        let detour = if within.parser.calls().iter().any(|call| call.is_jump) {
            quote!(let #input = tail.enter(run, #input, #start, at); #read)
        } else {
            let outer = self.locals.add("outer");
            quote!(let (#input, #outer) = run.enter(#input, #start); #read run.leave(#outer);)
        };
        quote!(let #start = at; #binding { #detour })
    }
}
