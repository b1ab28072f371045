//! Inputs for the programs of `programs/natural`.

use fastrand::Rng;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A number on each line.
    Numbers,
    /// Lines of words.
    Words,
    /// One line of words.
    OneLine,
    /// Lines of words, with some in quotes.
    Quotes,
    /// Runs of one letter.
    Runs,
    /// Two numbers of that many digits, with `+` between them.
    Sum,
    /// A number of steps, a program and the data of a cyclic tag system.
    CyclicTag,
    /// Only `a`.
    As,
    AsAndBs,
    /// One line that reads the same backward.
    Palindrome,
    /// Only `+`.
    Pluses,
}

impl Kind {
    pub fn label(self) -> &'static str {
        match self {
            Kind::Numbers => "numbers",
            Kind::Words => "words",
            Kind::OneLine => "words on one line",
            Kind::Quotes => "words and quotes",
            Kind::Runs => "runs",
            Kind::Sum => "columns",
            Kind::CyclicTag => "commands and bits",
            Kind::As => "times a",
            Kind::AsAndBs => "a and b",
            Kind::Palindrome => "palindrome",
            Kind::Pluses => "pluses",
        }
    }
}

const LETTERS: &str = "abcdefghijklmnopqrstuvwxyz";
const DIGITS: &str = "0123456789";

pub fn generate(kind: Kind, size: usize, random: &mut Rng) -> String {
    match kind {
        Kind::Numbers => (0..size).map(|_| format!("{}\n", random.u32(..1_000_000_000))).collect(),
        Kind::Words => lines(&words(size, random)),
        Kind::OneLine => words(size, random).join(" "),
        Kind::Quotes => {
            let mut words = words(size, random);
            for word in words.iter_mut().step_by(17) {
                *word = format!("\"{word}\"");
            }
            lines(&words)
        }
        Kind::Runs => {
            let mut text = String::new();
            for letter in ["a", "b", "c", "d"].iter().cycle() {
                if text.len() >= size {
                    break;
                }
                text += &letter.repeat(random.usize(1..=12));
            }
            text + "\n"
        }
        Kind::Sum => {
            format!("1{}+9{}\n", draw(DIGITS, size - 1, random), draw(DIGITS, size - 1, random))
        }
        Kind::CyclicTag => {
            format!("{} 1110011101100 1{}\n", "t".repeat(size), draw("01", size, random))
        }
        Kind::As => "a".repeat(size),
        Kind::AsAndBs => draw("ab", size, random),
        Kind::Palindrome => {
            let half = draw(LETTERS, size / 2, random);
            half.chars().chain(half.chars().rev()).chain(['\n']).collect()
        }
        Kind::Pluses => "+".repeat(size),
    }
}

fn draw(alphabet: &str, count: usize, random: &mut Rng) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..count).map(|_| alphabet[random.usize(..alphabet.len())]).collect()
}

/// Words of `size` bytes in all, with their spaces. None follows itself.
fn words(size: usize, random: &mut Rng) -> Vec<String> {
    let mut words = Vec::new();
    let mut length = 0;
    while length < size {
        let word = draw(LETTERS, random.usize(2..8), random);
        if words.last() != Some(&word) {
            length += word.len() + 1;
            words.push(word);
        }
    }
    words
}

fn lines(words: &[String]) -> String {
    words.chunks(10).map(|line| line.join(" ") + "\n").collect()
}
