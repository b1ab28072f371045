use std::io;
use std::path::Path;

/// Why a command ends with a code other than 0.
pub enum Failure {
    /// A wrong call, or trouble with a file or with cargo.
    Message(String),
    /// The cause has been shown already.
    Exit(u8),
}

pub const WRONG_CALL: u8 = 2;
pub const REJECTED: u8 = 3;

impl Failure {
    /// For `map_err`. `action` completes "cannot ...", before the path.
    pub fn io(action: &str, path: &Path) -> impl FnOnce(io::Error) -> Failure {
        move |cause| Failure::Message(format!("cannot {action} {}: {cause}", path.display()))
    }
}
