//! Positions in a text, counted in UTF-16 and apart from the server.

use serde_json::{Value, json};

/// Marks the caret in a test's source.
pub const CARET: char = '‸';

/// The source without its caret, and where that was.
pub fn without_caret(marked: &str) -> (String, Value) {
    let offset = marked.find(CARET).unwrap_or(0);
    (marked.replace(CARET, ""), position(marked, offset))
}

pub fn position(text: &str, offset: usize) -> Value {
    let before = &text[..offset];
    let line = before.rsplit('\n').next().unwrap();
    json!({ "line": before.matches('\n').count(), "character": line.encode_utf16().count() })
}

pub fn offset(text: &str, position: &Value) -> usize {
    let line = position["line"].as_u64().unwrap() as usize;
    let start: usize = text.split_inclusive('\n').take(line).map(str::len).sum();
    let units: Vec<u16> = text[start..]
        .encode_utf16()
        .take(position["character"].as_u64().unwrap() as usize)
        .collect();
    let before = String::from_utf16(&units).unwrap();
    assert!(!before.contains(['\n', '\r']), "{position} is past the end of its line in {text:?}");
    start + before.len()
}

pub fn bytes(text: &str, range: &Value) -> std::ops::Range<usize> {
    offset(text, &range["start"])..offset(text, &range["end"])
}

pub fn whole(text: &str) -> Value {
    json!({ "start": position(text, 0), "end": position(text, text.len()) })
}

/// `text` after `edits`, each of which has a `range` and a `newText`.
pub fn edited(text: &str, edits: &Value) -> String {
    let mut edits: Vec<_> = list(edits)
        .iter()
        .map(|edit| (bytes(text, &edit["range"]), edit["newText"].as_str().unwrap()))
        .collect();
    edits.sort_by_key(|(bytes, _)| (bytes.start, bytes.end));
    let mut result = String::new();
    let mut copied = 0;
    for (bytes, new) in edits {
        result += &text[copied..bytes.start];
        result += new;
        copied = bytes.end;
    }
    result + &text[copied..]
}

/// `text` with `«»` around the `range` of each of `things`.
pub fn marked(text: &str, things: &Value) -> String {
    let edit = |thing: &Value| json!({ "range": thing["range"], "newText": format!("«{}»", &text[bytes(text, &thing["range"])]) });
    edited(text, &list(things).iter().map(edit).collect())
}

/// Null has no items.
pub fn list(value: &Value) -> &[Value] {
    if value.is_null() {
        &[]
    } else {
        value.as_array().unwrap_or_else(|| panic!("{value} is no list"))
    }
}
