//! `rpn.rdv` by hand: one loop, with a stack of the operators that wait.

fn convert(text: &[u8], out: &mut Vec<u8>) -> Option<()> {
    let mut at = 0;
    let mut waiting = Vec::new();
    let next = |at: &mut usize| loop {
        let byte = *text.get(*at)?;
        *at += 1;
        if byte != b' ' {
            return Some(byte);
        }
    };
    while at < text.len() {
        let first = next(&mut at)?;
        let is_name = first.is_ascii_lowercase();
        if first == b'(' {
            waiting.push(first);
            continue;
        } else if !is_name && !first.is_ascii_digit() {
            return None;
        }
        out.push(first);
        while let Some(&byte) = text.get(at)
            && (byte.is_ascii_digit() || (is_name && (byte.is_ascii_lowercase() || byte == b'_')))
        {
            out.push(byte);
            at += 1;
        }
        loop {
            let sign = next(&mut at)?;
            let binds_tighter = matches!(sign, b'*' | b'/');
            while let Some(operator) =
                waiting.pop_if(|top| *top != b'(' && (!binds_tighter || matches!(top, b'*' | b'/')))
            {
                out.extend_from_slice(&[b' ', operator]);
            }
            match sign {
                b')' => _ = waiting.pop()?,
                b'\n' if waiting.is_empty() => break out.push(b'\n'),
                b'+' | b'-' | b'*' | b'/' => {
                    waiting.push(sign);
                    break out.push(b' ');
                }
                _ => return None,
            }
        }
    }
    waiting.is_empty().then_some(())
}

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| convert(text.as_bytes(), out).is_some())
}
