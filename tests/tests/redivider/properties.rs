//! Random programs, compiled, against the plain evaluator.

use crate::evaluator::{Evaluator, Expr, Stop};
use esoforge::{Language, Transpiler};
use esoforge_tests::{Batch, rounds, seeded};
use fastrand::Rng;
use regex::Regex;
use std::fmt::Write;

const REGEXES: &[&str] = &[
    "a", "b", "é", "[ab]", ".", ".", "a+", "ab", "b*", ".?", ".*", "[^a]", "$", r"\w{2}", "a|ba",
    r"\b", "[^b]*",
];
const TEXTS: &[&str] = &["", "", "a", "ba", "é", "ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab-ab"];

struct Generator<'a> {
    random: &'a mut Rng,
    regexes: &'a [Regex],
    arities: Vec<usize>,
}

impl Generator<'_> {
    fn regex(&mut self) -> Expr {
        let index = self.random.usize(..REGEXES.len());
        Expr::Regex(REGEXES[index], self.regexes[index].clone())
    }

    fn some(&mut self, depth: usize, scope: usize) -> Vec<Expr> {
        (0..self.random.usize(2..4)).map(|_| self.expr(depth, scope)).collect()
    }

    fn call(&mut self, depth: usize, scope: usize) -> Expr {
        let parser = self.random.usize(..self.arities.len());
        Expr::Call(parser, (0..self.arities[parser]).map(|_| self.expr(depth, scope)).collect())
    }

    /// Consumes and then calls, so that recursion is common and often ends.
    fn recursion(&mut self, depth: usize, scope: usize) -> Expr {
        let mut call = self.call(depth.min(1), scope + 1);
        if self.random.u8(..4) == 0 {
            call =
                Expr::Within(Box::new(call), Box::new(Expr::Regex(".*", self.regexes[10].clone())));
        }
        let last = match self.random.u8(..4) {
            0 => call,
            1 => Expr::Concatenation(vec![call, Expr::Variable(scope)]),
            _ => Expr::Concatenation(vec![self.expr(0, scope + 1), call]),
        };
        let index = self.random.usize(..8);
        let first = Expr::Regex(REGEXES[index], self.regexes[index].clone());
        Expr::Block(vec![(Some(scope), first)], Box::new(last))
    }

    fn expr(&mut self, depth: usize, mut scope: usize) -> Expr {
        match self.random.usize(..if depth == 0 { 5 } else { 15 }) {
            0..=2 if scope > 0 => Expr::Variable(self.random.usize(..scope)),
            0 | 3 => Expr::Text(TEXTS[self.random.usize(..TEXTS.len())]),
            1..=4 => self.regex(),
            5 => self.call(depth - 1, scope),
            6 | 7 => Expr::Choice(vec![self.regex(), self.expr(depth - 1, scope)]),
            8 => Expr::Choice(self.some(depth - 1, scope)),
            9 | 10 => Expr::Concatenation(self.some(depth - 1, scope)),
            11 => Expr::Within(
                Box::new(self.expr(depth - 1, scope)),
                Box::new(self.expr(depth - 1, scope)),
            ),
            12 => Expr::Choice(vec![self.recursion(depth - 1, scope), self.expr(depth - 1, scope)]),
            _ => {
                let mut lines = Vec::new();
                for _ in 0..self.random.usize(1..4) {
                    let (expr, is_bound) = (self.expr(depth - 1, scope), self.random.u8(..4) > 0);
                    lines.push((is_bound.then_some(scope), expr));
                    scope += usize::from(is_bound);
                }
                Expr::Block(lines, Box::new(Expr::Concatenation(self.some(depth / 2, scope))))
            }
        }
    }

    /// Long enough to be cut into parts, which then share variables.
    fn long(&mut self, arity: usize) -> Expr {
        let optional = |this: &mut Self, scope| {
            Expr::Choice(vec![this.regex(), this.expr(0, scope), this.expr(1, scope)])
        };
        let options =
            (0..50).map(|_| self.recursion(1, arity + 60)).chain([Expr::Text("")]).collect();
        let lines = (arity..arity + 60).map(|scope| (Some(scope), optional(self, scope))).collect();
        let mut parts: Vec<Expr> =
            (0..30).map(|_| Expr::Variable(self.random.usize(..arity + 60))).collect();
        parts.push(Expr::Choice(options));
        Expr::Block(lines, Box::new(Expr::Concatenation(parts)))
    }

    fn body(&mut self, arity: usize) -> Expr {
        if self.random.u8(..40) == 0 {
            return self.long(arity);
        }
        if self.random.bool() {
            return self.expr(3, arity);
        }
        let mut options: Vec<Expr> =
            (0..self.random.usize(1..3)).map(|_| self.recursion(2, arity)).collect();
        options.push(self.expr(1, arity));
        Expr::Choice(options)
    }
}

