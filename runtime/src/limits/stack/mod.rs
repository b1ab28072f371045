//! The stack of a run.
//!
//! A function on a recursive cycle starts with
//! `if stack::is_low() { return stack::grow(|| itself(arguments))?; }`.

mod floor;

// The condition is that of `corosensei` in Cargo.toml.
#[cfg_attr(
    not(any(
        all(windows, any(target_arch = "x86_64", target_arch = "x86")),
        all(target_vendor = "apple", any(target_arch = "x86_64", target_arch = "aarch64")),
        all(
            unix,
            not(any(
                target_vendor = "apple",
                target_env = "newlib",
                target_os = "cygwin",
                target_os = "nuttx"
            )),
            any(
                target_arch = "x86_64",
                target_arch = "x86",
                target_arch = "aarch64",
                target_arch = "arm",
                target_arch = "riscv64",
                target_arch = "riscv32",
                target_arch = "loongarch64",
                all(target_arch = "powerpc64", target_abi = "elfv2")
            )
        )
    )),
    path = "fixed.rs"
)]
mod segments;

pub(crate) use floor::is_low_for_unknown_code;
pub use floor::{is_low, is_low_for};
pub use segments::grow;
#[cfg(any(feature = "regex", feature = "fancy-regex"))]
pub(crate) use segments::with_room;
pub(super) use segments::{apart, free_spare_segments};
