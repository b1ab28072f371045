//! The statements of a parser's body. Each expression's code advances `at`, and appends to a target.

use super::Emitter;
use super::control::OnFailure;
use super::names::Locals;
use crate::redivider::ir::{Call, Expr, Parser, Role, Shape, Step, Use, Within};
use crate::rust::number;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

pub(super) struct Body<'a> {
    pub(super) emitter: &'a Emitter<'a>,
    pub(super) parser: &'a Parser,
    locals: Locals<'a>,
    variables: Vec<Option<Ident>>,
    can_fail: bool,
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

    fn reference(&self) -> TokenStream {
        if let Target::Local(name) = self { quote!(&mut #name) } else { quote!(out) }
    }
}

impl<'a> Body<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, parser: &'a Parser) -> Self {
        let variables = vec![None; parser.variables.len()];
        let can_fail = !emitter.firsts.of(&parser.body).never_fails();
        Body { emitter, parser, locals: emitter.names.locals(), variables, can_fail, labels: 0 }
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
        let code = self.expr(body, &Target::Out, &failure);
        match shape {
            Shape::Plain => quote!(#step #code Ok(at)),
            Shape::Cycle(_) => quote!(#step #code Ok(Next::Done(at))),
            Shape::Loop => {
                let committed = self.can_fail.then(|| quote!(let mut committed = None;));
                quote!(#committed 'call: loop { #step #code return Ok(at); })
            }
        }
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
            Expr::Text(text) => quote!(#out.push_str(#text)?;),
            Expr::Variable(read) => {
                let name = self.variable(read.variable);
                match read.is_last {
                    _ if self.parser.variables[read.variable].is_stretch => {
                        quote!(#out.push_input(run, text, #name)?;)
                    }
                    true => quote!(#out.append(#name)?;),
                    false => quote!(#out.append_copy(&mut #name)?;),
                }
            }
            Expr::Match(regex) => failure.advance_by_match(&self.emitter.regexes.calls[*regex]),
            Expr::Consumed(inner) => {
                let (start, code) = self.measured(inner, failure);
                quote!(#code #out.push_input(run, text, (#start, at))?;)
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
                self.binding(name, expr, &failure)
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

    fn value(&mut self, read: Use) -> TokenStream {
        let name = self.variable(read.variable);
        if read.is_last { quote!(#name) } else { quote!(#name.share()) }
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
