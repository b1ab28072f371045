//! What compiled grammar programs call.
