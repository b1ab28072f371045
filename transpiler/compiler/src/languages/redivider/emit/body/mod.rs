//! The statements of a parser's body. Each expression's code advances `at`, and appends to a target.

mod calls;
mod choices;
mod failure;
mod parts;
mod target;
mod variables;

use super::Emitter;
use super::names::Locals;
use super::sites::SiteTable;
use crate::bug::{OrBug, bug};
use crate::languages::redivider::ir::{
    Expr, Jumps, Parser, RegexId, Role, Step, VariableId, Within,
};
use crate::rust::{Spot, number};
use crate::source::Span;
use crate::walk::Tree;
use failure::OnFailure;
use index_vec::{IndexVec, index_vec};
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use target::Target;

pub(super) struct Body<'a> {
    emitter: &'a Emitter<'a>,
    parser: &'a Parser,
    sites: &'a mut SiteTable,
    locals: Locals<'a>,
    /// `None` for those that the passes have done away with.
    variables: IndexVec<VariableId, Option<Ident>>,
    /// The functions of its parts so far.
    parts: TokenStream,
    /// How many choices are around the code at hand, in its function.
    choice_depth: usize,
}

impl<'a> Body<'a> {
    pub(super) fn new(
        emitter: &'a Emitter<'a>,
        parser: &'a Parser,
        sites: &'a mut SiteTable,
    ) -> Self {
        // The source's variables get their names before any temporary does.
        let mut locals = emitter.names.locals();
        let mut variables = index_vec![None; parser.variables.len()];
        for variable in bound_variables(parser) {
            variables[variable] = Some(locals.add(&parser.variables[variable].name));
        }
        Body {
            emitter,
            parser,
            sites,
            locals,
            variables,
            parts: TokenStream::new(),
            choice_depth: 0,
        }
    }

    pub(super) fn name(&self, variable: VariableId) -> Ident {
        self.variables[variable].clone().or_bug("a variable that is read is bound")
    }

