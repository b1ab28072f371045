//! Random programs. Each kind leaves some constructs out, since those turn optimizations off.

mod idioms;

use crate::model::{Function, FunctionId, Group, Pattern, Program};
use fastrand::Rng;

pub const CHARACTERS: [char; 7] = ['x', 'x', 'x', 'y', 'y', 'z', 'é'];

const A: Group = Group::Named { letter: 'a', primes: 0 };
const B: Group = Group::Named { letter: 'b', primes: 0 };

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Kind {
    Regular,
    /// Recursion too.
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
        generator.callable = callable.to_vec();
        generator.has_parameter = has_parameter;
        functions.push(Function { body: generator.body(), has_parameter });
    }
    generator.callable = parameters;
    generator.has_parameter = false;
    Program { main: generator.main(), functions }
}

impl Generator<'_> {
    fn main(&mut self) -> Pattern {
        if self.kind > Kind::Regular && self.random.u8(..3) == 0 {
            return self.looping_main();
        }
        if self.random.u8(..6) == 0 {
            let lead = Pattern::Star(Box::new(self.character()));
            return Pattern::Sequence(vec![lead, self.long_list()]);
        }
        let mut items = if self.random.bool() { self.some(3) } else { self.flat() };
        if self.random.u8(..8) == 0 {
            items.insert(0, Pattern::Start);
        }
        if self.kind >= Kind::Groups {
            let found = Box::new(self.nonempty_search());
            items.insert(self.random.usize(..2), Pattern::Define(A, found));
        }
        if let Some(call) = self.call(1) {
            items.push(call);
        }
        if self.random.bool() {
            items.push(self.leaf());
        }
        Pattern::Sequence(items)
    }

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
        if self.random.bool() {
            return self.looping_body();
        }
        let mut items = vec![self.character_or_any()];
        if let Some(call) = self.call(1) {
            items.push(call);
        }
        items.push(self.pattern(1));
        let step = Pattern::Sequence(items);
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
        match self.random.u8(..12) {
            0 | 1 => Pattern::Plus(Box::new(self.character_or_any())),
            2 => Pattern::Star(Box::new(Pattern::Choice(vec![self.character(), self.character()]))),
            3 => Pattern::Plus(Box::new(self.words())),
            4 => self.words(),
            5 => self.pattern(1),
            6 | 7 => self.without(),
            _ => self.character_or_term(0),
        }
    }

    fn words(&mut self) -> Pattern {
        if self.random.u8(..4) == 0 {
            return self.long_list();
        }
        Pattern::Choice((0..3).map(|_| self.word()).collect())
    }

    fn word(&mut self) -> Pattern {
        Pattern::Sequence((0..self.random.usize(1..4)).map(|_| self.character()).collect())
    }

    fn some(&mut self, depth: usize) -> Vec<Pattern> {
        (0..self.random.usize(1..4)).map(|_| self.pattern(depth)).collect()
    }

    fn boxed(&mut self, depth: usize) -> Box<Pattern> {
        Box::new(self.pattern(depth))
    }

    fn call(&mut self, depth: usize) -> Option<Pattern> {
        let index = self.random.choice(0..self.callable.len())?;
        let argument = self.callable[index].then(|| self.boxed(depth));
        Some(Pattern::Call { function: FunctionId(index), argument })
    }

    fn group(&mut self) -> Group {
        match self.random.u8(..8) {
            0..3 => Group::Latest,
            3 => B,
            4 => Group::Named { letter: 'a', primes: self.random.usize(1..3) },
            _ => A,
        }
    }

    fn subject(&mut self) -> Group {
        if self.kind == Kind::Everything { self.group() } else { A }
    }

    fn term(&mut self, depth: usize) -> Pattern {
        let mut edits = String::new();
        for _ in 0..self.random.usize(..4) {
            edits.push(self.random.choice(['\'', '\'', '^', '^', '-']).unwrap());
        }
        if depth > 0 && self.random.u8(..3) == 0 {
            Pattern::Term { group: self.subject(), sub_match: Some(self.boxed(depth)), edits }
        } else {
            Pattern::Term { group: self.group(), sub_match: None, edits }
        }
    }

    fn characters_and_terms(&mut self, depth: usize) -> Vec<Pattern> {
        (0..self.random.usize(..3)).map(|_| self.character_or_term(depth)).collect()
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
            10 => self.separated(depth),
            11 => self.condition(depth),
            12 => self.call(depth).unwrap_or(Pattern::Any),
            13 => Pattern::Complement(self.boxed(depth)),
            14 => self.without(),
            16 | 17 => Pattern::Define(self.group(), self.boxed(depth)),
            18 | 19 => self.modification(depth),
            20 | 21 => {
                let sub_match = Some(self.sequence(depth));
                Pattern::Term { group: self.subject(), sub_match, edits: String::new() }
            }
            22 => Pattern::Probe(self.subject(), self.sequence(depth)),
            _ => self.leaf(),
        }
    }

    fn sequence(&mut self, depth: usize) -> Box<Pattern> {
        Box::new(Pattern::Sequence(self.some(depth)))
    }

    fn separated(&mut self, depth: usize) -> Pattern {
        let mut separators = self.characters_and_terms(depth);
        if self.random.u8(..8) == 0 {
            separators.push(Pattern::Any);
        }
        Pattern::Separated { body: self.boxed(depth), separators, required: self.random.bool() }
    }

    fn condition(&mut self, depth: usize) -> Pattern {
        let tested = (0..self.random.usize(1..3)).map(|_| self.character_or_any()).collect();
        Pattern::Condition { tested, then: self.boxed(depth), otherwise: self.boxed(depth) }
    }

    fn modification(&mut self, depth: usize) -> Pattern {
        let mut parts = self.characters_and_terms(depth);
        parts.insert(self.random.usize(..=parts.len()), self.term(depth));
        Pattern::Modify(self.group(), parts)
    }
}
