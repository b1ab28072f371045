//! `add_decimal.retype` in plain Rust: one column at a time, from the right.

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let Some((upper, lower)) = text.trim().split_once('+') else { return false };
        let mut upper = upper.bytes().rev().map(|digit| digit - b'0');
        let mut lower = lower.bytes().rev().map(|digit| digit - b'0');
        let mut carry = 0;
        while upper.len() > 0 || lower.len() > 0 || carry > 0 {
            let total = upper.next().unwrap_or(0) + lower.next().unwrap_or(0) + carry;
            out.push(b'0' + total % 10);
            carry = total / 10;
        }
        out.reverse();
        out.push(b'\n');
        true
    })
}
