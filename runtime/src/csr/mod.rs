//! What compiled csr programs call.
