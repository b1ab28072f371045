//! Loops that take a long value apart and join the pieces again, as interpreters do. The `regex`
//! crate, which has the same preferences, says what they give.

use super::{Line, Trial, pick};
use fastrand::Rng;
use regex::Regex;

const ROUNDS: usize = 30;
/// A machine whose value grows beyond this is of no use.
const LONGEST: usize = 12_000;

/// Each in the syntax of a type and of a regex. Most of a value is of the first two.
const RUNS: [Syntax; 7] = [
    (".*", ".*"),
    ("[^; ,]*", "[^;,]*"),
    ("[^; ,]*", "[^;,]*"),
    ("[a b é]*", "[abé]*"),
    ("[^,]+", "[^,]+"),
    ("(. .)*", "(?:..)*"),
    ("a*", "a*"),
];
const CHARACTERS: [Syntax; 4] = [(".", "."), ("[^; ,]", "[^;,]"), ("[a é]", "[aé]"), ("b?", "b?")];

type Syntax = (&'static str, &'static str);

/// An option of the colon on the value or on a piece, and what it gives.
struct Arm {
    ty: String,
    regex: Regex,
    /// Those of its parts that are not constant.
    names: Vec<char>,
    result: Vec<Output>,
}

enum Output {
    Literal(&'static str),
    Piece(usize),
    /// A piece, after a colon of its own.
    Edited(usize, Vec<Arm>),
    Whole,
}

struct Maker<'a> {
    random: &'a mut Rng,
    last_name: char,
}

pub fn trial(random: &mut Rng) -> Trial {
    loop {
        if let Some(trial) = try_trial(random) {
            return trial;
        }
    }
}

fn try_trial(random: &mut Rng) -> Option<Trial> {
    let separators = pick(random, &[&[][..], &[";"], &[";", ","], &[";", ";"]]);
    let mut maker = Maker { random, last_name: '\u{4e00}' };
    let arms: Vec<Arm> = (0..maker.random.usize(1..4)).map(|_| maker.arm(separators)).collect();

    let mut lines = Vec::new();
    let mut changes = 0;
    let mut reaches_fixed_point = true;
    for longest_field in [6, 700, 1500] {
        let input = value(random, separators, longest_field);
        let mut expected = input.clone();
        for _ in 0..ROUNDS {
            let next = apply(&arms, &expected);
            changes += usize::from(next != expected);
            expected = Some(next).filter(|next| next.len() < LONGEST)?;
        }
        reaches_fixed_point &= apply(&arms, &expected) == expected;
        lines.push(Line { input, expected });
    }

    let colon = source(&arms, 's');
    let (function, step) = if random.bool() {
        (format!("<.* .*> g: ^s {colon}"), "$g $s".into())
    } else {
        (String::new(), colon)
    };
    let subject =
        if reaches_fixed_point { "()* u: `'".into() } else { format!("x* u: x{{{ROUNDS}}}") };
    let definitions = format!("{function}\n<.* .*> f: ^i {subject} $u: $i .* s {step}");
    (changes > 10).then(|| Trial::new(&definitions, lines))
}

fn value(random: &mut Rng, separators: &[&str], longest_field: usize) -> String {
    let mut value = String::new();
    for separator in separators.iter().chain(&[""]) {
        let characters = pick(random, &[&['a'][..], &['a', 'b'], &['a', 'a', 'b', 'é']]);
        let length = random.usize(longest_field / 2..=longest_field);
        value.extend((0..length).map(|_| pick(random, characters)));
        value += separator;
    }
    value
}

/// The parts of an arm, as far as it has been made.
#[derive(Default)]
struct Draft {
    types: Vec<&'static str>,
    regex: String,
    names: Vec<char>,
    result: Vec<Output>,
}

impl Maker<'_> {
    /// A run for each field, with edits at its ends.
    fn arm(&mut self, separators: &[&'static str]) -> Arm {
        let mut draft = Draft::default();
        for field in 0..=separators.len() {
            self.edit(&mut draft);
            let run = pick(self.random, &RUNS);
            let piece = self.add_piece(run, &mut draft);
            let is_nested = !separators.is_empty() && self.random.u8(..6) == 0;
            draft.result.push(if is_nested {
                Output::Edited(piece, vec![self.arm(&[])])
            } else {
                Output::Piece(piece)
            });
            self.edit(&mut draft);
            if let Some(&separator) = separators.get(field) {
                draft.types.push(separator);
                draft.regex += separator;
                draft.result.push(Output::Literal(separator));
            }
        }
        self.disturb(&mut draft);
        let regex = Regex::new(&format!("^{}$", draft.regex)).unwrap();
        Arm {
            ty: format!("({})", draft.types.join(" ")),
            regex,
            names: draft.names,
            result: draft.result,
        }
    }

    fn add_piece(&mut self, (ty, regex): Syntax, draft: &mut Draft) -> usize {
        self.last_name = (self.last_name..).nth(1).unwrap();
        draft.types.push(ty);
        draft.regex += &format!("({regex})");
        draft.names.push(self.last_name);
        draft.names.len() - 1
    }

    /// Perhaps takes a character away, and perhaps adds some.
    fn edit(&mut self, draft: &mut Draft) {
        if self.random.u8(..5) < 2 {
            let character = pick(self.random, &CHARACTERS);
            self.add_piece(character, draft);
        }
        if self.random.u8(..3) == 0 {
            draft.result.push(Output::Literal(pick(self.random, &["a", "a", "b", "é", "abab"])));
        }
    }

    /// Now and then, pieces change their order or are repeated.
    fn disturb(&mut self, draft: &mut Draft) {
        let place = self.random.usize(..draft.result.len());
        match self.random.u8(..12) {
            0 | 1 => draft.result.swap(0, place),
            2..5 => {
                draft.result.insert(place, Output::Piece(self.random.usize(..draft.names.len())))
            }
            5 => draft.result = vec![Output::Literal("a"), Output::Whole],
            _ => {}
        }
    }
}

/// The colon on the variable `subject`, which leaves any other string as it is.
fn source(arms: &[Arm], subject: char) -> String {
    let mut types = String::new();
    let mut handlers = String::new();
    for arm in arms {
        let parameters: String = arm.names.iter().map(|name| format!("^{name} ")).collect();
        let outputs = arm.result.iter().map(|output| match output {
            Output::Literal(text) => (*text).to_owned(),
            Output::Piece(piece) => format!("${}", arm.names[*piece]),
            Output::Edited(piece, inner) => source(inner, arm.names[*piece]),
            Output::Whole => format!("${subject}"),
        });
        types += &arm.ty;
        handlers += &format!("^m $m: {parameters}`{}'\n", outputs.collect::<Vec<_>>().join(" "));
    }
    format!("[{types} .*] k: ${subject} $k: {handlers} ^o $o")
}

fn apply(arms: &[Arm], text: &str) -> String {
    let Some((arm, pieces)) = arms.iter().find_map(|arm| Some((arm, arm.regex.captures(text)?)))
    else {
        return text.to_owned();
    };
    let outputs = arm.result.iter().map(|output| match output {
        Output::Literal(literal) => (*literal).to_owned(),
        Output::Piece(piece) => pieces[piece + 1].to_owned(),
        Output::Edited(piece, inner) => apply(inner, &pieces[piece + 1]),
        Output::Whole => text.to_owned(),
    });
    outputs.collect()
}
