//! Input, output, and the error that ends a run.

use super::operand::Operand;
use super::printed::{each_piece, printed};
use crate::csr::complete::complete;
use crate::csr::fault::{fault, mismatch};
use crate::csr::heap::{Object, Site};
use crate::csr::run::Run;
use crate::{Error, log};

#[inline]
pub fn print(value: impl Operand, _: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    write_out(value.own(), run)?;
    run.output.write_byte(b'\n')?;
    Ok(Object::NIL)
}

#[inline]
pub fn write(
    stream: impl Operand,
    value: impl Operand,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let stream = stream.own();
    if stream.is(&Object::STDOUT) {
        write_out(value.own(), run)?;
    } else if stream.is(&Object::STDERR) {
        write_to_stderr(value.own(), run)?;
    } else {
        return Err(mismatch(site, "stdout or stderr", [stream]));
    }
    Ok(Object::NIL)
}

#[cfg_attr(debug_assertions, inline)]
fn write_out(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    if let Some(text) = value.as_text() {
        return run.output.write(text.as_str().as_bytes());
    }
    each_piece(complete(value, run)?, &mut |piece| {
        // Pairs that share their halves can have a printed form that is all but endless.
        if piece == "(" {
            run.step()?;
        }
        run.output.write(piece.as_bytes())
    })
}

#[cfg_attr(debug_assertions, inline)]
fn write_to_stderr(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    let text = printed(value, run)?;
    // Both streams may go to one place, where their order shows.
    run.output.flush()?;
    log::bytes(text.as_bytes());
    Ok(())
}

#[inline]
pub fn read_line(stream: impl Operand, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    expect_stdin(stream.own(), site)?;
    next_line(run)
}

#[cfg_attr(debug_assertions, inline)]
fn next_line(run: &mut Run<'_>) -> Result<Object, Error> {
    let Some(mut line) = run.input.read_line(&mut run.output)? else { return Ok(Object::NIL) };
    if let Some(text) = line.strip_suffix("\r\n").or_else(|| line.strip_suffix('\n')) {
        line.truncate(text.len());
    }
    Object::adopt(line)
}

#[inline]
pub fn read(stream: impl Operand, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    expect_stdin(stream.own(), site)?;
    Object::adopt(run.input.read_rest(&mut run.output)?)
}

#[cfg_attr(debug_assertions, inline)]
fn expect_stdin(stream: Object, site: Site) -> Result<(), Error> {
    if stream.is(&Object::STDIN) { Ok(()) } else { Err(mismatch(site, "stdin", [stream])) }
}

#[inline]
pub fn error(message: impl Operand, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    Err(fault(site, &*printed(message.own(), run)?))
}
