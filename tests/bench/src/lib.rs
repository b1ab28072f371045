//! Input and output for the peers that work on a whole text. Their buffers come from our runtime,
//! so that they get the same large pages as ours.

use esoforge_runtime::limits::{Buffer, allow_large_pages};
use std::io::{Read, Write};
use std::process::ExitCode;

/// The room that an input gets. Pages that it does not fill cost nothing.
const LARGEST_INPUT: usize = 64 << 20;

fn buffer(capacity: usize) -> Vec<u8> {
    allow_large_pages();
    let mut buffer = Buffer::new();
    buffer.reserve(capacity).expect("there is enough memory");
    buffer.into_vec()
}

/// All of standard input.
pub fn read_input() -> Vec<u8> {
    let mut bytes = buffer(LARGEST_INPUT);
    std::io::stdin().read_to_end(&mut bytes).expect("the input can be read");
    bytes
}

/// Runs `convert` from standard input to standard output. It gives `false` for a malformed input.
pub fn filter(convert: impl FnOnce(&str, &mut Vec<u8>) -> bool) -> ExitCode {
    let bytes = read_input();
    let mut output = buffer(2 * bytes.len());
    if !simdutf8::basic::from_utf8(&bytes).is_ok_and(|text| convert(text, &mut output)) {
        eprintln!("malformed input");
        return ExitCode::FAILURE;
    }
    std::io::stdout().write_all(&output).expect("the output can be written");
    ExitCode::SUCCESS
}

/// [`filter`] for a parser of single lines, which gives a result or the column of a failure.
pub fn filter_lines(parse: impl Fn(&str) -> Result<String, usize>) -> ExitCode {
    filter(|text, output| {
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()) {
            match parse(&text[start..end]) {
                Ok(result) => output.extend_from_slice(result.as_bytes()),
                Err(column) => output.resize(output.len() + column, b'?'),
            }
            output.push(b'\n');
            start = end + 1;
        }
        true
    })
}