const HOST: &str = r#"
    fn show(outcome: Result<esoforge_runtime::Parsed<'_>, esoforge_runtime::Error>, input: &str) {
        match outcome {
            Ok(parsed) => println!("Ok({:?})", (parsed.result, parsed.rest)),
            Err(error) if error.kind() == esoforge_runtime::ErrorKind::SoftFailure => println!("Err(Soft)"),
            Err(error) => println!("Err(Hard({}))", input.len() - error.position().unwrap().offset),
        }
    }"#;

#[test]
fn compiled_programs_agree_with_the_evaluator() {
    // The evaluator recurses as deep as its fuel lasts.
    std::thread::Builder::new().stack_size(64 << 20).spawn(compare).unwrap().join().unwrap();
}

fn compare() {
    let mut random = seeded();
    let regexes: Vec<Regex> =
        REGEXES.iter().map(|text| Regex::new(&format!(r"\A(?:{text})")).unwrap()).collect();
    let (mut batch, mut calls, mut expected) =
        (Batch::new("redivider_properties"), String::new(), Vec::new());
    for round in 0..rounds(120) {
        let arities: Vec<usize> =
            (0..random.usize(1..5)).map(|_| random.usize(..4).saturating_sub(1)).collect();
        let mut generator =
            Generator { random: &mut random, regexes: &regexes, arities: arities.clone() };
        let bodies: Vec<Expr> = arities.iter().map(|&arity| generator.body(arity)).collect();
        let mut source = String::new();
        for (index, body) in bodies.iter().enumerate() {
            let parameters: Vec<String> =
                (0..arities[index]).map(|index| format!("v{index}")).collect();
            writeln!(source, "p{index}({}): {body}.", parameters.join(", ")).unwrap();
        }
        let module =
            match Transpiler::new(Language::Redivider).trace(round % 10 == 0).transpile(&*source) {
                Ok(module) => batch.add_module(Language::Redivider, &module),
                Err(error) if error.to_string().contains("left recursion") => continue,
                Err(error) => panic!("{error}"),
            };
        for (index, body) in bodies.iter().enumerate() {
            let (mut inputs, arguments) = (Vec::new(), ["ab".to_string(), "é".repeat(20)]);
            for _ in 0..25 {
                let length = random.usize(..if random.clone().u8(..5) == 0 { 60 } else { 6 });
                let input: String = (0..length)
                    .map(|_| ['a', 'a', 'b', 'b', 'é', '-'][random.usize(..6)])
                    .collect();
                let outcome = Evaluator { bodies: &bodies, fuel: 1500 }.run(
                    body,
                    &arguments[..arities[index]],
                    &input,
                );
                if outcome != Err(Stop::OutOfFuel) {
                    expected.push((
                        format!("{outcome:?}"),
                        format!("p{index} on {input:?} in\n{source}"),
                    ));
                    inputs.push(input);
                }
            }
            let arguments: String =
                arguments[..arities[index]].iter().map(|text| format!(", {text:?}")).collect();
            let call = format!("program_{module}::parsers::p{index}(input{arguments})");
            writeln!(calls, "each(&{inputs:?}, |input| show({call}, input));").unwrap();
        }
    }
    batch.host(&format!(
        "{HOST} fn each(inputs: &[&str], run: fn(&str)) {{ for input in inputs {{ run(input) }} }} fn host() {{ {calls} }}"
    ));
    let output = batch.build().run_host().success();
    assert_eq!(output.lines().count(), expected.len());
    for (line, (outcome, case)) in output.lines().zip(&expected) {
        assert_eq!(line, outcome, "{case}");
    }
    for kind in ["Ok", "Err(Soft", "Err(Hard"] {
        assert!(
            output.lines().filter(|line| line.starts_with(kind)).count() * 50 > expected.len(),
            "too few {kind}"
        );
    }
}