    pub(super) fn into_statements(mut self) -> TokenStream {
        let round = self.round();
        let parts = &self.parts;
        if self.parser.jumps != Jumps::Loop {
            return quote!(#parts #round);
        }
        let committed =
            self.can_fail_softly().then(|| quote!(let mut committed: Option<SiteId> = None;));
        quote!(#parts #committed 'call: loop { #round })
    }

    fn can_fail_softly(&self) -> bool {
        !self.emitter.program.firsts.parsers[self.parser.declaration.parser()].never_fails()
    }

    /// All that one call does, up to its result or its jump.
    fn round(&mut self) -> TokenStream {
        let parser = self.parser;
        let step = parser.counts_steps.then(|| quote!(run.step()?;));
        let frame = self.frame();
        let target = if parser.builds_result { Target::Out } else { Target::Nothing };
        let failure = match parser.jumps {
            Jumps::Loop if self.can_fail_softly() => OnFailure::GiveUp,
            Jumps::Loop => OnFailure::Never,
            Jumps::Nowhere | Jumps::Trampoline(_) => OnFailure::Return,
        };
        // The call is a step, so the first line needs no other report.
        let span = self.emitter.program.declarations[parser.declaration].span;
        let code =
            self.emitter.context.in_line(span, |_| self.expr(&parser.body, &target, failure));
        let success = match parser.jumps {
            _ if parser.body.always_jumps() => TokenStream::new(),
            Jumps::Nowhere => quote!(Ok(at)),
            Jumps::Loop => quote!(return Ok(at);),
            Jumps::Trampoline(_) => quote!(Ok(Next::Done(at))),
        };
        quote!(#step #frame #code #success)
    }

    fn expr(&mut self, expr: &Expr, target: &Target, failure: OnFailure) -> TokenStream {
        match expr {
            Expr::Text(text) => self.append_text(text, target),
            Expr::Variable(read) => self.append_variable(*read, target),
            Expr::Match(regex) => {
                failure.advance_by_match(&self.end_of_match(*regex, failure), self.sites)
            }
            Expr::Scan(scan) => {
                let found = &self.emitter.matching.searches[*scan];
                let steps = number(self.emitter.program.scans[*scan].steps_a_round);
                quote!(at = run.pass_over(text, at, #found, #steps)?;)
            }
            Expr::Consumed(inner) => self.with_stretch(inner, failure, &|body, stretch| {
                body.append_stretch(&stretch, target)
            }),
            Expr::Passed(site) => {
                let site = self.sites.id(*site);
                quote!(run.pass(#site, at);)
            }
            Expr::Call(call) if call.is_jump => self.jump(call, failure),
            Expr::Call(call) => self.call(call, target, failure),
            Expr::Choice(alternatives) => self.choice(alternatives, target, failure),
            Expr::Dispatch(arms) => self.dispatch(arms, target, failure),
            Expr::Sequence(steps) => {
                let mut code = TokenStream::new();
                for step in steps {
                    let failure = failure.for_part(step.failure);
                    code.extend(self.in_line(step.span, |body| body.step(step, target, failure)));
                }
                code
            }
            Expr::Within(within) => self.within(within, target, failure),
            Expr::Part(inner) => self.part(inner, target, failure),
        }
    }

    /// The statements of the part at `span`, which reports its line if it is explored.
    fn in_line(
        &mut self,
        span: Option<Span>,
        emit: impl FnOnce(&mut Self) -> TokenStream,
    ) -> TokenStream {
        let Some(span) = span else { return emit(self) };
        self.emitter.context.in_line(span, |spot| {
            let trace = spot.map(|spot| quote!(run.trace_line(#spot);));
            let statements = emit(self);
            quote!(#trace #statements)
        })
    }

    /// An `Option` of a position.
    fn end_of_match(&self, regex: RegexId, failure: OnFailure) -> TokenStream {
        let end = &self.emitter.matching.calls[regex];
        if !self.emitter.context.explore {
            return end.clone();
        }
        let spot = self
            .emitter
            .context
            .spots
            .add(Spot::new("regex", self.emitter.program.regexes[regex].span));
        match failure {
            OnFailure::Leave(_) => quote!(run.trace_attempt(#spot, at, #end)),
            _ => quote!(run.trace_match(#spot, at, #end)),
        }
    }

    fn append_text(&self, text: &str, target: &Target) -> TokenStream {
        if text.is_empty() {
            return TokenStream::new();
        }
        let out = target.receiver();
        if self.emitter.program.is_large {
            quote!(#out.copy_str(#text)?;)
        } else {
            quote!(#out.push_str(#text)?;)
        }
    }

    fn append_stretch(&self, stretch: &TokenStream, target: &Target) -> TokenStream {
        let out = target.receiver();
        if self.emitter.program.is_large {
            quote!(#out.copy_input(run, #stretch)?;)
        } else {
            quote!(#out.push_input(run, text, #stretch)?;)
        }
    }

    /// The code of `expr`, which has no result, and then what `keep` makes of the stretch that it
    /// has consumed.
    fn with_stretch(
        &mut self,
        expr: &Expr,
        failure: OnFailure,
        keep: &dyn Fn(&Self, TokenStream) -> TokenStream,
    ) -> TokenStream {
        let temporary = self.locals.temporary("start");
        let start = &temporary.name;
        let consume = self.expr(expr, &Target::Nothing, failure);
        let keep = keep(self, quote!((#start, at)));
        let code = quote!(let #start = at; #consume #keep);
        self.locals.release(temporary);
        code
    }

    fn step(&mut self, step: &Step, target: &Target, failure: OnFailure) -> TokenStream {
        match step.role {
            Role::Append => self.expr(&step.expr, target, failure),
            Role::Skip => self.expr(&step.expr, &Target::Nothing, failure),
            Role::Discard => {
                let discarded = self.locals.temporary("discarded");
                let code = self.bind_text(&discarded.name, &step.expr, failure);
                self.locals.release(discarded);
                code
            }
            Role::Bind(variable) if self.parser.variables[variable].is_stretch => {
                let Expr::Consumed(inner) = &step.expr else { bug("a stretch is consumed text") };
                let name = self.name(variable);
                self.with_stretch(inner, failure, &|_, stretch| quote!(let #name = #stretch;))
            }
            Role::Bind(variable) => self.bind_variable(variable, &step.expr, failure),
        }
    }

    /// `p[q]`. In a block of its own, `text` and `at` are those of the result of `q`.
    fn within(&mut self, within: &Within, target: &Target, failure: OnFailure) -> TokenStream {
        let temporaries =
            ["origin", "inner", "outer"].map(|purpose| self.locals.temporary(purpose));
        let [origin, inner, outer] = temporaries.each_ref().map(|temporary| &temporary.name);
        let input = self.bind_text(inner, &within.input, failure);
        let parser = self.expr(&within.parser, target, failure.for_part(within.failure));
        let read = quote! {
            let text = &*#inner;
            let mut at = 0;
            #parser
        };
        let detour = if within.parser.may_jump() {
            // The trampoline ends this detour.
            quote!(let #inner = tail.enter(run, #inner, #origin, at); #read)
        } else {
            quote!(let (#inner, #outer) = run.enter(#inner, #origin); #read run.leave(#outer);)
        };
        let code = quote!(let #origin = at; #input { #detour });
        for temporary in temporaries {
            self.locals.release(temporary);
        }
        code
    }
}

/// Its parameters, and the variables that its body binds.
fn bound_variables(parser: &Parser) -> Vec<VariableId> {
    let mut variables = parser.parameters.clone();
    for node in parser.body.nodes() {
        let Expr::Sequence(steps) = node else { continue };
        for step in steps {
            if let Role::Bind(variable) = step.role {
                variables.push(variable);
            }
        }
    }
    variables
}
