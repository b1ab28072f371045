//! Large pages for large buffers. Filling fresh memory otherwise takes a fault for every small
//! page, and `json.rdv` a fifth longer.
//!
//! The advice stays on the memory after a buffer is freed, and cannot be taken back. The allocator
//! may then hand that memory to anyone, so only an executable gives it, whose process is all ours.

use std::sync::atomic::{AtomicBool, Ordering};

/// Below this, a last large page would waste too great a part.
pub(super) const SMALLEST: usize = 4 << 20;
/// On most systems.
pub(super) const LARGE_PAGE: usize = 2 << 20;

static IS_ALLOWED: AtomicBool = AtomicBool::new(false);

/// For a process that is all ours. The benchmark's peers call it too.
pub fn allow_large_pages() {
    IS_ALLOWED.store(true, Ordering::Relaxed);
}

#[inline]
pub(crate) fn allows_large_pages() -> bool {
    IS_ALLOWED.load(Ordering::Relaxed)
}

/// Asks for large pages behind the allocation of `bytes` at `start`. The system may ignore that.
pub(super) fn prefer_large(start: *const u8, bytes: usize) {
    if bytes >= SMALLEST && allows_large_pages() {
        advise(start, bytes);
    }
}

#[cfg(target_os = "linux")]
fn advise(start: *const u8, bytes: usize) {
    // SAFETY: `sysconf` only reads a setting.
    let page_size = unsafe { libc::sysconf(libc::_SC_PAGESIZE) };
    let Ok(page_size @ 1..) = usize::try_from(page_size) else { return };
    // Advice for only a part of a mapping splits it, and it then cannot grow without a copy.
    let offset = start.addr() % page_size;
    let first = start.wrapping_sub(offset).cast_mut();
    // SAFETY: this advice changes no contents and no access rights, whatever the range is.
    unsafe { libc::madvise(first.cast(), offset + bytes, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise(_start: *const u8, _bytes: usize) {}
