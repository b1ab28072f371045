//! The forms of several parts: functions, calls, sub-matches, conditions and separator lists.

use super::atoms::predefined;
use super::tokens::escape_hint;
use super::{Parser, is_term, outline};
use crate::automata::SymbolSet;
use crate::languages::xereg::ast::{Function, Kind, Node, Subject};

const NOTHING: Kind = Kind::Sequence(Vec::new());

impl Parser<'_> {
    /// `[f ~ x @body]`.
    pub(super) fn function(&mut self, open: usize) -> Kind {
        match outline::function_head(&self.tokens, open) {
            Ok(head) => {
                let outer = std::mem::replace(&mut self.parameter, head.parameter);
                let body = self.up_to_closer(open, head.body);
                self.parameter = outer;
                let (name, span) = (Some(head.name), self.span_from(open));
                self.functions.push(Function { name, parameter: head.parameter, body, span });
            }
            Err(expected) => {
                self.expected(expected, open, "`[f ~ x @body]`; for a class, write `(a|b|c)`");
                self.at = self.tokens.closer(open) + 1;
            }
        }
        NOTHING
    }

    /// `{f.x}`, `{a - x}` or `{a ~ x}`.
    pub(super) fn braces(&mut self, open: usize) -> Kind {
        let head = self.tokens.skip_spaces(open + 1);
        let dot = self.tokens.skip_spaces(head + 1);
        if let Some(name) = self.tokens.sign(head).filter(|&name| outline::is_name(name))
            && self.tokens.sign(dot) == Some('.')
        {
            let argument = self.up_to_closer(open, dot + 1);
            return self.call(name, head, argument);
        }
        let subject = outline::group(&self.tokens, head).and_then(|(group, after)| {
            let sign = self.tokens.skip_spaces(after);
            match self.tokens.sign(sign)? {
                '-' => Some((Subject::Group(group), sign)),
                '~' => Some((Subject::Probe(group), sign)),
                _ => None,
            }
        });
        let Some((subject, sign)) = subject else {
            let wanted = "a function's name and `.`, or a group's name and `-` or `~`";
            self.expected((head, wanted), open, "`{f.x}`, `{a - x}` or `{a ~ x}`");
            self.at = self.tokens.closer(open) + 1;
            return NOTHING;
        };
        let pattern = self.up_to_closer(open, sign + 1);
        Node::search(subject, pattern, self.span_from(open)).kind
    }

    fn call(&mut self, name: char, head: usize, argument: Node) -> Kind {
        let span = self.tokens.span(head);
        if let Some(&(function, has_parameter)) = self.outline.functions.get(&name) {
            let given = has_parameter || !argument.is_empty();
            return Kind::Call { function, argument: given.then(|| Box::new(argument)) };
        }
        match predefined(name, span) {
            Some(kind) if argument.is_empty() => return kind,
            Some(_) => self
                .report
                .error(argument.span, format!("the function `{name}` takes no pattern"))
                .hint(format!("call it as `{{{name}.}}` or as `{name}`")),
            None => self
                .report
                .error(span, format!("no function is called `{name}`"))
                .hint(format!("define it as `[{name} ~ x @body]`, or escape `{{` as `\\{{`")),
        };
        NOTHING
    }

    /// `?x(y|z)`.
    pub(super) fn condition(&mut self, open: usize) -> Kind {
        self.condition_parts().unwrap_or_else(|expected| {
            self.expected(expected, open, "`?x(y|z)`; for an optional `x`, write `(x|)`");
            NOTHING
        })
    }

    fn condition_parts(&mut self) -> Result<Kind, outline::Expected> {
        let mut ranges = self.tested_character()?.ranges().to_vec();
        while self.eat('|') {
            ranges.extend(self.tested_character()?.ranges());
        }
        let open = self.at;
        if outline::definition_head(&self.tokens, open).is_some() || !self.eat('(') {
            return Err((open, "the two branches of the condition, in parentheses"));
        }
        let then = Box::new(self.sequence());
        let has_second = self.eat('|');
        let otherwise = Box::new(self.up_to_closer(open, self.at));
        if !has_second {
            return Err((self.at - 1, "`|` and a second branch, which may be empty"));
        }
        Ok(Kind::Condition { last: SymbolSet::new(ranges), then, otherwise })
    }

    fn tested_character(&mut self) -> Result<SymbolSet, outline::Expected> {
        self.skip_spaces();
        let index = self.at;
        let is_plain = |sign| outline::is_name(sign) || ".~@-^'ø".contains(sign);
        if index >= self.tokens.len() || !self.peek().is_none_or(is_plain) {
            return Err((index, "a literal character or `.` to test for"));
        }
        let set = self.atom().as_set();
        self.skip_spaces();
        set.ok_or((index, "a literal character to test for, and no parameter, function or group"))
    }

    /// `(x)±` or `(x)@`, after `body`.
    pub(super) fn separated(&mut self, body: Node) -> Node {
        let (open, span) = (self.at, body.span);
        let list = match outline::definition_head(&self.tokens, open) {
            Some(_) => self.atom(),
            None => self.up_to_closer(open, open + 1),
        };
        let sign = self.peek().unwrap_or_default();
        self.at += 1;
        let is_separator = |item: &&Node| is_term(item) || item.as_set().is_some();
        if let Some(wrong) = list.items().iter().find(|item| !is_separator(item)) {
            self.report
                .error(
                    wrong.span,
                    "a list of separators holds only characters, `.` and group terms",
                )
                .note(format!("parentheses between an operand and `{sign}` are such a list"))
                .hint(format!(
                    "list them with nothing between, as in `a(,;){sign}`; {}",
                    escape_hint(sign)
                ));
        }
        let separators = if let Kind::Sequence(items) = list.kind { items } else { Vec::new() };
        let kind = Kind::Separated { body: Box::new(body), separators, required: sign == '±' };
        Node::new(kind, span.to(self.span_from(open)))
    }
}
