//! Errors in the number of arguments or parameters. With no brackets around arguments, a wrong count
//! shows up far from its cause, so these say which function took which expressions.

use super::Parser;
use super::call::Application;
use super::lex::Token;
use super::mistakes::Mistake;
use super::place::{Place, Role, Slot, arguments, kind};
use crate::diagnostic::Rejected;
use crate::languages::retype::ast::VariableId;
use crate::languages::retype::types::Type;
use crate::source::Span;

const MOST_LABELS: usize = 4;

impl Parser<'_> {
    pub(super) fn missing_expression(&mut self, place: &Place, taken: usize) -> Rejected {
        let body = if taken > 0 { "the body of " } else { "" };
        let what = format!(
            "{} as {body}{}",
            kind(place.parameters.len() - taken),
            self.describe(place.role)
        );
        if !matches!(self.peek(), Token::End | Token::Special('\'')) {
            return self.unexpected(&what);
        }
        let mut mistake =
            Mistake::new(self.here(), format!("expected {what}, found {}", self.found()));
        self.explain_recent(&mut mistake, self.tokens[self.position.saturating_sub(1)].1);
        self.reject(mistake, "a let needs a value and a body, and a lambda a body")
    }

    pub(super) fn missing_argument(&mut self, call: &Application, place: &Place) -> Rejected {
        let (callee, got) = (self.quote(call.callee), call.written.len());
        let message = format!("{callee} needs {} here, but gets {got}", arguments(call.wanted));
        let mut mistake = Mistake::new(call.callee, message);
        self.explain(call, &mut mistake);
        let missing = format!(
            "argument {} is missing before {}: {}",
            got + 1,
            self.found(),
            self.expectation(place)
        );
        mistake.notes.insert(0, missing);
        if let Some(&last) = call.written.last() {
            self.explain_recent(&mut mistake, last);
        }
        self.reject(
            mistake,
            "add the argument, or see whether a function before it took one too many",
        )
    }

    pub(super) fn left_over(&mut self) -> Rejected {
        let rest = self.here().to(self.tokens[self.tokens.len() - 2].1);
        let mut mistake = Mistake::new(rest, "this is left over after the end of the program");
        self.explain_recent(&mut mistake, self.tokens[self.position - 1].1);
        let hint = match self.peek() {
            Token::Special('\'') => "this ' closes no concatenation",
            _ => "no function takes it as an argument; to join strings, put them between ` and '",
        };
        self.reject(mistake, hint)
    }

    /// The head of `call` has fewer parameters than `place` has left after `taken`.
    pub(super) fn too_few_parameters(
        &mut self,
        call: &Application,
        place: &Place,
        taken: usize,
    ) -> Rejected {
        let (callee, role) = (self.quote(call.callee), self.describe(place.role));
        let message = format!(
            "{callee} is {}, but {role} has to be {}",
            kind(call.arity),
            self.expectation(place)
        );
        let mut mistake = Mistake::new(call.callee, message);
        mistake.notes.extend(
            (taken > 0)
                .then(|| format!("the parameters before it account for {}", arguments(taken))),
        );
        self.explain(call, &mut mistake);
        self.explain_place(place.role, &mut mistake);
        let missing = place.parameters.len() - taken - call.arity;
        let names =
            if missing == 1 { "a parameter".into() } else { format!("{missing} parameters") };
        self.reject(mistake, format!("put {names} before it, such as `.* x`"))
    }

    pub(super) fn surplus_parameter(&mut self, span: Span, place: &Place) -> Rejected {
        let (role, expectation) = (self.describe(place.role), self.expectation(place));
        let message = match place.parameters.len() {
            0 => format!("this starts a function, but {role} has to be a string"),
            _ => format!("this is one parameter too many: {role} has to be {expectation}"),
        };
        let mut mistake = Mistake::new(span, message);
        self.explain_place(place.role, &mut mistake);
        let hint = match place.role {
            Role::Argument { callee, .. } if self.sources.text(callee).ends_with(':') => {
                "a colon passes no argument for a constant, such as `a` or `(ab)`"
            }
            Role::Let(_) => {
                "give the let a function type with a place for each parameter; `^` binds a string"
            }
            _ => "a let has a `:` after its name; a lambda cannot be applied where it stands",
        };
        self.reject(mistake, hint)
    }

    pub(super) fn wrong_parameter(
        &mut self,
        id: VariableId,
        number: usize,
        slot: &Slot,
        place: &Place,
    ) -> Rejected {
        let (variable, role) = (&self.variables[id], self.describe(place.role));
        let (own, given) = (kind(variable.ty.parameters().len()), kind(slot.arity()));
        let message =
            format!("parameter {number} of {role} is given {given}, but is declared as {own}");
        let mut mistake = Mistake::new(variable.span, message);
        mistake.notes.push(format!("its declared type is {}", self.types.show_type(&variable.ty)));
        self.reject(mistake, format!("{role} has to be {}", self.expectation(place)))
    }

    /// A parameter that is passed on, with `arity` parameters itself, does not fit `place`.
    pub(super) fn wrong_kind(&mut self, span: Span, arity: usize, place: &Place) -> Rejected {
        let (role, expectation) = (self.describe(place.role), self.expectation(place));
        let mut mistake = Mistake::new(
            span,
            format!("{role} has to be {expectation}, but would be {}", kind(arity)),
        );
        mistake
            .notes
            .push("it is not written, so it comes from the type that this place expects".into());
        self.reject(mistake, "write the argument, or change the declared type")
    }

    fn expectation(&self, place: &Place) -> String {
        let slots = place.parameters.iter().take(MOST_LABELS).map(|slot| match slot {
            Slot::Typed(ty) => self.types.show_type(ty),
            Slot::Previous => "the previous value".into(),
        });
        let more = (place.parameters.len() > MOST_LABELS).then(|| "...".into());
        let slots: Vec<String> = slots.chain(more).collect();
        if slots.is_empty() {
            kind(0)
        } else {
            format!("{} ({})", kind(place.parameters.len()), slots.join(", "))
        }
    }

    /// Says where the arity of `call` comes from, and marks the arguments that it took.
    fn explain(&self, call: &Application, mistake: &mut Mistake) {
        let show = |ty: &Type| self.types.show_type(ty);
        let reasons = [
            call.declared.as_ref().map(|ty| format!("it is declared as {}", show(ty))),
            call.subject.map(|ty| format!("its colon is on a {}", show(&Type::Text(ty)))),
        ];
        let reasons: Vec<String> = reasons.into_iter().flatten().collect();
        let callee = self.quote(call.callee);
        if !reasons.is_empty() {
            mistake.notes.push(format!(
                "{callee} takes {}: {}",
                arguments(call.arity),
                reasons.join(", and ")
            ));
        }
        let skipped = call.written.len().saturating_sub(MOST_LABELS);
        for (index, &span) in call.written.iter().enumerate().skip(skipped) {
            mistake.labels.push((span, format!("argument {} of {callee}", index + 1)));
        }
    }

    /// Explains the outermost calls that end with `last`, which may have taken too much or little.
    fn explain_recent(&self, mistake: &mut Mistake, last: Span) {
        let ends_there = |call: &&Application| {
            call.written.last().is_some_and(|span| span.after() == last.after())
        };
        for call in self.applications.iter().rev().take_while(ends_there).take(2) {
            self.explain(call, mistake);
        }
    }

    fn explain_place(&self, role: Role, mistake: &mut Mistake) {
        if let Role::Argument { callee, number } = role {
            mistake.labels.push((callee, format!("it is read as argument {number} of this")));
        }
    }
}
