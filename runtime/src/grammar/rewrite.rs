//! A whole run, from the initial sequence to the final one.

use super::cell::Cell;
use super::machine::Machine;
use super::program::Program;
use super::sequence::Sequence;
use crate::{Error, Options};
use std::io::{BufRead, Write};

/// Defines `rewrite` for one type of cell.
///
/// A function that is not generic is compiled with this crate, once, and not after each edit of a
/// program. `inline` puts that off until a program uses it, which is better for a type that hardly
/// any program needs, and in a debug build.
macro_rules! rewrite {
    ($cell:ty, $inlining:meta) => {
        impl Program<$cell> {
            /// Applies the rules until none matches, and gives the final sequence.
            #[$inlining]
            pub fn rewrite(
                &'static self,
                input: &mut dyn BufRead,
                output: &mut dyn Write,
                options: &Options,
            ) -> Result<Sequence, Error> {
                run(self, input, output, options)
            }
        }
    };
}

rewrite!(u8, cfg_attr(debug_assertions, inline));
rewrite!(u16, cfg_attr(debug_assertions, inline));
rewrite!(u32, inline);

fn run<C: Cell>(
    program: &'static Program<C>,
    input: &mut dyn BufRead,
    output: &mut dyn Write,
    options: &Options,
) -> Result<Sequence, Error> {
    let mut machine = Machine::new(program, input, output, options)?;
    // The output and the dump are also due after a failure.
    let outcome = machine.run();
    let flushed = machine.workspace.effects.output.flush();
    let sequence = program.alphabet().sequence(machine.workspace.store.into_vec());
    if options.dump {
        sequence.dump();
    }
    outcome?;
    flushed?;
    Ok(sequence)
}

/// These programs are what a faulty compiler might make of `= 'a` and `. 'a`.
#[cfg(test)]
mod tests {
    use super::*;
    use crate::ErrorKind;
    use crate::grammar::awake::Wakes;
    use crate::grammar::block::Landmark;
    use crate::grammar::chain::{Chain, Jump};
    use crate::grammar::matches::Matches;
    use crate::grammar::pattern::{Form, Pattern};
    use crate::grammar::program::{Action, Rule};

    const COUNTS_TWICE: Rule<u8> = Rule {
        action: Action::Whole {
            apply: |step| {
                while step.next_match()? {
                    step.count_removed(b'a', 2)?;
                }
                Ok(())
            },
            pattern: Pattern {
                starts: |block| block.find(|group| group.is(0, b'a')),
                landmark: Landmark { offset: 0, first: b'a', last: b'a' },
                form: Form::Fixed(1),
            },
        },
        needs: b"a",
        row: &[],
        table: None,
        wakes: Wakes::All,
    };

    const PROGRAM: Program<u8> = Program {
        first_name: 128,
        names: &[],
        start: b"a",
        rules: &[COUNTS_TWICE],
        chain: None,
        sources: &["test:1: = 'a"],
    };

    fn bug_of(program: &'static Program<u8>) -> String {
        let error = program.rewrite(&mut &b""[..], &mut Vec::new(), &Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Bug);
        error.to_string()
    }

    #[test]
    fn a_count_below_zero_is_a_bug() {
        assert!(bug_of(&PROGRAM).contains("only symbols that have been counted"));
    }

    #[test]
    fn a_shape_without_a_link_is_a_bug() {
        const NO_LINKS: Chain<u8> = Chain { links: &[], follow: |_, link| Ok(Jump::Lost(link)) };
        const CHAINED: Program<u8> = Program { chain: Some(NO_LINKS), ..PROGRAM };
        assert!(bug_of(&CHAINED).contains("every shape is a link"));
    }
}
