//! The optional regex engines. Generated code that needs one says so with `require_feature!`, so
//! that a host which turned it off gets an error that names it.

/// Fails to compile unless the runtime has the named feature.
#[doc(hidden)]
#[macro_export]
macro_rules! require_feature {
    ("regex") => {
        $crate::regex_feature!();
    };
    ("fancy-regex") => {
        $crate::fancy_regex_feature!();
    };
}

#[cfg(feature = "regex")]
#[doc(hidden)]
#[macro_export]
macro_rules! regex_feature {
    () => {};
}

#[cfg(not(feature = "regex"))]
#[doc(hidden)]
#[macro_export]
macro_rules! regex_feature {
    () => {
        ::core::compile_error!(
            "a pattern in this program is too big to become code; \
             turn on the feature `regex` of esoforge-runtime in Cargo.toml"
        );
    };
}

#[cfg(feature = "fancy-regex")]
#[doc(hidden)]
#[macro_export]
macro_rules! fancy_regex_feature {
    () => {};
}

#[cfg(not(feature = "fancy-regex"))]
#[doc(hidden)]
#[macro_export]
macro_rules! fancy_regex_feature {
    () => {
        ::core::compile_error!(
            "a regex in this program has a back-reference; \
             turn on the feature `fancy-regex` of esoforge-runtime in Cargo.toml"
        );
    };
}
