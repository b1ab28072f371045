//! What a host gives a program to start with.

use super::function::{HostError, HostFunction};
use super::transfer::import;
use super::value::Value;
use crate::csr::call::overload;
use crate::csr::heap::Object;
use crate::csr::run::Run;
use crate::{Error, ErrorKind};
use std::collections::BTreeMap;
use std::fmt;

/// The values and functions that a program's global variables start with, in place of 0.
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
pub struct Variables(BTreeMap<String, Variable>);

#[derive(Clone, Default, Eq, PartialEq)]
struct Variable {
    value: Value,
    /// One for each argument count. With any, the value is [`Value::Function`].
    functions: Vec<HostFunction>,
}

impl Variables {
    /// No variables.
    #[inline]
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
        self.0.insert(name.into(), Variable { value: value.into(), functions: Vec::new() });
    }

    /// These variables, and `name` defined as a Rust function of `N` arguments.
    ///
    /// The arguments are evaluated completely, from left to right. The function's error ends the run
    /// as [`ErrorKind::Failed`]: the message names the line of the call, and the error is its
    /// [source](std::error::Error::source). A name can have a function for each argument count.
    ///
    /// ```
    /// use esoforge_runtime::csr::Variables;
    ///
    /// let variables = Variables::new().with_function("root", |[square]| {
    ///     let square = i64::try_from(square)?;
    ///     Ok(square.checked_isqrt().ok_or("a negative number has no root")?)
    /// });
    /// ```
    #[must_use]
    pub fn with_function<const N: usize, T: Into<Value>>(
        mut self,
        name: impl Into<String>,
        function: impl Fn([Value; N]) -> Result<T, HostError> + Send + Sync + 'static,
    ) -> Self {
        self.set_function(name, function);
        self
    }

    /// Defines `name` for `N` arguments, as [`Self::with_function`] does.
    pub fn set_function<const N: usize, T: Into<Value>>(
        &mut self,
        name: impl Into<String>,
        function: impl Fn([Value; N]) -> Result<T, HostError> + Send + Sync + 'static,
    ) {
        let variable = self.0.entry(name.into()).or_default();
        variable.value = Value::Function;
        variable.functions.retain(|other| other.arity() != N);
        variable.functions.push(HostFunction::new(function));
    }

    /// The value that `name` was set to. For a function that is [`Value::Function`].
    #[inline]
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.get(name).map(|variable| &variable.value)
    }

    /// What `name` starts as in `run`, if it is set.
    #[inline]
    pub(in crate::csr) fn import(
        &self,
        name: &str,
        run: &mut Run<'_>,
    ) -> Result<Option<Object>, Error> {
        let Some(Variable { value, functions }) = self.0.get(name) else { return Ok(None) };
        if functions.is_empty() {
            let refuse = |mark: &Value| {
                let message = format!("the variable `{name}` holds a {mark} of another run");
                Error::new(ErrorKind::Usage, message)
            };
            return import(value, &refuse).map(Some);
        }
        let mut all = Object::NIL;
        for function in functions {
            all = overload(&all, function.import(run)?)?;
        }
        Ok(Some(all))
    }
}

impl<N: Into<String>, V: Into<Value>> FromIterator<(N, V)> for Variables {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(variables: I) -> Self {
        variables.into_iter().fold(Variables::new(), |all, (name, value)| all.with(name, value))
    }
}

impl fmt::Debug for Variable {
    #[inline]
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(formatter)
    }
}
