//! Shares the states of a large automaton out among several functions.
//!
//! rustc's time grows faster than a function's size, so a choice among thousands of words would
//! not build in one. Any state can go to any other, so they are simply cut into equal lists.
//!
//! ```text
//! = go* [a][b][c][d][e][f][g][h][i][j][k][l][m][n][o][p][q][r][s][t][u][v][w][x][y] z
//! .
//! ```
//!
//! ```text
//! state 0: take all go; unless a go to 1; take it; go to 1
//! ```
//!
//! ```text
//! in functions of 24 states
//! state 0: take all go; unless a go to 1; take it; go to 1
//! ```

use crate::languages::grammar::ir::{Form, Program};

/// Any value of a few dozen will do: it keeps functions small, and most patterns in one.
const STATES_PER_FUNCTION: usize = 24;

pub(super) fn run(program: &mut Program) {
    for rule in &mut program.rules {
        if let Form::Automaton(automaton) = &mut rule.form
            && automaton.states.len() > STATES_PER_FUNCTION
        {
            automaton.states_per_function = Some(STATES_PER_FUNCTION);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::grammar::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_small_automaton_stays_in_one_function() {
        let change = STAGES.change("outline", "= go* [a] [b] z\n.");
        assert_eq!(change.after, change.before);
    }
}
