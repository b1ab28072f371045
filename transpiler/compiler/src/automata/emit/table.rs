//! An automaton as the runtime's `matching::Table`.

use crate::automata::set::character;
use crate::automata::{Dfa, TooBig};
use crate::rust::number;
use crate::sort::sort;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// At two bytes each. A list of some thousand words needs half of them.
const MOST_CELLS: usize = 1 << 20;

/// A class is one byte, and a cell is two, of which one bit says whether it accepts.
pub(crate) fn fits_a_table(dfa: &Dfa) -> bool {
    let classes = dfa.alphabet.classes.len();
    classes <= 1 << 8 && dfa.rows.len() < 1 << 15 && (classes + 1) * dfa.rows.len() <= MOST_CELLS
}

pub(super) fn table(dfa: &Dfa) -> Result<TokenStream, TooBig> {
    if !fits_a_table(dfa) {
        return Err(TooBig);
    }
    let columns = dfa.alphabet.classes.len() + 1;
    let mut ascii = [0; 128];
    let mut stretches = Vec::new();
    for (index, class) in dfa.alphabet.classes.iter().enumerate() {
        let index = index as u8;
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
        cells.extend((cell as u16).to_le_bytes());
    }
    let [ascii, classes, cells] = [&ascii[..], &classes, &cells].map(Literal::byte_string);
    let columns = number(columns);
    Ok(quote! {
        matching::Table { ascii: #ascii, starts: &[#(#starts),*], classes: #classes, columns: #columns, cells: #cells }
    })
}
