//! `json.rdv` with winnow: over bytes, dispatching on the next one, with no error context.

use winnow::combinator::{alt, dispatch, opt, peek, repeat, separated};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::{AsChar, Stateful};
use winnow::token::{any, one_of, take_while};

type Input<'a> = Stateful<&'a [u8], &'a mut Vec<u8>>;
type Result = winnow::Result<(), EmptyError>;

fn blank(input: &mut Input<'_>) -> Result {
    take_while(0.., (b' ', b'\t', b'\n', b'\r')).void().parse_next(input)
}

fn token<'a, O>(
    parser: impl Parser<Input<'a>, O, EmptyError>,
) -> impl Parser<Input<'a>, (), EmptyError> {
    let mut parser = parser.take();
    move |input: &mut Input<'a>| {
        let text = parser.parse_next(input)?;
        input.state.extend_from_slice(text);
        blank(input)
    }
}

fn sign<'a>(mut byte: u8) -> impl Parser<Input<'a>, (), EmptyError> {
    move |input: &mut Input<'a>| {
        byte.parse_next(input)?;
        input.state.push(byte);
        blank(input)
    }
}

fn value(input: &mut Input<'_>) -> Result {
    let member = (token(string), sign(b':'), value);
    let mut object =
        (sign(b'{'), separated::<_, _, (), _, _, _, _>(0.., member, sign(b',')), sign(b'}')).void();
    dispatch! { peek(any);
        b'{' => object.by_ref(),
        b'[' => (sign(b'['), separated::<_, _, (), _, _, _, _>(0.., value, sign(b',')), sign(b']')).void(),
        b'"' => token(string),
        b't' => token("true"),
        b'f' => token("false"),
        b'n' => token("null"),
        _ => token(number),
    }
    .parse_next(input)
}

fn string(input: &mut Input<'_>) -> Result {
    let plain = || take_while(0.., |byte| !matches!(byte, b'"' | b'\\' | ..0x20));
    let escape =
        alt((one_of(b"\"\\/bfnrt").void(), (b'u', take_while(4, AsChar::is_hex_digit)).void()));
    (b'"', plain(), repeat::<_, _, (), _, _>(0.., (b'\\', escape, plain())), b'"')
        .void()
        .parse_next(input)
}

fn number(input: &mut Input<'_>) -> Result {
    let digits = || take_while(1.., b'0'..=b'9').void();
    let exponent = (one_of((b'e', b'E')), opt(one_of((b'+', b'-'))), digits());
    (opt(b'-'), alt((b'0'.void(), digits())), opt((b'.', digits())), opt(exponent))
        .void()
        .parse_next(input)
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, state| {
        (blank, value).parse(Input { input: text.as_bytes(), state }).is_ok()
    })
}
