//! `json.rdv` by hand. It copies only where whitespace interrupts the text.

struct Parser<'a> {
    text: &'a [u8],
    at: usize,
    copied: usize,
    out: &'a mut Vec<u8>,
}

impl Parser<'_> {
    fn peek(&self) -> u8 {
        self.text.get(self.at).copied().unwrap_or(0)
    }

    fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        self.at += usize::from(found);
        found
    }

    fn blank(&mut self) {
        let is_blank = |byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r');
        if is_blank(self.peek()) {
            self.out.extend_from_slice(&self.text[self.copied..self.at]);
            while is_blank(self.peek()) {
                self.at += 1;
            }
            self.copied = self.at;
        }
    }

    fn value(&mut self) -> Option<()> {
        self.blank();
        match self.peek() {
            b'{' => self.items(b'}', Self::member)?,
            b'[' => self.items(b']', Self::value)?,
            b'"' => self.string()?,
            b't' => self.word(b"true")?,
            b'f' => self.word(b"false")?,
            b'n' => self.word(b"null")?,
            _ => self.number()?,
        }
        self.blank();
        Some(())
    }

    fn items(&mut self, close: u8, item: impl Fn(&mut Self) -> Option<()>) -> Option<()> {
        self.at += 1;
        self.blank();
        if self.eat(close) {
            return Some(());
        }
        loop {
            item(self)?;
            if !self.eat(b',') {
                return self.eat(close).then_some(());
            }
        }
    }

    fn member(&mut self) -> Option<()> {
        self.blank();
        self.string()?;
        self.blank();
        self.eat(b':').then(|| self.value())?
    }

    fn word(&mut self, word: &[u8]) -> Option<()> {
        self.text[self.at..].starts_with(word).then(|| self.at += word.len())
    }

    /// Skips eight bytes at a time to the next quote, backslash or control character.
    fn plain_text(&mut self) {
        const ONES: u64 = u64::MAX / 255;
        while let Some(&chunk) = self.text[self.at..].first_chunk() {
            let word = u64::from_le_bytes(chunk);
            let below = |word: u64, limit: u64| word.wrapping_sub(ONES * limit) & !word;
            let stops =
                below(word, 0x20) | below(word ^ (ONES * 0x22), 1) | below(word ^ (ONES * 0x5c), 1);
            if stops & (ONES * 0x80) != 0 {
                self.at += (stops & (ONES * 0x80)).trailing_zeros() as usize / 8;
                return;
            }
            self.at += 8;
        }
        while !matches!(self.peek(), b'"' | b'\\' | ..0x20) {
            self.at += 1;
        }
    }

    fn string(&mut self) -> Option<()> {
        self.eat(b'"').then_some(())?;
        loop {
            self.plain_text();
            self.at += match &self.text[self.at..] {
                [b'"', ..] => return self.eat(b'"').then_some(()),
                [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
                [b'\\', b'u', rest @ ..] if rest.get(..4)?.iter().all(u8::is_ascii_hexdigit) => 6,
                _ => return None,
            };
        }
    }

    fn digits(&mut self) -> Option<()> {
        let start = self.at;
        while self.peek().is_ascii_digit() {
            self.at += 1;
        }
        (self.at > start).then_some(())
    }

    fn number(&mut self) -> Option<()> {
        self.eat(b'-');
        if !self.eat(b'0') {
            self.digits()?;
        }
        if self.eat(b'.') {
            self.digits()?;
        }
        if self.eat(b'e') || self.eat(b'E') {
            let _ = self.eat(b'+') || self.eat(b'-');
            self.digits()?;
        }
        Some(())
    }
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let mut parser = Parser { text: text.as_bytes(), at: 0, copied: 0, out };
        let is_valid = parser.value().is_some() && parser.at == text.len();
        parser.out.extend_from_slice(&parser.text[parser.copied..]);
        is_valid
    })
}
