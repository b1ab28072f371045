//! Errors in the number of arguments or parameters. With no brackets around arguments, a wrong count
//! shows up far from its cause, so these say which function took which expressions.

use super::Parser;
use super::call::Application;
use super::lexer::Token;
use super::mistakes::Mistake;
use crate::diagnostic::{Edit, Rejected};
use crate::languages::retype::ast::{Expected, Place, Role, cite};
use crate::languages::retype::types::Type;
use crate::source::Span;

/// How many arguments of a call, or parameters of a place, are shown. More would bury the message.
const MOST_SHOWN: usize = 4;
/// How many of the calls before a mistake are explained, for the same reason.
const REMEMBERED: usize = 2;

impl Parser<'_> {
    pub(super) fn missing_expression(&mut self, place: &Place, taken: usize) -> Rejected {
        let role = place.role.describe(self.sources);
        let body = if taken > 0 { "the body of " } else { "" };
        let what = format!("{} as {body}{role}", kind(place.parameters.len() - taken));
        if !matches!(self.peek(), Token::End | Token::Special('\'')) {
            return self.unexpected(&what);
        }
        let message = format!("expected {what}, found {}", self.found());
        let mut mistake = Mistake::new(self.here(), message);
        self.explain_recent(&mut mistake, self.last_read());
        self.reject(mistake, "a let needs a value and a body, and a lambda a body")
    }

    /// `call` needs `wanted` written arguments, and the next would stand in `place`.
    pub(super) fn missing_argument(
        &mut self,
        call: &Application,
        wanted: usize,
        place: &Place,
    ) -> Rejected {
        let callee = cite(call.callee, self.sources);
        let got = call.written.len();
        let message = format!("{callee} needs {} here, but gets {got}", arguments(wanted));
        let mut mistake = Mistake::new(call.callee, message);
        let found = self.found();
        let expectation = self.expectation(place);
        mistake.note(format!("argument {} is missing before {found}: {expectation}", got + 1));
        self.explain(call, &mut mistake);
        if let Some(&last) = call.written.last() {
            self.explain_recent(&mut mistake, last);
        }
        let hint = "add the argument, or see whether a function before it took one too many";
        self.reject(mistake, hint)
    }

    pub(super) fn left_over(&mut self) -> Rejected {
        let before_the_end = self.lexed.lexemes[self.lexed.lexemes.len() - 2].span;
        let rest = self.here().to(before_the_end);
        let mut mistake = Mistake::new(rest, "this is left over after the end of the program");
        self.explain_recent(&mut mistake, self.last_read());
        let hint = match self.peek() {
            Token::Special('\'') => {
                mistake.fix(Edit::new(self.here(), ""));
                "this ' closes no concatenation"
            }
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
        let callee = cite(call.callee, self.sources);
        let message = format!("{callee} is {}, but {}", kind(call.arity), self.demand(place));
        let mut mistake = Mistake::new(call.callee, message);
        if taken > 0 {
            mistake.note(format!("the parameters before it account for {}", arguments(taken)));
        }
        self.explain(call, &mut mistake);
        explain_role(place.role, &mut mistake);
        let missing = match place.parameters.len() - taken - call.arity {
            1 => "a parameter".into(),
            count => format!("{count} parameters"),
        };
        self.reject(mistake, format!("put {missing} before it, such as `.* x`"))
    }

    pub(super) fn surplus_parameter(&mut self, span: Span, place: &Place) -> Rejected {
        let demand = self.demand(place);
        let message = match place.parameters.len() {
            0 => format!("this starts a function, but {demand}"),
            _ => format!("this is one parameter too many: {demand}"),
        };
        let mut mistake = Mistake::new(span, message);
        explain_role(place.role, &mut mistake);
        let hint = match place.role {
            Role::Argument { callee, .. } if self.sources.text(callee).ends_with(':') => {
                "a colon passes no argument for a constant, such as `a` or `(ab)`"
            }
            Role::Let(_) => {
                "give the let a function type with a place for each parameter; `^` binds a string"
            }
            Role::Argument { .. } | Role::Program | Role::Part => {
                "a let has a `:` after its name; a lambda cannot be applied where it stands"
            }
        };
        self.reject(mistake, hint)
    }

    /// The parameter at `index` is `declared` as another kind of thing than `place` passes.
    pub(super) fn wrong_parameter(
        &mut self,
        declared: &Type,
        span: Span,
        index: usize,
        place: &Place,
    ) -> Rejected {
        let number = index + 1;
        let role = place.role.describe(self.sources);
        let given = kind(place.parameters[index].arity());
        let own = kind(declared.arity());
        let message =
            format!("parameter {number} of {role} is given {given}, but is declared as {own}");
        let mut mistake = Mistake::new(span, message);
        mistake.note(format!("its declared type is {}", self.types.show_type(declared)));
        self.reject(mistake, self.demand(place))
    }

    /// A parameter that is passed on, with `arity` parameters itself, does not fit `place`.
    pub(super) fn wrong_kind(&mut self, span: Span, arity: usize, place: &Place) -> Rejected {
        let message = format!("{}, but would be {}", self.demand(place), kind(arity));
        let mut mistake = Mistake::new(span, message);
        mistake.note("it is not written, so it comes from the type that this place expects");
        self.reject(mistake, "write the argument, or change the declared type")
    }

    /// "the program has to be a function of 1 argument (.*)"
    fn demand(&self, place: &Place) -> String {
        format!("{} has to be {}", place.role.describe(self.sources), self.expectation(place))
    }

    /// "a function of 1 argument (.*)"
    fn expectation(&self, place: &Place) -> String {
        let arity = place.parameters.len();
        if arity == 0 {
            return kind(0);
        }
        let mut shown = Vec::new();
        for expected in place.parameters.iter().take(MOST_SHOWN) {
            shown.push(match expected {
                Expected::Typed(ty) => self.types.show_type(ty),
                Expected::Previous => "the previous value".into(),
            });
        }
        if arity > MOST_SHOWN {
            shown.push("...".into());
        }
        format!("{} ({})", kind(arity), shown.join(", "))
    }

    /// Says where the arity of `call` comes from, and marks the arguments that it took.
    fn explain(&self, call: &Application, mistake: &mut Mistake) {
        let mut reasons = Vec::new();
        if let Some(declared) = &call.declared {
            reasons.push(format!("it is declared as {}", self.types.show_type(declared)));
        }
        if let Some(subject) = call.subject {
            reasons.push(format!("its colon is on a {}", self.types.show(subject)));
        }
        let callee = cite(call.callee, self.sources);
        if !reasons.is_empty() {
            let reasons = reasons.join(", and ");
            mistake.note(format!("{callee} takes {}: {reasons}", arguments(call.arity)));
        }
        let skipped = call.written.len().saturating_sub(MOST_SHOWN);
        for (index, &span) in call.written.iter().enumerate().skip(skipped) {
            mistake.label(span, format!("argument {} of {callee}", index + 1));
        }
    }

    /// Keeps a completed call for [`Self::explain_recent`].
    pub(super) fn remember(&mut self, call: Application) {
        if call.written.is_empty() {
            return;
        }
        if self.applications.len() == REMEMBERED {
            self.applications.remove(0);
        }
        self.applications.push(call);
    }

    /// Explains the outermost calls that end with `last`, which may have taken too much or little.
    fn explain_recent(&self, mistake: &mut Mistake, last: Span) {
        for call in self.applications.iter().rev() {
            let ends_there = call.written.last().is_some_and(|span| span.after() == last.after());
            if !ends_there {
                return;
            }
            self.explain(call, mistake);
        }
    }
}

fn explain_role(role: Role, mistake: &mut Mistake) {
    if let Role::Argument { callee, number } = role {
        mistake.label(callee, format!("it is read as argument {number} of this"));
    }
}

/// "a string", or "a function of 2 arguments".
fn kind(arity: usize) -> String {
    if arity == 0 { "a string".into() } else { format!("a function of {}", arguments(arity)) }
}

fn arguments(count: usize) -> String {
    format!("{count} argument{}", if count == 1 { "" } else { "s" })
}
