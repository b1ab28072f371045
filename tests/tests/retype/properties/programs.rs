//! Random programs of the forms that the passes rewrite.

use super::expr::{Expr, Scope, prelude};
use super::{Line, Trial, pick};
use fastrand::Rng;
use std::rc::Rc;

pub fn trial(random: &mut Rng) -> Trial {
    let mut maker =
        Maker { random, texts: vec!['i'], functions: Vec::new(), last_name: '\u{4e00}' };
    let mut parts = Vec::new();
    for _ in 0..3 {
        parts.push(maker.expression(4));
        parts.push(Expr::literal("|"));
    }
    let body = Expr::concatenation(parts);
    let mut lines = Vec::new();
    for index in 0..30 {
        let characters: &[char] =
            if index % 2 == 0 { &['a', 'b', 'c'] } else { &['a', 'b', 'c', ',', 'é', '😀'] };
        let input: String = (0..index * index / 12).map(|_| pick(random, characters)).collect();
        let expected = body.value(&Scope::default().with('i', &input));
        lines.push(Line { input, expected });
    }
    Trial::new(&format!("{}\n<.* .*> f: ^i {}", prelude(), body.source), lines)
}

struct Maker<'a> {
    random: &'a mut Rng,
    /// The variables in scope.
    texts: Vec<char>,
    functions: Vec<Callee>,
    last_name: char,
}

#[derive(Clone, Copy)]
struct Callee {
    name: char,
    takes_one_character: bool,
}

/// Where a step adds to the previous value.
#[derive(Clone, Copy)]
enum Growth {
    Back,
    Front,
    BothEnds,
    Doubling,
}

