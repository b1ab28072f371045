//! What compiled xereg programs call.
