//! Random programs. Each `scope` here is the number of variables that are in scope.

use crate::evaluator::{Expr, Line, Parser, ParserId, VariableId};
use fastrand::Rng;
use regex::Regex;
use std::collections::HashMap;
use std::sync::LazyLock;

const CONSUMING: &[&str] = &["a", "b", "é", "[ab]", ".", ".", "a+", "ab"];
const OTHERS: &[&str] = &["b*", ".?", ".*", "[^a]", "$", r"\w{2}", "a|ba", r"\b", "[^b]*"];
/// The last is longer than the block that the runtime copies at once.
const TEXTS: &[&str] = &["", "", "a", "ba", "é", "ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab"];

static ANCHORED: LazyLock<HashMap<&str, Regex>> = LazyLock::new(|| {
    let anchor = |&written| (written, Regex::new(&format!(r"\A(?:{written})")).unwrap());
    CONSUMING.iter().chain(OTHERS).map(anchor).collect()
});

/// If `is_long`, the body of its first parser is long enough to be cut into parts.
pub fn program(random: &mut Rng, is_long: bool) -> Vec<Parser> {
    let count = random.usize(1..5);
    let arities: Vec<usize> = (0..count).map(|_| random.choice([0, 0, 1, 2]).unwrap()).collect();
    let mut generator = Generator { random, arities: &arities };
    let mut parsers = Vec::new();
    for &arity in &arities {
        let body = if is_long && parsers.is_empty() {
            generator.long_body(arity)
        } else {
            generator.body(arity)
        };
        parsers.push(Parser { arity, body });
    }
    parsers
}

pub fn input(random: &mut Rng) -> String {
    let longest = if random.u8(..5) == 0 { 60 } else { 6 };
    let length = random.usize(..longest);
    (0..length).map(|_| random.choice(['a', 'a', 'b', 'b', 'é', '-']).unwrap()).collect()
}

fn regex(written: &'static str) -> Expr {
    Expr::Regex { written, anchored: ANCHORED[written].clone() }
}

fn within(parser: Expr, input: Expr) -> Expr {
    Expr::Within { parser: Box::new(parser), input: Box::new(input) }
}

struct Generator<'a> {
    random: &'a mut Rng,
    arities: &'a [usize],
}

impl Generator<'_> {
    fn body(&mut self, arity: usize) -> Expr {
        if self.random.bool() {
            return self.expr(3, arity);
        }
        let mut alternatives = Vec::new();
        for _ in 0..self.random.usize(1..3) {
            alternatives.push(self.recursion(2, arity));
        }
        alternatives.push(self.expr(1, arity));
        Expr::Choice(alternatives)
    }

    /// Its parts share variables.
    fn long_body(&mut self, arity: usize) -> Expr {
        let scope = arity + 60;
        let mut lines = Vec::new();
        for earlier in arity..scope {
            let alternatives = vec![self.regex(), self.expr(0, earlier), self.expr(1, earlier)];
            let variable = Some(VariableId(earlier));
            lines.push(Line { variable, expr: Expr::Choice(alternatives) });
        }
        let mut alternatives: Vec<Expr> = (0..50).map(|_| self.recursion(1, scope)).collect();
        alternatives.push(Expr::Text(""));
        let mut parts: Vec<Expr> = (0..30).map(|_| self.variable(scope)).collect();
        parts.push(Expr::Choice(alternatives));
        Expr::Block { lines, last: Box::new(Expr::Concatenation(parts)) }
    }

    fn expr(&mut self, depth: usize, scope: usize) -> Expr {
        if depth == 0 {
            return self.leaf(scope);
        }
        let below = depth - 1;
        match self.random.u8(..15) {
            0..=4 => self.leaf(scope),
            5 => self.call(below, scope),
            6 | 7 => Expr::Choice(vec![self.regex(), self.expr(below, scope)]),
            8 => Expr::Choice(self.several(below, scope)),
            9 | 10 => Expr::Concatenation(self.several(below, scope)),
            11 => within(self.expr(below, scope), self.expr(below, scope)),
            12 => Expr::Choice(vec![self.recursion(below, scope), self.expr(below, scope)]),
            _ => self.block(depth, scope),
        }
    }

    fn leaf(&mut self, scope: usize) -> Expr {
        match self.random.u8(..5) {
            0..=2 if scope > 0 => self.variable(scope),
            0 | 3 => Expr::Text(self.random.choice(TEXTS).unwrap()),
            _ => self.regex(),
        }
    }

    fn variable(&mut self, scope: usize) -> Expr {
        Expr::Variable(VariableId(self.random.usize(..scope)))
    }

    fn regex(&mut self) -> Expr {
        let kind = if self.random.bool() { CONSUMING } else { OTHERS };
        regex(self.random.choice(kind).unwrap())
    }

    fn several(&mut self, depth: usize, scope: usize) -> Vec<Expr> {
        let count = self.random.usize(2..4);
        (0..count).map(|_| self.expr(depth, scope)).collect()
    }

    fn call(&mut self, depth: usize, scope: usize) -> Expr {
        let parser = ParserId(self.random.usize(..self.arities.len()));
        let arguments = (0..self.arities[parser.0]).map(|_| self.expr(depth, scope)).collect();
        Expr::Call(parser, arguments)
    }

    fn block(&mut self, depth: usize, mut scope: usize) -> Expr {
        let mut lines = Vec::new();
        for _ in 0..self.random.usize(1..4) {
            let mut line = Line { variable: None, expr: self.expr(depth - 1, scope) };
            if self.random.u8(..4) > 0 {
                line.variable = Some(VariableId(scope));
                scope += 1;
            }
            lines.push(line);
        }
        let last = Expr::Concatenation(self.several(depth / 2, scope));
        Expr::Block { lines, last: Box::new(last) }
    }

    /// Consumes and then calls, so that recursion is common and often ends.
    fn recursion(&mut self, depth: usize, scope: usize) -> Expr {
        let consumed = VariableId(scope);
        let mut call = self.call(depth.min(1), scope + 1);
        if self.random.u8(..4) == 0 {
            call = within(call, regex(".*"));
        }
        let last = match self.random.u8(..4) {
            0 => call,
            1 => Expr::Concatenation(vec![call, Expr::Variable(consumed)]),
            _ => Expr::Concatenation(vec![self.expr(0, scope + 1), call]),
        };
        let expr = regex(self.random.choice(CONSUMING).unwrap());
        Expr::Block { lines: vec![Line { variable: Some(consumed), expr }], last: Box::new(last) }
    }
}
