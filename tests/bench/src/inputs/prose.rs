//! Text with the look of a novel, for searches: a few words are very common, and most are rare.

use fastrand::Rng;

pub struct Tongue {
    common: &'static str,
    /// What the rare words are made of.
    syllables: &'static str,
    endings: &'static str,
    /// What the searches look for. One word in `PLANTED_EVERY` is one of these.
    planted: &'static [&'static str],
}

pub const ENGLISH: Tongue = Tongue {
    common: "the and of to a I in that it was he you his is my have with as had at which for not but \
        be me we this there from upon said so been him very all no on one were by are what then an",
    syllables: "a al an ar be ble ca com con de di el en er ex for ge har in is ker la li low ma men \
        min ne o or pa per pro qui re ro se ser sh st ta ter th ti tra un ver wa wh y",
    endings: "- - - - - - s s ed ing ly er tion ment",
    planted: &[
        "Sherlock Holmes",
        "Sherlock Holmes",
        "Holmes",
        "Holmes",
        "Watson",
        "John Watson",
        "IRENE ADLER",
        "inspector Lestrade",
        "Professor Moriarty",
        "error",
        "GET",
        "PUT7Q2M9X4K1B8Z3C6D",
    ],
};

pub const RUSSIAN: Tongue = Tongue {
    common: "и в не на я что он с как это но его к по она из у так же вы за от мне было все бы о то",
    syllables: "а ва ве во го да де до же за ин ка ко ла ле ли ло ма ме мо на не ни но о па по при \
        про ра ре ро се ск ст та те то у хо че ше",
    endings: "- - - ть л ла ет ый ая ого ами ние",
    planted: &[
        "Шерлок Холмс",
        "Холмс",
        "Уотсон",
        "Джон Уотсон",
        "ИРЕН АДЛЕР",
        "Инспектор Лестрейд",
        "профессор Мориарти",
    ],
};

const RARE_WORDS: usize = 10_000;
const PLANTED_EVERY: usize = 300;
const LINE_LENGTH: usize = 70;

pub fn generate(tongue: &Tongue, size: usize, random: &mut Rng) -> String {
    let words = vocabulary(tongue, random);
    let mut text = String::new();
    let mut line_start = 0;
    let mut starts_sentence = true;
    while text.len() < size {
        let mut word = if random.usize(..PLANTED_EVERY) == 0 {
            pick(tongue.planted, random).chars()
        } else {
            // Zipf's law: the word of rank n comes with a frequency of 1 / n.
            words[(words.len() as f64).powf(random.f64()) as usize - 1].chars()
        };
        if starts_sentence {
            text.extend(word.next().into_iter().flat_map(char::to_uppercase));
        }
        text.extend(word);
        starts_sentence = random.usize(..15) == 0;
        if starts_sentence {
            text.push('.');
        } else if random.usize(..14) == 0 {
            text.push(',');
        }
        if text.len() - line_start < LINE_LENGTH {
            text.push(' ');
        } else {
            text.push('\n');
            line_start = text.len();
        }
    }
    text
}

/// The commonest first.
fn vocabulary(tongue: &Tongue, random: &mut Rng) -> Vec<String> {
    let syllables: Vec<&str> = tongue.syllables.split(' ').collect();
    let endings: Vec<&str> = tongue.endings.split(' ').collect();
    let mut words: Vec<String> = tongue.common.split(' ').map(String::from).collect();
    for _ in 0..RARE_WORDS {
        let stem: String = (0..random.usize(2..4)).map(|_| pick(&syllables, random)).collect();
        words.push(stem + pick(&endings, random).trim_matches('-'));
    }
    words
}

fn pick<'a>(options: &[&'a str], random: &mut Rng) -> &'a str {
    options[random.usize(..options.len())]
}
