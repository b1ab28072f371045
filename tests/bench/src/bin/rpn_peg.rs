//! `rpn.rdv` with peg: over bytes, with actions that write to one buffer.

// peg passes the buffer to every rule, also to those that do not write.
#![allow(clippy::ptr_arg)]

peg::parser! {
    grammar infix(out: &mut Vec<u8>) for [u8] {
        pub rule lines() = (_ sum() [b'\n'] { out.push(b'\n') })*

        rule _ = quiet!{[b' ']*}
        rule gap() = _ { out.push(b' ') }

        rule sum() = product() (sign:[b'+' | b'-'] gap() product() { out.extend_from_slice(&[b' ', sign]) })*
        rule product() = operand() (sign:[b'*' | b'/'] gap() operand() { out.extend_from_slice(&[b' ', sign]) })*
        rule operand() =
            text:$(quiet!{[b'a'..=b'z'] [b'a'..=b'z' | b'0'..=b'9' | b'_']* / [b'0'..=b'9']+}) _ { out.extend_from_slice(text) }
            / [b'('] _ sum() [b')'] _
    }
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| infix::lines(text.as_bytes(), out).is_ok())
}
