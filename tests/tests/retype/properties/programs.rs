//! Random programs of the shapes that the passes rewrite. Each expression is made together with a
//! closure that evaluates it on plain `String`s.

use super::{Trial, pick};
use fastrand::Rng;
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone)]
enum Value {
    Text(String),
    Function(Rc<dyn Fn(String) -> String>),
}

type Scope = HashMap<char, Value>;
type Meaning = Rc<dyn Fn(&Scope) -> String>;
type Expr = (String, Meaning);

/// Results are cut to this many characters where they could otherwise grow without bound.
const LONGEST: usize = 40;

pub fn trial(random: &mut Rng) -> Trial {
    let mut maker =
        Maker { random, texts: vec!['i'], functions: Vec::new(), next_name: '\u{4e00}' };
    let (parts, meanings): (Vec<_>, Vec<_>) = (0..3).map(|_| maker.expression(4)).unzip();
    let lines = (0..30).map(|index| {
        let characters =
            if index % 2 == 0 { &['a', 'b', 'c'][..] } else { &['a', 'b', 'c', ',', 'é', '😀'] };
        let line: String = (0..index * index / 12).map(|_| pick(random, characters)).collect();
        let scope = Scope::from([('i', Value::Text(line.clone()))]);
        (line, meanings.iter().map(|meaning| meaning(&scope)).collect::<Vec<_>>().join("|"))
    });
    let cut = format!("<.* .*> c: ^x (.{{0,{LONGEST}}} .*) p: $x $p: ^l ^r $l");
    let twice = "<<.* .*> .* .*> t: ^f ^x $f $f $x";
    Trial::new(&format!("{cut}\n{twice}\n<.* .*> f: ^i `{}'", parts.join(" |\n")), lines.collect())
}

fn text(scope: &Scope, name: char) -> String {
    let Value::Text(text) = &scope[&name] else { panic!("{name} is a string") };
    text.clone()
}

fn with(scope: &Scope, names: &[(char, &str)]) -> Scope {
    let added = names.iter().map(|&(name, text)| (name, Value::Text(text.into())));
    scope.clone().into_iter().chain(added).collect()
}

fn variable(name: char) -> Expr {
    (format!("${name}"), Rc::new(move |scope| text(scope, name)))
}

fn concatenation(parts: Vec<Expr>) -> Expr {
    let (sources, meanings): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
    (
        format!("`{}'", sources.join(" ")),
        Rc::new(move |scope| meanings.iter().map(|part| part(scope)).collect()),
    )
}

fn shortened((source, meaning): Expr) -> Expr {
    (format!("$c {source}"), Rc::new(move |scope| meaning(scope).chars().take(LONGEST).collect()))
}

struct Maker<'a> {
    random: &'a mut Rng,
    texts: Vec<char>,
    /// Each with whether it takes one character only.
    functions: Vec<(char, bool)>,
    next_name: char,
}

