//! The forms of several parts: functions, calls, sub-matches, conditions and separator lists.

use super::heads::{self, Expected};
use super::lexer::{TokenId, escape_hint, suggest_escape};
use super::{MALFORMED, Parser, long_names};
use crate::languages::xereg::ast::{Condition, Enclosed, Function, Kind, Name, Node, Predefined};
use crate::source::Span;

impl Parser<'_> {
    /// `[f ~ x @body]`.
    pub(super) fn function(&mut self, open: TokenId) -> Kind {
        let head = match heads::function_head(&self.tokens, open) {
            Ok(head) => head,
            Err(expected) => {
                self.close(open);
                let form = "`[f ~ x @body]`; for a class, write `(a|b|c)`";
                return self.malformed(open, expected, form);
            }
        };
        let outer_parameter = self.parameter;
        self.parameter = head.parameter.map(|name| name.value);
        let body = self.enclosed(open, head.after);
        self.parameter = outer_parameter;
        Kind::Function(Box::new(Function { name: head.name, parameter: head.parameter, body }))
    }

    /// `{f.x}`, `{a - x}` or `{a ~ x}`.
    pub(super) fn braces(&mut self, open: TokenId) -> Kind {
        let first = self.tokens.skip_spaces(open + 1);
        let second = self.tokens.skip_spaces(first + 1);
        if let Some(value) = self.tokens.sign(first)
            && heads::is_name(value)
            && self.tokens.sign(second) == Some('.')
        {
            let function = Name { value, span: self.tokens.span(first) };
            let argument = self.enclosed(open, second + 1);
            self.call(function, argument)
        } else if let Some(head) = heads::group_head(&self.tokens, open, '-') {
            Kind::SubMatch { group: head.group, pattern: self.enclosed(open, head.after) }
        } else if let Some(head) = heads::group_head(&self.tokens, open, '~') {
            Kind::Probe { group: head.group, pattern: self.enclosed(open, head.after) }
        } else {
            self.close(open);
            let wanted = "a function's name and `.`, or a group's name and `-` or `~`";
            let form = "`{f.x}`, `{a - x}` or `{a ~ x}`";
            self.malformed(open, Expected { at: first, wanted }, form)
        }
    }

    fn call(&mut self, function: Name<char>, argument: Enclosed) -> Kind {
        let name = function.value;
        let is_declared = self.declarations.functions.contains_key(&name);
        if !is_declared && Predefined::named(name).is_none() {
            self.report
                .error(function.span, format!("no function is called `{name}`"))
                .hint(format!("define it as `[{name} ~ x @body]`, or escape `{{` as `\\{{`"));
        } else if !is_declared && !argument.inside.is_empty() {
            self.report
                .error(argument.inside.span, format!("the function `{name}` takes no pattern"))
                .hint(format!("call it as `{{{name}.}}` or as `{name}`"))
                .fix(argument.inside.span, "");
        }
        Kind::Call { function, argument: Some(argument) }
    }

    /// `?x(y|z)`, after the `?` at `start`.
    pub(super) fn condition(&mut self, start: TokenId) -> Kind {
        match self.condition_parts() {
            Ok(condition) => Kind::Condition(Box::new(condition)),
            Err(expected) => {
                self.malformed(start, expected, "`?x(y|z)`; for an optional `x`, write `(x|)`")
            }
        }
    }

    fn condition_parts(&mut self) -> Result<Condition, Expected> {
        let mut tested = vec![self.tested_character()?];
        while self.eat('|') {
            tested.push(self.tested_character()?);
        }
        let open = self.at;
        if heads::definition_head(&self.tokens, open).is_some() || !self.eat('(') {
            let wanted = "the two branches of the condition, in parentheses";
            return Err(Expected { at: open, wanted });
        }
        let then = self.sequence();
        let has_second = self.eat('|');
        let otherwise = self.choice();
        let brackets = self.close(open);
        if !has_second {
            let wanted = "`|` and a second branch, which may be empty";
            return Err(Expected { at: self.tokens.closer(open), wanted });
        }
        Ok(Condition { tested, brackets, then, otherwise })
    }

    fn tested_character(&mut self) -> Result<Node, Expected> {
        self.skip_spaces();
        let at = self.at;
        let is_plain = |sign| heads::is_name(sign) || ".~@-^'ø".contains(sign);
        if at >= self.tokens.end() || !self.peek().is_none_or(is_plain) {
            return Err(Expected { at, wanted: "a literal character or `.` to test for" });
        }
        let tested = self.atom();
        self.skip_spaces();
        if tested.as_set().is_none() {
            let wanted = "a literal character to test for, and no parameter, function or group";
            return Err(Expected { at, wanted });
        }
        Ok(tested)
    }

    /// `(x)±` or `(x)@`, after `body`.
    pub(super) fn separated(&mut self, body: Node) -> Kind {
        let open = self.at;
        let sign = self.tokens.character(self.tokens.closer(open) + 1);
        let definition = heads::definition_head(&self.tokens, open);
        let from = definition.as_ref().map_or(open + 1, |head| head.after);
        let separators = self.enclosed(open, from);
        self.at += 1;
        let is_separator = |item: &Node| item.is_term() || item.as_set().is_some();
        if definition.is_some() {
            self.report_wrong_separator(separators.brackets.span(), sign);
        } else if let Some(wrong) = separators.inside.items().find(|item| !is_separator(item)) {
            self.report_wrong_separator(wrong.span, sign);
        }
        Kind::Separated { body: Box::new(body), separators, required: sign == '±' }
    }

    fn report_wrong_separator(&mut self, span: Span, sign: char) {
        let escape = escape_hint(sign);
        self.report
            .error(span, "a list of separators holds only characters, `.` and group terms")
            .note(format!("parentheses between an operand and `{sign}` are such a list"))
            .hint(format!("list them with nothing between, as in `a(,;){sign}`; {escape}"));
    }

    /// Reports what is `expected` in the `form` that begins at `start`.
    fn malformed(&mut self, start: TokenId, expected: Expected, form: &str) -> Kind {
        self.unread.push(self.tokens.span(start).to(self.previous()));
        // Either has a message of its own.
        if self.tokens.is_unclosed(start) || long_names::in_head(&self.tokens, start).is_some() {
            return MALFORMED;
        }
        // At the end of the program, the last character is all there is to point at.
        let at = expected.at.min(self.tokens.end() - 1);
        let message = format!("expected {}", expected.wanted);
        let error = self.report.error(self.tokens.span(at), message);
        if at != start {
            error.label(self.tokens.span(start), "after this");
        }
        error.note(format!("the form is {form}"));
        suggest_escape(error, self.tokens.character(start), self.tokens.span(start));
        MALFORMED
    }
}
