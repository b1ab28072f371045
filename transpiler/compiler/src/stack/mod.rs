//! Room for recursion. The stages, and whatever prints their output, recurse over trees, in frames that
//! are large in a debug build, on a thread that may be small.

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
mod switching;

pub(crate) use switching::deeper;
pub use switching::{on_roomy_thread, with_large_stack};
