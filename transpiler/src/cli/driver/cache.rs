//! The cache folder. It may be one that holds other things too, so only our own entries are touched.

use crate::failure::Failure;
use crate::{files, messages};
use std::cmp::Reverse;
use std::env::{self, consts::EXE_SUFFIX};
use std::fs::{self, File, TryLockError};
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

/// A sub-folder, and how many of its entries and bytes are kept, the most recently used first.
struct Shelf {
    name: &'static str,
    most_entries: usize,
    most_bytes: u64,
}

const PROGRAMS: Shelf =
    Shelf { name: "esoforge-programs", most_entries: 200, most_bytes: 200 << 20 };
/// One cargo project for each pair of esoforge and toolchain. Its size is fixed.
const BUILDS: Shelf = Shelf { name: "esoforge-builds", most_entries: 3, most_bytes: u64::MAX };
const TOOLCHAINS: Shelf =
    Shelf { name: "esoforge-toolchains", most_entries: 16, most_bytes: u64::MAX };
const SHELVES: [Shelf; 3] = [PROGRAMS, BUILDS, TOOLCHAINS];

pub struct Cache {
    pub root: PathBuf,
}

impl Cache {
    pub fn open() -> Result<Self, Failure> {
        let chosen =
            env::var_os("ESOFORGE_CACHE").filter(|path| !path.is_empty()).map(PathBuf::from);
        let root =
            chosen.or_else(|| Some(dirs::cache_dir()?.join("esoforge"))).ok_or_else(|| {
                Failure::Message("this user has no cache folder; set ESOFORGE_CACHE to one".into())
            })?;
        let root = fs::create_dir_all(&root).and_then(|()| std::path::absolute(&root)).map_err(
            |cause| {
                let root = root.display();
                Failure::Message(format!(
                    "cannot create the cache {root}: {cause}; set ESOFORGE_CACHE to another folder"
                ))
            },
        )?;
        Ok(Cache { root })
    }

    pub fn program(&self, key: &str) -> PathBuf {
        self.root.join(PROGRAMS.name).join(format!("{key}{EXE_SUFFIX}"))
    }

    pub fn build_folder(&self, key: &str) -> PathBuf {
        self.root.join(BUILDS.name).join(key)
    }

    pub fn toolchain_record(&self, key: &str) -> PathBuf {
        self.root.join(TOOLCHAINS.name).join(key)
    }

    /// Keeps other builds out until the file is dropped. The system unlocks it if the process dies.
    pub fn lock(&self) -> Result<File, Failure> {
        // Windows and some network file systems cannot lock a folder.
        (File::open(&self.root).and_then(wait_for))
            .or_else(|_| File::create(self.root.join("esoforge.lock")).and_then(wait_for))
            .map_err(Failure::io("lock the cache", &self.root))
    }

    /// Removes what was used longest ago. What cannot be removed now may go next time.
    pub fn evict(&self) {
        for shelf in SHELVES {
            let entries = fs::read_dir(self.root.join(shelf.name)).into_iter().flatten().flatten();
            let mut entries: Vec<_> =
                entries.filter_map(|entry| Some((entry.path(), entry.metadata().ok()?))).collect();
            entries.sort_by_key(|(_, metadata)| Reverse(metadata.modified().ok()));
            let mut bytes = 0;
            for (index, (path, metadata)) in entries.into_iter().enumerate() {
                bytes += metadata.len();
                if index >= shelf.most_entries || (index > 0 && bytes > shelf.most_bytes) {
                    let _ = if metadata.is_dir() {
                        fs::remove_dir_all(path)
                    } else {
                        fs::remove_file(path)
                    };
                }
            }
        }
    }

    pub fn clear(&self) -> Result<(), Failure> {
        let _lock = self.lock()?;
        let folders = SHELVES.map(|shelf| self.root.join(shelf.name));
        for folder in folders.iter().filter(|folder| folder.exists()) {
            fs::remove_dir_all(folder).map_err(Failure::io("remove", folder))?;
        }
        Ok(())
    }
}

fn wait_for(file: File) -> io::Result<File> {
    match file.try_lock() {
        Ok(()) => {}
        Err(TryLockError::Error(cause)) => return Err(cause),
        Err(TryLockError::WouldBlock) => {
            if io::stderr().is_terminal() {
                messages::status("Waiting", "for another esoforge to finish its build");
            }
            file.lock()?;
        }
    }
    Ok(file)
}

/// Stores a small record. It only saves time, so a cache that is read-only does without.
pub fn remember(path: &Path, text: &str) {
    let _ = files::create_folder(files::parent(path))
        .and_then(|()| files::write(path, text.as_bytes()));
}

/// Puts off the eviction of an entry, and says whether it is there.
pub fn mark_used(path: &Path) -> bool {
    let _ = File::open(path).and_then(|file| file.set_modified(SystemTime::now()));
    path.exists()
}

/// A file name that differs whenever one of `parts` does.
pub fn key<'a>(parts: impl IntoIterator<Item = &'a [u8]>) -> String {
    let mut hasher = blake3::Hasher::new();
    for part in parts {
        hasher.update(&part.len().to_le_bytes()).update(part);
    }
    hasher.finalize().to_hex()[..32].to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::time::Duration;

    #[test]
    fn the_least_recently_used_programs_go_first() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache { root: folder.path().to_owned() };
        fs::create_dir(cache.root.join(PROGRAMS.name)).unwrap();
        let program = |index: usize| cache.program(&index.to_string());
        for index in 0..PROGRAMS.most_entries + 2 {
            let time = SystemTime::UNIX_EPOCH + Duration::from_secs(index as u64);
            File::create(program(index)).unwrap().set_modified(time).unwrap();
        }
        assert!(mark_used(&program(0)));
        cache.evict();
        assert_eq!([0, 1, 2, 3].map(|index| program(index).exists()), [true, false, false, true]);
    }
}
