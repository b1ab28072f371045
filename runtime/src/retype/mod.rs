//! What compiled retype programs call.
