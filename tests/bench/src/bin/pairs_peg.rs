//! `pairs_host` with peg.

use std::process::ExitCode;

peg::parser! {
    grammar pairs() for str {
        pub rule pair() -> String
            = key:$(['a'..='z' | '_']+) "=" value:$(['a'..='z' | '0'..='9']+) {
                [value, " is ", key].concat()
            }
    }
}

fn main() -> ExitCode {
    esoforge_bench::filter_lines(|line| pairs::pair(line).map_err(|error| error.location.column))
}