impl Maker<'_> {
    fn name(&mut self) -> char {
        self.next_name = (self.next_name..).nth(1).expect("there are enough characters");
        self.next_name
    }

    /// What `make` makes with `names` in scope.
    fn under(&mut self, names: &[char], make: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.texts.extend(names);
        let made = make(self);
        self.texts.truncate(self.texts.len() - names.len());
        made
    }

    fn atom(&mut self) -> Expr {
        if self.random.u8(..3) > 0 {
            return variable(pick(self.random, &self.texts[self.texts.len().saturating_sub(2)..]));
        }
        let literal = pick(self.random, &["", "a", "b", ",", "é", "ab"]);
        (format!("`{literal}'"), Rc::new(|_| literal.into()))
    }

    fn expression(&mut self, depth: usize) -> Expr {
        let Some(depth) = depth.checked_sub(1) else { return self.atom() };
        match self.random.u8(..12) {
            0 => {
                concatenation((0..self.random.usize(..4)).map(|_| self.expression(depth)).collect())
            }
            1 if depth == 0 => {
                concatenation((0..pick(self.random, &[2, 3, 40])).map(|_| self.atom()).collect())
            }
            1 => {
                let count = pick(self.random, &[1, 1, 2, 35]);
                self.lets(count, depth)
            }
            2 | 3 => self.definition(depth),
            4 => self.choice(|maker| maker.expression(depth)),
            5 => self.tally(),
            6..=8 if !self.functions.is_empty() => self.call(depth),
            _ if depth % 2 == 0 => self.fold(depth),
            _ => concatenation(vec![self.expression(depth), self.atom()]),
        }
    }

    fn lets(&mut self, count: usize, depth: usize) -> Expr {
        let Some(count) = count.checked_sub(1) else { return self.expression(depth) };
        let (name, (value, meaning)) =
            (self.name(), shortened(self.expression(usize::from(count < 2))));
        let (body, then) = self.under(&[name], |maker| maker.lets(count, depth));
        (
            format!(".* {name}: {value} {body}"),
            Rc::new(move |scope| then(&with(scope, &[(name, &meaning(scope))]))),
        )
    }

    fn definition(&mut self, depth: usize) -> Expr {
        let (name, parameter, is_small) = (self.name(), self.name(), self.random.bool());
        let outer = self.random.bool().then(|| std::mem::take(&mut self.texts));
        let (body, meaning) = self.under(&[parameter], |maker| match maker.random.u8(..3) {
            0 => concatenation(vec![maker.atom(), maker.atom()]),
            1 => maker.tally(),
            _ => shortened(maker.expression(depth.min(2))),
        });
        self.texts.extend(outer.unwrap_or_default());
        self.functions.push((name, is_small));
        let (rest, then) = self.fold(depth);
        self.functions.pop();
        let source = format!(
            "<{} .*> {name}: ^{parameter} {body} {rest}",
            if is_small { "." } else { ".*" }
        );
        let define = move |scope: &Scope| {
            let (mut inner, captured, meaning) = (scope.clone(), scope.clone(), meaning.clone());
            let function =
                move |argument: String| meaning(&with(&captured, &[(parameter, &argument)]));
            inner.insert(name, Value::Function(Rc::new(function)));
            then(&inner)
        };
        (source, Rc::new(define))
    }

    fn call(&mut self, depth: usize) -> Expr {
        let ((name, is_small), (argument, meaning)) =
            (pick(self.random, &self.functions), self.expression(depth));
        let is_twice = !is_small && self.random.bool();
        let source = match (is_small, is_twice) {
            (true, _) => format!("(. .*) p: `{argument} a' $p: ^l ^r ${name} $l"),
            (_, true) => format!("$t ${name} {argument}"),
            _ => format!("${name} {argument}"),
        };
        let call = move |scope: &Scope| {
            let (Value::Function(function), argument) = (&scope[&name], meaning(scope)) else {
                panic!("{name} is a function")
            };
            match (is_small, is_twice) {
                (true, _) => function(argument.chars().next().unwrap_or('a').into()),
                (_, true) => function(function(argument)),
                _ => function(argument),
            }
        };
        (source, Rc::new(call))
    }

    /// Splits at the last comma, if there is one.
    fn choice(&mut self, mut arm: impl FnMut(&mut Self) -> Expr) -> Expr {
        let ((subject, meaning), [left, right]) = (self.atom(), [self.name(), self.name()]);
        let ((found, if_found), (other, otherwise)) =
            (self.under(&[left, right], &mut arm), arm(self));
        let choose = move |scope: &Scope| match meaning(scope).rsplit_once(',') {
            Some((before, after)) => if_found(&with(scope, &[(left, before), (right, after)])),
            None => otherwise(scope),
        };
        (
            format!("[(.* , .*) .*] k: {subject} $k: ^s $s: ^{left} ^{right} {found} ^o {other}"),
            Rc::new(choose),
        )
    }

    /// A loop over a range.
    fn tally(&mut self) -> Expr {
        let (subject, meaning) = self.atom();
        let count =
            move |scope: &Scope| "abc".find(&meaning(scope)).filter(|_| meaning(scope).len() == 1);
        let source = format!("[a-c .*] k: {subject} $k: ^l $l: 0 .*t `x $t' ^o !");
        (
            source,
            Rc::new(move |scope| count(scope).map_or("!".into(), |count| "x".repeat(count) + "0")),
        )
    }

    fn step(&mut self, previous: char, kind: u8, depth: usize) -> Expr {
        let added = self.expression(depth);
        match kind {
            0 | 1 => concatenation(vec![variable(previous), added]),
            2 | 3 => concatenation(vec![added, variable(previous)]),
            4 => concatenation(vec![added, variable(previous), self.atom()]),
            _ => shortened(concatenation(vec![added, variable(previous), variable(previous)])),
        }
    }

    /// A loop over characters, or over pairs of them.
    fn fold(&mut self, depth: usize) -> Expr {
        let (subject, meaning) = if depth >= 2 { self.atom() } else { shortened(self.atom()) };
        let (initial, start) = self.atom();
        let (previous, piece, kind) = (self.name(), self.name(), self.random.u8(..6));
        let (step, next) = self.under(&[piece], |maker| match maker.random.u8(..4) {
            0 => maker.choice(|maker| maker.step(previous, kind, 0)),
            1 => maker.step(previous, kind, 0),
            _ => maker.step(previous, kind, depth.min(2)),
        });
        let (ty, width) = pick(self.random, &[(".*", 1), (".*", 1), (".{1,2}*", 2)]);
        let fold = move |scope: &Scope| {
            let characters: Vec<char> = meaning(scope).chars().collect();
            characters.chunks(width).map(String::from_iter).fold(start(scope), |value, round| {
                next(&with(scope, &[(previous, &value), (piece, &round)]))
            })
        };
        (format!("{ty} u: {subject} $u: {initial} .*{previous} ^{piece} {step}"), Rc::new(fold))
    }
}
