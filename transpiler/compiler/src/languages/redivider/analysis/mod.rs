//! What both `check` and the passes ask about a program.

pub(super) mod first;
