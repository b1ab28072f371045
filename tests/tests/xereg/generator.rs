//! Random programs. Each kind leaves some constructs out, since those turn optimizations off.

use crate::model::{Group, Pattern, Program};
use fastrand::Rng;

pub const CHARACTERS: [char; 7] = ['x', 'x', 'x', 'y', 'y', 'z', 'é'];

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Kind {
    Regular,
    /// Recursion and complements too.
    Recursive,
    /// Groups too, but no `≠` and no sub-match on `#`.
    Groups,
    Everything,
}

struct Generator<'a> {
    random: &'a mut Rng,
    kind: Kind,
    /// For each function that may be called, whether it has a parameter.
    callable: Vec<bool>,
    has_parameter: bool,
}

pub fn program(random: &mut Rng, kind: Kind) -> Program {
    let parameters: Vec<bool> = (0..random.usize(..3)).map(|_| random.u8(..3) == 0).collect();
    let mut generator = Generator { random, kind, callable: Vec::new(), has_parameter: false };
    let mut functions = Vec::new();
    for (index, &has_parameter) in parameters.iter().enumerate() {
        let callable = if kind == Kind::Regular { &parameters[..index] } else { &parameters };
        (generator.callable, generator.has_parameter) = (callable.to_vec(), has_parameter);
        functions.push((generator.body(), has_parameter));
    }
    (generator.callable, generator.has_parameter) = (parameters, false);
    let mut items = if generator.random.bool() { generator.some(3) } else { generator.flat() };
    if kind >= Kind::Groups {
        let found = Box::new(generator.nonempty_search());
        items.insert(generator.random.usize(..2), Pattern::Define(Group::Named('a', 0), found));
    }
    items.extend(generator.call(1));
    items.extend(generator.random.bool().then(|| generator.pattern(0)));
    Program { main: Pattern::Sequence(items), functions }
}

