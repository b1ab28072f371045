//! What an executable for `esoforge explore` writes.

use crate::Outcome;
use esoforge::Language;
use serde_json::Value;

/// The outcome that a plain executable would have had, in place of that of one which records. `None`
/// if the recording lacks the end of the run or of its output.
pub(crate) fn replayed(recorded: Outcome, language: Language) -> Option<Outcome> {
    let parse = |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("{line} is no JSON"));
    let lines: Vec<Value> = recorded.stdout.lines().map(parse).collect();
    let ending = lines.last().unwrap_or_else(|| panic!("no recording: {}", recorded.stderr));
    assert!(ending["isCut"].is_boolean(), "the recording has no ending: {}", recorded.stderr);
    // XeReg backtracks into calls that have returned.
    if language != Language::XeReg {
        assert_steps_nest(&lines);
    }
    let written = lines.iter().filter(|line| line["kind"] == "output");
    let characters = written.flat_map(|line| line["bytes"].as_str().unwrap_or_default().chars());
    let output: Vec<u8> = characters.map(|byte| byte as u8).collect();
    let is_whole = ending["kind"] != "stopped" && ending["bytesWritten"] == output.len();
    is_whole.then(|| Outcome { stdout: String::from_utf8_lossy(&output).into_owned(), ..recorded })
}

/// The page makes its tree of the depths, so each level needs a step that has opened it.
fn assert_steps_nest(lines: &[Value]) {
    let mut open_calls = 0;
    for step in lines {
        let Some(depth) = step["depth"].as_u64() else { continue };
        let kind = step["kind"].as_str().unwrap_or_default();
        if kind == "reach" {
            continue;
        }
        let closed = u64::from(["return", "fail"].contains(&kind));
        assert!(depth + closed <= open_calls, "{step} is inside only {open_calls} calls");
        open_calls = depth + u64::from(["call", "force", "cut"].contains(&kind));
    }
}
