//! What a host gives a program to start with.

use super::value::Value;
use std::collections::BTreeMap;

/// The values that a program's global variables start with, in place of 0.
///
/// A name that the program does not read before it assigns to it has no effect, so one set can
/// serve many programs. A module's `VARIABLES` lists the names that do.
///
/// ```
/// use esoforge_runtime::csr::{Value, Variables};
///
/// let mut variables = Variables::new().with("name", "Ada").with("level", 3);
/// variables.set("level", 4);
/// assert_eq!(variables.get("level"), Some(&Value::Int(4)));
/// ```
#[derive(Clone, Debug, Default, Eq, PartialEq)]
pub struct Variables(BTreeMap<String, Value>);

impl Variables {
    /// No variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// These variables, and `name` set to `value`.
    #[must_use]
    pub fn with(mut self, name: impl Into<String>, value: impl Into<Value>) -> Self {
        self.set(name, value);
        self
    }

    /// Sets `name` to `value`.
    pub fn set(&mut self, name: impl Into<String>, value: impl Into<Value>) {
        self.0.insert(name.into(), value.into());
    }

    /// The value that `name` was set to.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name)
    }
}

impl<N: Into<String>, V: Into<Value>> FromIterator<(N, V)> for Variables {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(variables: I) -> Self {
        Variables(variables.into_iter().map(|(name, value)| (name.into(), value.into())).collect())
    }
}
