//! `json.rdv` with peg: over bytes, with actions that write to one buffer.

// peg passes the buffer to every rule, also to those that do not write.
#![allow(clippy::ptr_arg)]

peg::parser! {
    grammar json(out: &mut Vec<u8>) for [u8] {
        pub rule document() = _ value()

        rule _ = quiet!{[b' ' | b'\t' | b'\n' | b'\r']*}
        rule sign(wanted: u8) = [byte if byte == wanted] _ { out.push(wanted) }

        rule value() = text:$(string() / number() / "true" / "false" / "null") _ { out.extend_from_slice(text) }
            / sign(b'{') member() ** sign(b',') sign(b'}')
            / sign(b'[') value() ** sign(b',') sign(b']')
        rule member() = key() sign(b':') value()
        rule key() = text:$(string()) _ { out.extend_from_slice(text) }

        rule string() = [b'"'] plain() ([b'\\'] escape() plain())* [b'"']
        rule plain() = quiet!{[^ b'"' | b'\\' | 0..=0x1f]*}
        rule escape() = [b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't']
            / [b'u'] [b'0'..=b'9' | b'a'..=b'f' | b'A'..=b'F']*<4>

        rule number() = [b'-']? ([b'0'] / digits()) ([b'.'] digits())? ([b'e' | b'E'] [b'+' | b'-']? digits())?
        rule digits() = quiet!{[b'0'..=b'9']+}
    }
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| json::document(text.as_bytes(), out).is_ok())
}
