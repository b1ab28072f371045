//! Input and output for the peers that work on a whole text.

use std::io::{Read, Write};
use std::process::ExitCode;

/// Runs `convert` from standard input to standard output. It gives `false` for a malformed input.
pub fn filter(convert: impl FnOnce(&str, &mut Vec<u8>) -> bool) -> ExitCode {
    let mut bytes = Vec::new();
    std::io::stdin().read_to_end(&mut bytes).expect("the input can be read");
    let mut output = Vec::with_capacity(2 * bytes.len());
    if !simdutf8::basic::from_utf8(&bytes).is_ok_and(|text| convert(text, &mut output)) {
        eprintln!("malformed input");
        return ExitCode::FAILURE;
    }
    std::io::stdout().write_all(&output).expect("the output can be written");
    ExitCode::SUCCESS
}
