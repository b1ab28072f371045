//! `cyclic_tag.gram` in plain Rust: the data is a queue, and the program an endless iterator.

use std::collections::VecDeque;

fn main() -> std::process::ExitCode {
    esoforge_bench::filter(|text, out| {
        let fields: Vec<&str> = text.split_whitespace().collect();
        let [commands, program, data] = fields[..] else { return false };
        let mut program = program.bytes().cycle();
        let mut data: VecDeque<u8> = data.bytes().collect();
        for _ in 0..commands.len() {
            if program.next() == Some(b'0') {
                data.pop_front();
                continue;
            }
            let bit = program.next();
            if data.front() == Some(&b'1') {
                data.extend(bit);
            }
        }
        out.extend(data);
        out.push(b'\n');
        true
    })
}
