//! A host's Rust function, as a program calls it.

use super::transfer::{export, import};
use super::value::Value;
use crate::csr::complete::complete;
use crate::csr::fault::{error_at, fault};
use crate::csr::heap::{Arguments, Captures, Entry, Object, Site, function};
use crate::csr::library::unbox;
use crate::csr::run::Run;
use crate::limits::{call_host, memory};
use crate::{Error, ErrorKind};
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

/// What a host's function fails with. `?` makes one of any error, and `.into()` of a message.
pub type HostError = Box<dyn std::error::Error + Send + Sync>;

type Body = dyn Fn(&mut [Value]) -> Result<Value, HostError> + Send + Sync;

/// For one argument count.
pub(in crate::csr) struct HostFunction {
    entry: &'static Entry,
    /// A run cannot be looked at after a panic, and what the function itself keeps is up to the host.
    body: AssertUnwindSafe<Arc<Body>>,
}

impl HostFunction {
    pub(super) fn new<const N: usize, T: Into<Value>>(
        body: impl Fn([Value; N]) -> Result<T, HostError> + Send + Sync + 'static,
    ) -> Self {
        let body = move |arguments: &mut [Value]| {
            body(std::array::from_fn(|index| std::mem::take(&mut arguments[index]))).map(T::into)
        };
        let entry = const { &Entry { arity: N, body: enter } };
        HostFunction { entry, body: AssertUnwindSafe(Arc::new(body)) }
    }

    #[inline]
    pub(super) fn arity(&self) -> usize {
        self.entry.arity
    }

    /// As a value of `run`. It captures its index there.
    #[inline]
    pub(super) fn import(&self, run: &mut Run<'_>) -> Result<Object, Error> {
        let index = run.host_functions.len() as i64;
        run.host_functions.push(self.clone());
        function([index.into()], self.entry)
    }
}

#[inline]
fn enter(
    captures: Captures,
    mut arguments: Arguments<'_>,
    site: Site,
    run: &mut Run<'_>,
) -> Result<Object, Error> {
    let [index] = captures.unpack()?;
    let mut values = Vec::with_capacity(arguments.count());
    let mut charged = 0;
    while let Some(argument) = arguments.pop_front() {
        let value = argument.force(run)?;
        values.push(export(complete(value, run)?, &mut charged)?);
    }
    // The function may write to the same place, where the order shows.
    run.output.flush()?;
    let body = &run.host_functions[unbox(index)? as usize].body;
    let result = call_host(move || body(&mut values))?;
    memory::release(charged);
    let value = result.map_err(|cause| fault(site, &cause).caused_by(cause))?;
    import(&value, &|mark| {
        error_at(site, ErrorKind::Usage, format_args!("a host's function cannot give a {mark}"))
    })
}

impl Clone for HostFunction {
    #[inline]
    fn clone(&self) -> Self {
        HostFunction { entry: self.entry, body: AssertUnwindSafe(self.body.0.clone()) }
    }
}

/// A function equals only its clones.
impl PartialEq for HostFunction {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.body, &other.body)
    }
}

impl Eq for HostFunction {}
