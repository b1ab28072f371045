//! `rpn.rdv` with winnow: over bytes, dispatching on the next one, with no error context.

use winnow::combinator::{dispatch, fail, opt, peek, repeat};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Stateful;
use winnow::token::{any, one_of, take_while};

type Input<'a> = Stateful<&'a [u8], &'a mut Vec<u8>>;
type Result = winnow::Result<(), EmptyError>;

fn spaces(input: &mut Input<'_>) -> Result {
    take_while(0.., b' ').void().parse_next(input)
}

fn chain(
    input: &mut Input<'_>,
    signs: (u8, u8),
    part: impl Fn(&mut Input<'_>) -> Result,
) -> Result {
    part(input)?;
    while let Some(sign) = opt(one_of(signs)).parse_next(input)? {
        spaces(input)?;
        input.state.push(b' ');
        part(input)?;
        input.state.extend_from_slice(&[b' ', sign]);
    }
    Ok(())
}

fn sum(input: &mut Input<'_>) -> Result {
    chain(input, (b'+', b'-'), |input| chain(input, (b'*', b'/'), operand))
}

fn operand(input: &mut Input<'_>) -> Result {
    let text = dispatch! { peek(any);
        b'0'..=b'9' => take_while(1.., b'0'..=b'9'),
        b'a'..=b'z' => take_while(1.., (b'a'..=b'z', b'0'..=b'9', b'_')),
        b'(' => (any, spaces, sum, b')').value(&b""[..]),
        _ => fail,
    }
    .parse_next(input)?;
    input.state.extend_from_slice(text);
    spaces(input)
}

fn line(input: &mut Input<'_>) -> Result {
    (spaces, sum, b'\n').parse_next(input)?;
    input.state.push(b'\n');
    Ok(())
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, state| {
        repeat::<_, _, (), _, _>(0.., line).parse(Input { input: text.as_bytes(), state }).is_ok()
    })
}
