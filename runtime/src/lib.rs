//! What the Rust code that [esoforge] generates calls at run time.
//!
//! A host needs only [`Options`], [`Error`], [`include_module!`], and the values that a module
//! gives back, such as [`Parsed`]. Items that this documentation does not show are for generated
//! code alone, and change with the esoforge version: use the same version of both crates.
//!
//! [esoforge]: https://docs.rs/esoforge

mod error;
mod events;
mod features;
mod options;
mod text;

#[doc(hidden)]
pub mod executable;
#[doc(hidden)]
pub mod host;
#[doc(hidden)]
pub mod input;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod log;
#[doc(hidden)]
pub mod matching;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod place;
#[cfg(feature = "source")]
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod version;

pub mod csr;
pub mod grammar;
#[doc(hidden)]
pub mod redivider;
#[doc(hidden)]
pub mod retype;
#[doc(hidden)]
pub mod xereg;

/// The way in for generated code. The number goes up when a hidden item changes after a release. A
/// module that needs other items then fails at this one name, which tells its owner what to do.
#[doc(hidden)]
pub mod interface_1_or_transpile_again {
    pub use crate::events::Spot;
    pub use crate::place::{Inside, Line, Mark};
    pub use crate::{
        csr, grammar, host, matching, redivider, require_feature, retype, version, xereg,
    };
}

pub use error::{Error, ErrorKind, Position};
pub use options::Options;
pub use redivider::Parsed;

/// Declares a module that `esoforge::Build` compiled in the build script.
///
/// `include_module!(pub mod calc)` is `calc.rdv`, or a `calc` in any other language, in whichever
/// of the build's folders it stands. Attributes and doc comments pass on to the module.
#[macro_export]
macro_rules! include_module {
    ($(#[$attribute:meta])* $visibility:vis mod $name:ident $(;)?) => {
        $(#[$attribute])*
        $visibility mod $name {
            ::core::include!(::core::concat!(
                ::core::env!("OUT_DIR", "this needs a build.rs that calls esoforge::Build"),
                "/esoforge/",
                ::core::stringify!($name),
                ".rs"
            ));
        }
    };
}
