//! Input, output, and the error that ends a run.

use super::printed::{each_piece, printed};
use crate::csr::complete::complete;
use crate::csr::fault::{fault, mismatch};
use crate::csr::heap::{Object, Site, Text};
use crate::csr::run::Run;
use crate::{Error, log};

pub fn print(value: Object, _: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    write_out(value, run)?;
    run.output.write_byte(b'\n')?;
    Ok(Object::Nil)
}

pub fn write(
    stream: Object,
    value: Object,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    match stream {
        Object::Stdout => write_out(value, run)?,
        Object::Stderr => {
            let text = printed(value, run)?;
            // Both streams may go to one place, where their order shows.
            run.output.flush()?;
            log::bytes(text.as_bytes());
        }
        other => return Err(mismatch(site, "stdout or stderr", &[&other])),
    }
    Ok(Object::Nil)
}

fn write_out(value: Object, run: &mut Run<'_>) -> Result<(), Error> {
    each_piece(complete(value, run)?, |piece| {
        // Pairs that share their halves can have a printed form that is all but endless.
        if piece == "(" {
            run.step()?;
        }
        run.output.write(piece.as_bytes())
    })
}

pub fn read_line(stream: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    expect_stdin(&stream, site)?;
    let Some(mut line) = run.input.read_line(&mut run.output)? else { return Ok(Object::Nil) };
    if let Some(text) = line.strip_suffix("\r\n").or_else(|| line.strip_suffix('\n')) {
        line.truncate(text.len());
    }
    Text::adopt(line).map(Object::Text)
}

pub fn read(stream: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    expect_stdin(&stream, site)?;
    Text::adopt(run.input.read_rest(&mut run.output)?).map(Object::Text)
}

fn expect_stdin(stream: &Object, site: Site) -> Result<(), Error> {
    if matches!(stream, Object::Stdin) { Ok(()) } else { Err(mismatch(site, "stdin", &[stream])) }
}

pub fn error(message: Object, site: Site, run: &mut Run<'_>) -> Result<Object, Error> {
    Err(fault(site, &*printed(message, run)?))
}
