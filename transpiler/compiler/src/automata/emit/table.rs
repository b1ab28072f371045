//! An automaton as the runtime's `matching::Table`.

use super::character;
use crate::automata::{Dfa, TooBig};
use crate::rust::number;
use crate::sort::sort;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

const MOST_CELLS: usize = 1 << 17;

pub(super) fn table(dfa: &Dfa) -> Result<TokenStream, TooBig> {
    let columns = dfa.alphabet.classes.len() + 1;
    if columns * dfa.rows.len() > MOST_CELLS {
        return Err(TooBig);
    }
    let mut ascii = [0; 128];
    let mut stretches = Vec::new();
    for (index, class) in dfa.alphabet.classes.iter().enumerate() {
        let index = u8::try_from(index).map_err(|_| TooBig)?;
        for &(first, last) in class.ranges() {
            for code in first..=last.min(0x7f) {
                ascii[code as usize] = index;
            }
            if last >= 0x80 {
                stretches.push((character(first.max(0x80)), index));
            }
        }
    }
    sort(&mut stretches);
    let (starts, classes): (Vec<char>, Vec<u8>) = stretches.into_iter().unzip();

    // The table's state 0 is the dead one, so the others move up by one.
    let mut cells = vec![0; 2 * columns];
    for transition in dfa.rows.iter().flatten() {
        let next = transition.next.map_or(0, |next| next.raw() + 1);
        let cell = next * 2 + u32::from(transition.accepts.is_some());
        cells.extend(u16::try_from(cell).map_err(|_| TooBig)?.to_le_bytes());
    }
    let [ascii, classes, cells] = [&ascii[..], &classes, &cells].map(Literal::byte_string);
    let columns = number(columns);
    Ok(quote! {
        matching::Table { ascii: #ascii, starts: &[#(#starts),*], classes: #classes, columns: #columns, cells: #cells }
    })
}