impl Generator<'_> {
    fn character(&mut self) -> Pattern {
        Pattern::Char(CHARACTERS[self.random.usize(..CHARACTERS.len())])
    }

    fn character_or_any(&mut self) -> Pattern {
        if self.random.u8(..4) == 0 { Pattern::Any } else { self.character() }
    }

    fn nonempty_search(&mut self) -> Pattern {
        let last = self.character_or_any();
        let last = if self.random.bool() { last } else { Pattern::Plus(Box::new(last)) };
        Pattern::Sequence(vec![Pattern::Any, last])
    }

    /// Often consumes and then calls, so that recursion is common and ends.
    fn body(&mut self) -> Pattern {
        let (first, call) = (self.character_or_any(), self.call(1));
        let step = Pattern::Sequence(
            [Some(first), call, Some(self.pattern(1))].into_iter().flatten().collect(),
        );
        match self.random.u8(..4) {
            0 => Pattern::Choice(vec![step, self.pattern(1)]),
            1 => Pattern::Star(Box::new(Pattern::Choice(vec![self.character(), step]))),
            _ => self.pattern(2),
        }
    }

    /// A pattern as people write them for a search, which is what the prefilters are made for.
    fn flat(&mut self) -> Vec<Pattern> {
        (0..self.random.usize(2..6)).map(|_| self.flat_item()).collect()
    }

    fn flat_item(&mut self) -> Pattern {
        match self.random.u8(..10) {
            0 | 1 => Pattern::Plus(Box::new(self.character_or_any())),
            2 => Pattern::Star(Box::new(Pattern::Choice(vec![self.character(), self.character()]))),
            3 => Pattern::Plus(Box::new(self.words())),
            4 => self.words(),
            5 => self.pattern(1),
            _ => self.character_or_term(0),
        }
    }

    fn words(&mut self) -> Pattern {
        let word =
            |_| Pattern::Sequence((0..self.random.usize(1..4)).map(|_| self.character()).collect());
        Pattern::Choice((0..3).map(word).collect())
    }

    fn some(&mut self, depth: usize) -> Vec<Pattern> {
        (0..self.random.usize(1..4)).map(|_| self.pattern(depth)).collect()
    }

    fn boxed(&mut self, depth: usize) -> Box<Pattern> {
        Box::new(self.pattern(depth))
    }

    fn call(&mut self, depth: usize) -> Option<Pattern> {
        let index = self.random.choice(0..self.callable.len())?;
        Some(Pattern::Call(index, self.callable[index].then(|| self.boxed(depth))))
    }

    fn group(&mut self) -> Group {
        match self.random.u8(..8) {
            0..3 => Group::Latest,
            3 => Group::Named('b', 0),
            4 => Group::Named('a', self.random.usize(1..3)),
            _ => Group::Named('a', 0),
        }
    }

    fn subject(&mut self) -> Group {
        if self.kind == Kind::Everything { self.group() } else { Group::Named('a', 0) }
    }

    fn term(&mut self, depth: usize) -> Pattern {
        let edits = (0..self.random.usize(..4))
            .filter_map(|_| self.random.choice(['\'', '\'', '^', '^', '-']))
            .collect();
        match depth > 0 && self.random.u8(..3) == 0 {
            true => Pattern::Term(self.subject(), Some(self.boxed(depth)), edits),
            false => Pattern::Term(self.group(), None, edits),
        }
    }

    fn character_or_term(&mut self, depth: usize) -> Pattern {
        if self.kind >= Kind::Groups && self.random.bool() {
            self.term(depth)
        } else {
            self.character()
        }
    }

    fn leaf(&mut self) -> Pattern {
        match self.random.u8(..32) {
            0 => Pattern::Start,
            1 => Pattern::End,
            2 | 3 => Pattern::Sequence(Vec::new()),
            4 if self.kind == Kind::Everything => Pattern::Stop,
            5..10 if self.kind >= Kind::Groups => self.term(0),
            10 if self.kind >= Kind::Groups => Pattern::AnyOrder(self.group()),
            11..22 if self.has_parameter => Pattern::Parameter,
            _ => self.character_or_any(),
        }
    }

    fn pattern(&mut self, depth: usize) -> Pattern {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf() };
        match self.random.u8(..if self.kind >= Kind::Groups { 24 } else { 16 }) {
            0..3 => Pattern::Sequence(self.some(depth)),
            3..6 => Pattern::Choice(self.some(depth).into_iter().chain([self.leaf()]).collect()),
            6 | 7 => Pattern::Star(self.boxed(depth)),
            8 | 9 => Pattern::Plus(self.boxed(depth)),
            10 => {
                let mut list = Vec::from_iter(
                    (0..self.random.usize(..3)).map(|_| self.character_or_term(depth)),
                );
                list.extend((self.random.u8(..8) == 0).then_some(Pattern::Any));
                Pattern::Separated(self.boxed(depth), list, self.random.bool())
            }
            11 => {
                let tests = (0..self.random.usize(1..3)).map(|_| self.character_or_any()).collect();
                Pattern::Condition(tests, self.boxed(depth), self.boxed(depth))
            }
            12 => self.call(depth).unwrap_or(Pattern::Any),
            13 if self.kind > Kind::Regular => Pattern::Complement(self.boxed(depth)),
            16 | 17 => Pattern::Define(self.group(), self.boxed(depth)),
            18 | 19 => {
                let mut parts = Vec::from_iter(
                    (0..self.random.usize(..3)).map(|_| self.character_or_term(depth)),
                );
                parts.insert(self.random.usize(..=parts.len()), self.term(depth));
                Pattern::Modify(self.group(), parts)
            }
            20 | 21 => Pattern::Term(
                self.subject(),
                Some(Box::new(Pattern::Sequence(self.some(depth)))),
                String::new(),
            ),
            22 => Pattern::Probe(self.subject(), Box::new(Pattern::Sequence(self.some(depth)))),
            _ => self.leaf(),
        }
    }
}
