//! The sequence that a run leaves, as a host sees it.

use super::cell::Cell;
use std::fmt;
use std::io::{self, Write as _};

/// The symbols that are left when no rule of a grammar program matches.
///
/// `Display` writes it as `--dump` does: `total "42" done`.
///
/// ```
/// use esoforge_runtime::grammar::{Sequence, Symbol};
///
/// fn is_accepted(sequence: &Sequence) -> bool {
///     sequence.iter().eq([Symbol::Name("accept")])
/// }
/// ```
#[derive(Clone)]
pub struct Sequence {
    codes: Codes,
    alphabet: Alphabet,
}

/// What the codes of a program's symbols stand for.
#[derive(Clone, Copy)]
pub(crate) struct Alphabet {
    /// The code of the first name. Every smaller one is a literal.
    pub(crate) first_name: usize,
    pub(crate) names: &'static [&'static str],
}

/// One symbol of a [`Sequence`].
#[derive(Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd)]
pub enum Symbol {
    /// One byte, from a literal or from the input.
    Literal(u8),
    /// A name, as the program spells it.
    Name(&'static str),
}

/// The symbols in the width that the program ran with, so that the end of a run copies nothing.
#[derive(Clone)]
pub enum Codes {
    Narrow(Vec<u8>),
    Medium(Vec<u16>),
    Wide(Vec<u32>),
}

impl Alphabet {
    #[inline]
    pub(crate) fn sequence<C: Cell>(self, cells: Vec<C>) -> Sequence {
        Sequence { codes: C::into_codes(cells), alphabet: self }
    }
}

impl Sequence {
    /// How many symbols it has.
    #[cfg_attr(debug_assertions, inline)]
    pub fn len(&self) -> usize {
        match &self.codes {
            Codes::Narrow(codes) => codes.len(),
            Codes::Medium(codes) => codes.len(),
            Codes::Wide(codes) => codes.len(),
        }
    }

    /// Whether it has no symbols.
    #[cfg_attr(debug_assertions, inline)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The symbol at `index`, from 0.
    #[cfg_attr(debug_assertions, inline)]
    pub fn get(&self, index: usize) -> Option<Symbol> {
        (index < self.len()).then(|| self.symbol(index))
    }

    /// The symbols, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Symbol> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.symbol(index))
    }

    /// The bytes of its literals, without the names between them.
    #[cfg_attr(debug_assertions, inline)]
    pub fn literals(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        for symbol in self.iter() {
            if let Symbol::Literal(byte) = symbol {
                bytes.push(byte);
            }
        }
        bytes
    }

    #[cfg_attr(debug_assertions, inline)]
    fn symbol(&self, index: usize) -> Symbol {
        let code = match &self.codes {
            Codes::Narrow(codes) => usize::from(codes[index]),
            Codes::Medium(codes) => usize::from(codes[index]),
            Codes::Wide(codes) => codes[index] as usize,
        };
        match code.checked_sub(self.alphabet.first_name) {
            Some(name) => Symbol::Name(self.alphabet.names[name]),
            None => Symbol::Literal(code as u8),
        }
    }

    /// Writes it to standard error piece by piece, since its text can be many times its size.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn dump(&self) {
        let space = if self.is_empty() { "" } else { " " };
        // A closed or full standard error is no reason to fail the run.
        let _ = writeln!(io::BufWriter::new(io::stderr().lock()), "final:{space}{self}");
    }
}

impl fmt::Display for Sequence {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut in_string = false;
        for (index, symbol) in self.iter().enumerate() {
            let space = if index == 0 { "" } else { " " };
            match symbol {
                Symbol::Name(name) if in_string => write!(formatter, "\" {name}")?,
                Symbol::Name(name) => write!(formatter, "{space}{name}")?,
                Symbol::Literal(byte) if in_string => write_byte(formatter, byte)?,
                Symbol::Literal(byte) => {
                    write!(formatter, "{space}\"")?;
                    write_byte(formatter, byte)?;
                }
            }
            in_string = matches!(symbol, Symbol::Literal(_));
        }
        formatter.write_str(if in_string { "\"" } else { "" })
    }
}

#[cfg_attr(debug_assertions, inline)]
fn write_byte(formatter: &mut fmt::Formatter<'_>, byte: u8) -> fmt::Result {
    match byte {
        // The string is in double quotes, so this needs no escape.
        b'\'' => formatter.write_str("'"),
        _ => fmt::Display::fmt(&byte.escape_ascii(), formatter),
    }
}

impl fmt::Debug for Sequence {
    #[cfg_attr(debug_assertions, inline)]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Sequence({self})")
    }
}

impl PartialEq for Sequence {
    #[cfg_attr(debug_assertions, inline)]
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl Eq for Sequence {}
