//! Large pages for large buffers. Filling fresh memory otherwise takes a fault every 4 KiB, and
//! `json.rdv` a fifth longer.

/// Below this, a last large page would waste too great a part.
#[cfg(target_os = "linux")]
const SMALLEST: usize = 4 << 20;

/// Asks for large pages behind the allocation of `bytes` at `start`. The system may ignore that.
#[cfg(target_os = "linux")]
pub(super) fn prefer_large(start: *const u8, bytes: usize) {
    const PAGE: usize = 4096;
    if bytes >= SMALLEST {
        // Advice for only a part of a mapping splits it, and it then cannot grow without a copy.
        let offset = start.addr() % PAGE;
        let first = start.wrapping_sub(offset).cast_mut();
        // SAFETY: this advice changes no contents and no access rights, whatever the range is.
        unsafe { libc::madvise(first.cast(), offset + bytes, libc::MADV_HUGEPAGE) };
    }
}

#[cfg(not(target_os = "linux"))]
pub(super) fn prefer_large(_start: *const u8, _bytes: usize) {}
