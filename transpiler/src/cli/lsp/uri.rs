//! `file:` URIs and paths.

use lsp_types::Uri;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};
use std::path::{Path, PathBuf};

const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// `None` for another scheme, such as that of a text that has never been saved.
pub fn to_path(uri: &Uri) -> Option<PathBuf> {
    if !uri.scheme()?.as_str().eq_ignore_ascii_case("file") {
        return None;
    }
    let host = uri
        .authority()
        .map(|authority| authority.as_str())
        .filter(|host| !["", "localhost"].contains(host));
    let mut bytes = host.map_or(Vec::new(), |host| format!("//{host}").into_bytes());
    bytes.extend(percent_decode_str(uri.path().as_str()));
    platform::path(bytes)
}

/// `path` is absolute.
pub fn from_path(path: &Path) -> Option<Uri> {
    let bytes = platform::bytes(path);
    let encoded = percent_encode(&bytes, ESCAPED).to_string();
    let slashes = if encoded.starts_with("//") { "" } else { "//" };
    format!("file:{slashes}{encoded}").parse().ok()
}

#[cfg(unix)]
mod platform {
    use std::ffi::OsString;
    use std::os::unix::ffi::{OsStrExt, OsStringExt};
    use std::path::{Path, PathBuf};

    pub fn path(bytes: Vec<u8>) -> Option<PathBuf> {
        Some(OsString::from_vec(bytes).into())
    }

    pub fn bytes(path: &Path) -> Vec<u8> {
        path.as_os_str().as_bytes().to_vec()
    }
}

#[cfg(not(unix))]
mod platform {
    use std::path::{Path, PathBuf};

    /// `/c:/a` is `c:\a`.
    pub fn path(bytes: Vec<u8>) -> Option<PathBuf> {
        let text = String::from_utf8(bytes).ok()?.replace('/', r"\");
        let has_drive = text.as_bytes().get(2) == Some(&b':');
        Some(text[usize::from(has_drive)..].into())
    }

    /// A canonical path starts with `\\?\`, which a URI does not have.
    pub fn bytes(path: &Path) -> Vec<u8> {
        let text = path
            .to_string_lossy()
            .replacen(r"\\?\UNC\", r"\\", 1)
            .replacen(r"\\?\", "", 1)
            .replace('\\', "/");
        if text.starts_with('/') { text.into_bytes() } else { format!("/{text}").into_bytes() }
    }
}
