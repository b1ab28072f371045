//! What compiled redivider programs call.
