//! The busy beaver of `beaver.gram`, as an array and a state table.

use std::hint::black_box;

const HALT: usize = 5;

/// For each state and symbol: what to write, how to move, and the next state.
type Table = [[(u8, isize, usize); 2]; HALT];

const MACHINE: Table = [
    [(1, 1, 1), (1, -1, 2)],
    [(1, 1, 2), (1, 1, 1)],
    [(1, 1, 3), (0, -1, 4)],
    [(1, -1, 0), (1, -1, 3)],
    [(1, 1, HALT), (0, -1, 0)],
];

fn main() {
    let table = black_box(MACHINE);
    let mut tape = vec![0u8; 64];
    let mut head = 32usize;
    let mut state = 0;
    while state != HALT {
        let Some(cell) = tape.get_mut(head) else {
            let room = tape.len();
            tape = [vec![0; room], tape, vec![0; room]].concat();
            head = head.wrapping_add(room);
            continue;
        };
        let (written, step, next) = table[state][usize::from(*cell & 1)];
        *cell = written;
        head = head.wrapping_add_signed(step);
        state = next;
    }
    println!("{}", "1".repeat(tape.iter().filter(|&&cell| cell == 1).count()));
}
