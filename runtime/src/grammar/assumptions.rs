//! What the compiler assumes about this crate. Generated code calls these in constants, so it does
//! not build beside a runtime that differs.

use super::block::LONGEST_SHAPE;
use super::cell::Cell;

/// The compiler has allowed a shape `length` symbols.
pub const fn require_longest_shape(length: usize) {
    assert!(length == LONGEST_SHAPE, "the compiler and the runtime differ on the longest shape");
}

/// The compiler has chosen `C` for the codes below `count`.
pub const fn require_symbols<C: Cell>(count: u32) {
    assert!(count <= C::MOST_SYMBOLS, "the type of the symbols is too narrow");
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic(expected = "differ on the longest shape")]
    fn another_length_is_refused() {
        require_longest_shape(LONGEST_SHAPE + 1);
    }

    #[test]
    #[should_panic(expected = "too narrow")]
    fn the_edge_is_no_symbol() {
        require_symbols::<u8>(256);
    }
}
