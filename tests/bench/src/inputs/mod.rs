//! Seeded inputs.

mod code;
mod natural;
mod prose;

use crate::workloads::Input;
use fastrand::Rng;
use serde::Deserialize;

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// An indented document of records.
    Json,
    /// An expression on each line.
    Infix,
    /// Log lines.
    Text,
    Csv,
    /// Functions in a language like C.
    Code,
    English,
    Russian,
    /// Lines of `key=value`, a tenth of them wrong.
    Pairs,
    Digits,
    /// `1+1+...+1`
    Terms,
    /// Balanced parentheses and letters.
    Balanced,
    Ones,
    /// The size itself, in decimal.
    Number,
    #[serde(untagged)]
    Natural(natural::Kind),
}

const WORDS: &str = "a an the of on by to at into until before client worker disk shard lookup row page fault timeout \
    attempt handshake created dropped queued completed refused granted unknown expired batch invoice refund \
    profile request insert remove snapshot gateway volume release secret";
const FOREIGN: &[&str] = &["déjà", "Köln", "año", "сеть", "大阪", "χρόνος", "🚀"];
const ESCAPES: &[&str] =
    &[r#"\"said\""#, r"D:\\logs\\old", r"two\nlines", r"a\tb", r"\u00e9t\u00e9"];
const NAMES: &str = "a b c d i j m n p q x y u1 v2 w_0 mass count depth min_gap line_total";

struct Writer {
    random: Rng,
    words: Vec<&'static str>,
    names: Vec<&'static str>,
}

impl Input {
    pub fn label(&self) -> String {
        let kind = match self.kind {
            Kind::Natural(kind) => kind.label().to_owned(),
            kind => format!("{kind:?}").to_lowercase(),
        };
        match self.size {
            size if self.kind == Kind::Number => size.to_string(),
            size @ 1_000_000.. => format!("{} MB {kind}", size / 1_000_000),
            size => format!("{size} {kind}"),
        }
    }

    pub fn generate(&self) -> String {
        let mut writer = Writer {
            random: Rng::with_seed(1),
            words: WORDS.split(' ').collect(),
            names: NAMES.split(' ').collect(),
        };
        let mut text = String::new();
        let mut index = 0;
        while text.len() < self.size && self.kind != Kind::Number {
            text += &writer.record(self.kind, index, self.size);
            index += 1;
        }
        let text = match self.kind {
            Kind::Json => format!("{{\n  \"entries\": [{}\n  ]\n}}\n", &text[1..]),
            Kind::Terms => text[1..].to_owned(),
            Kind::Number => self.size.to_string(),
            _ => text,
        };
        format!("{}{text}{}", self.before, self.after)
    }
}

impl Writer {
    fn below(&mut self, limit: usize) -> usize {
        self.random.usize(..limit)
    }

    fn pick(&mut self, options: &[&'static str]) -> &'static str {
        options[self.below(options.len())]
    }

    fn word(&mut self) -> &'static str {
        self.words[self.random.usize(..self.words.len())]
    }

    fn name(&mut self) -> &'static str {
        self.names[self.random.usize(..self.names.len())]
    }

    /// One word in 20 is from each of the lists in `rare`.
    fn phrase(&mut self, most: usize, rare: &[&[&'static str]]) -> String {
        let words = (0..=self.below(most)).map(|_| match rare.get(self.below(20)) {
            Some(list) => self.pick(list),
            None => self.word(),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// The next piece of an input that is to have `size` bytes.
    fn record(&mut self, kind: Kind, index: usize, size: usize) -> String {
        match kind {
            Kind::Json => format!(",{}", self.entry(index).replace('\n', "\n    ")),
            Kind::Code => self.function(),
            Kind::Infix => {
                let gap = self.pick(&[" ", " ", " ", ""]);
                self.expression(5, gap) + "\n"
            }
            Kind::Text => {
                let clock = format!(
                    "{:02}:{:02}:{:02}.{:03}",
                    index / 3600 % 24,
                    index / 60 % 60,
                    index % 60,
                    self.below(1000)
                );
                let level = self.pick(&[
                    "INFO", "INFO", "INFO", "INFO", "INFO", "INFO", "DEBUG", "DEBUG", "WARN",
                    "ERROR",
                ]);
                let message = self.phrase(14, &[FOREIGN]);
                format!(
                    "{clock} {level} {message} id={} in {} ms\n",
                    self.below(1_000_000),
                    self.below(2000)
                )
            }
            Kind::Csv => {
                let date = format!(
                    "{}-{:02}-{:02}",
                    2000 + self.below(25),
                    1 + self.below(12),
                    1 + self.below(28)
                );
                format!(
                    "{index},{},{date},{}.{:02},{}\n",
                    self.word(),
                    self.below(1000),
                    self.below(100),
                    self.phrase(6, &[])
                )
            }
            Kind::Natural(kind) => natural::generate(kind, size, &mut self.random),
            Kind::English => prose::generate(&prose::ENGLISH, size, &mut self.random),
            Kind::Russian => prose::generate(&prose::RUSSIAN, size, &mut self.random),
            Kind::Pairs => self.pair(),
            Kind::Digits => self.random.digit(10).into(),
            Kind::Terms => "+1".into(),
            Kind::Balanced => self.brackets(6),
            Kind::Ones | Kind::Number => "1".into(),
        }
    }

    fn pair(&mut self) -> String {
        let key = format!("{}_{}", self.word(), self.word());
        let value =
            if self.random.bool() { self.word().into() } else { self.below(10_000).to_string() };
        match self.below(40) {
            0 => format!("{key} {value}\n"),
            1 => format!("{key}=\n"),
            2 => format!("={value}\n"),
            3 => format!("{key}={value}!\n"),
            _ => format!("{key}={value}\n"),
        }
    }

    fn entry(&mut self, index: usize) -> String {
        let layout = |[open, close]: [char; 2], items: Vec<String>| match items.is_empty() {
            true => format!("{open}{close}"),
            false => format!("{open}\n  {}\n{close}", items.join(",\n").replace('\n', "\n  ")),
        };
        let object = |members: Vec<(&str, String)>| {
            layout(
                ['{', '}'],
                members.iter().map(|(key, value)| format!("\"{key}\": {value}")).collect(),
            )
        };
        let labels = (0..self.below(5)).map(|_| format!("\"{}\"", self.word())).collect();
        let settings =
            (0..self.below(3)).map(|_| (self.word(), self.below(100).to_string())).collect();
        let line = |writer: &mut Self| {
            let name = writer.phrase(3, &[FOREIGN]);
            let cost = writer.below(100_000) as f64 / 100.0;
            object(vec![("name", format!("\"{name}\"")), ("cost", cost.to_string())])
        };
        let lines = (0..self.below(4)).map(|_| line(self)).collect();
        let north = self.below(180_000) as f64 / 1000.0 - 90.0;
        let drift = self.below(1000);
        let author = object(vec![
            ("mail", format!("\"{}{}@example.org\"", self.word(), self.below(1000))),
            (
                "site",
                object(vec![("north", format!("{north:.3}")), ("drift", format!("{drift}e-09"))]),
            ),
            ("settings", object(settings)),
        ]);
        let entry = object(vec![
            ("key", index.to_string()),
            ("subject", format!("\"{}\"", self.phrase(6, &[FOREIGN, ESCAPES]))),
            ("text", format!("\"{}\"", self.phrase(40, &[FOREIGN, ESCAPES]))),
            ("open", self.random.bool().to_string()),
            (
                "follows",
                if self.below(3) == 0 { "null".into() } else { self.below(index + 1).to_string() },
            ),
            ("labels", layout(['[', ']'], labels)),
            ("author", author),
            ("lines", layout(['[', ']'], lines)),
        ]);
        format!("\n{entry}")
    }

    fn expression(&mut self, depth: usize, gap: &str) -> String {
        let mut parts = Vec::new();
        for _ in 0..2 + self.below(3) {
            parts.push(self.pick(&["+", "-", "*", "/"]).to_owned());
            let digits = self.random.u32(1..6);
            parts.push(match self.below(8) {
                0 | 1 if depth > 0 => format!("({})", self.expression(depth - 1, gap)),
                even if even % 2 == 0 => self.below(10_usize.pow(digits)).to_string(),
                _ => self.name().to_owned(),
            });
        }
        parts[1..].join(gap)
    }

    fn brackets(&mut self, depth: usize) -> String {
        let parts = (0..self.below(5)).map(|_| match self.below(3) {
            0 if depth > 0 => self.brackets(depth - 1),
            _ => self.random.lowercase().into(),
        });
        format!("({})", String::from_iter(parts))
    }
}
