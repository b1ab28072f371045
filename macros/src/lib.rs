//! Embeds esolang programs in Rust.
