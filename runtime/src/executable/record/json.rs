//! Writing JSON. A crate for it would be compiled for every program.

use std::fmt::{Display, Write};

/// An object in the making.
pub(super) struct Object(String);

impl Object {
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn new() -> Self {
        Object(String::new())
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn of_kind(kind: &str) -> Self {
        Object::new().with("kind", &string(kind))
    }

    /// `value` shows as JSON: it is a number, a truth value, or from this module.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn with(mut self, name: &str, value: &dyn Display) -> Self {
        let comma = if self.0.is_empty() { "" } else { "," };
        let _ = write!(self.0, "{comma}\"{name}\":{value}");
        self
    }

    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn finish(self) -> String {
        format!("{{{}}}", self.0)
    }
}

pub(super) fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    let mut list = String::new();
    for item in items {
        let comma = if list.is_empty() { "" } else { "," };
        let _ = write!(list, "{comma}{item}");
    }
    format!("[{list}]")
}

/// It has no `<`, so that it can stand in a page as it is, and its length is what it takes there.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted.push_str("\\n"),
            '<' | '\0'..' ' => _ = write!(quoted, "\\u{:04x}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// A string with one character for each of `bytes`, which need not be UTF-8.
#[cfg_attr(debug_assertions, inline)]
pub(super) fn bytes(bytes: &[u8]) -> String {
    string(&bytes.iter().copied().map(char::from).collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_text_stays_within_its_string() {
        let object = Object::of_kind("a\"\\\n\0</script>é").with("list", &array([1, 2]));
        assert_eq!(object.finish(), r#"{"kind":"a\"\\\n\u0000\u003c/script>é","list":[1,2]}"#);
        assert_eq!(bytes(b"a\xff"), "\"aÿ\"");
    }
}