impl Maker<'_> {
    fn name(&mut self) -> char {
        self.last_name = (self.last_name..).nth(1).expect("there are enough characters");
        self.last_name
    }

    /// What `make` makes with `names` in scope.
    fn under(&mut self, names: &[char], make: impl FnOnce(&mut Self) -> Expr) -> Expr {
        self.texts.extend(names);
        let made = make(self);
        self.texts.truncate(self.texts.len() - names.len());
        made
    }

    fn atom(&mut self) -> Expr {
        if self.random.u8(..3) == 0 {
            return Expr::literal(pick(self.random, &["", "a", "b", ",", "é", "ab"]));
        }
        let innermost = &self.texts[self.texts.len().saturating_sub(2)..];
        Expr::variable(pick(self.random, innermost))
    }

    fn expression(&mut self, depth: usize) -> Expr {
        let Some(depth) = depth.checked_sub(1) else { return self.atom() };
        match self.random.u8(..12) {
            0 => {
                let count = self.random.usize(..4);
                Expr::concatenation((0..count).map(|_| self.expression(depth)).collect())
            }
            // The long lists are cut by `outline`.
            1 if depth == 0 => {
                let count = pick(self.random, &[2, 3, 40]);
                Expr::concatenation((0..count).map(|_| self.atom()).collect())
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
            _ => Expr::concatenation(vec![self.expression(depth), self.atom()]),
        }
    }

    fn lets(&mut self, count: usize, depth: usize) -> Expr {
        let Some(later) = count.checked_sub(1) else { return self.expression(depth) };
        let name = self.name();
        let value = self.expression(usize::from(later < 2)).shortened();
        let body = self.under(&[name], |maker| maker.lets(later, depth));
        let source = format!(".* {name}: {} {}", value.source, body.source);
        Expr::new(source, move |scope| body.value(&scope.with(name, &value.value(scope))))
    }

    /// A function, and a loop that may call it.
    fn definition(&mut self, depth: usize) -> Expr {
        let callee = Callee { name: self.name(), takes_one_character: self.random.bool() };
        let parameter = self.name();
        let outer = self.texts.clone();
        let captures_nothing = self.random.bool();
        if captures_nothing {
            self.texts.clear();
        }
        let body = self.under(&[parameter], |maker| match maker.random.u8(..3) {
            0 => Expr::concatenation(vec![maker.atom(), maker.atom()]),
            1 => maker.tally(),
            _ => maker.expression(depth.min(2)).shortened(),
        });
        self.texts = outer;
        self.functions.push(callee);
        let rest = self.fold(depth);
        self.functions.pop();
        let ty = if callee.takes_one_character { "<. .*>" } else { "<.* .*>" };
        let source = format!("{ty} {}: ^{parameter} {} {}", callee.name, body.source, rest.source);
        Expr::new(source, move |scope| {
            let captured = scope.clone();
            let body = body.clone();
            let function = move |argument: String| body.value(&captured.with(parameter, &argument));
            let mut inner = scope.clone();
            inner.functions.insert(callee.name, Rc::new(function));
            rest.value(&inner)
        })
    }

    fn call(&mut self, depth: usize) -> Expr {
        let Callee { name, takes_one_character } = pick(self.random, &self.functions);
        let argument = self.expression(depth);
        let apply = move |scope: &Scope, text| scope.functions[&name](text);
        if takes_one_character {
            let source = format!("(. .*) p: `{} a' $p: ^l ^r ${name} $l", argument.source);
            Expr::new(source, move |scope| {
                let first = argument.value(scope).chars().next().unwrap_or('a');
                apply(scope, first.into())
            })
        } else if self.random.bool() {
            let source = format!("$t ${name} {}", argument.source);
            Expr::new(source, move |scope| apply(scope, apply(scope, argument.value(scope))))
        } else {
            let source = format!("${name} {}", argument.source);
            Expr::new(source, move |scope| apply(scope, argument.value(scope)))
        }
    }

    /// Splits at the last comma, if there is one.
    fn choice(&mut self, mut arm: impl FnMut(&mut Self) -> Expr) -> Expr {
        let subject = self.atom();
        let left = self.name();
        let right = self.name();
        let found = self.under(&[left, right], &mut arm);
        let other = arm(self);
        let arms = format!("^s $s: ^{left} ^{right} {} ^o {}", found.source, other.source);
        let source = format!("[(.* , .*) .*] k: {} $k: {arms}", subject.source);
        Expr::new(source, move |scope| match subject.value(scope).rsplit_once(',') {
            Some((before, after)) => found.value(&scope.with(left, before).with(right, after)),
            None => other.value(scope),
        })
    }

    /// A loop over a range.
    fn tally(&mut self) -> Expr {
        let subject = self.atom();
        let source = format!("[a-c .*] k: {} $k: ^l $l: 0 .*t `x $t' ^o !", subject.source);
        Expr::new(source, move |scope| {
            let tally = match subject.value(scope).as_str() {
                "a" => "0",
                "b" => "x0",
                "c" => "xx0",
                _ => "!",
            };
            tally.into()
        })
    }

    fn step(&mut self, previous: char, growth: Growth, depth: usize) -> Expr {
        let added = self.expression(depth);
        let previous = Expr::variable(previous);
        match growth {
            Growth::Back => Expr::concatenation(vec![previous, added]),
            Growth::Front => Expr::concatenation(vec![added, previous]),
            Growth::BothEnds => Expr::concatenation(vec![added, previous, self.atom()]),
            Growth::Doubling => {
                Expr::concatenation(vec![added, previous.clone(), previous]).shortened()
            }
        }
    }

    /// A loop over characters, or over pairs of them.
    fn fold(&mut self, depth: usize) -> Expr {
        use Growth::{Back, BothEnds, Doubling, Front};
        let subject = if depth >= 2 { self.atom() } else { self.atom().shortened() };
        let start = self.atom();
        let previous = self.name();
        let piece = self.name();
        let growth = pick(self.random, &[Back, Back, Front, Front, BothEnds, Doubling]);
        let step = self.under(&[piece], |maker| match maker.random.u8(..4) {
            0 => maker.choice(|maker| maker.step(previous, growth, 0)),
            1 => maker.step(previous, growth, 0),
            _ => maker.step(previous, growth, depth.min(2)),
        });
        let width = pick(self.random, &[1, 1, 2]);
        let ty = if width == 1 { ".*" } else { ".{1,2}*" };
        let arguments = format!("{} .*{previous} ^{piece} {}", start.source, step.source);
        let source = format!("{ty} u: {} $u: {arguments}", subject.source);
        Expr::new(source, move |scope| {
            let characters: Vec<char> = subject.value(scope).chars().collect();
            let mut value = start.value(scope);
            for round in characters.chunks(width).map(String::from_iter) {
                value = step.value(&scope.with(previous, &value).with(piece, &round));
            }
            value
        })
    }
}
