//! The needles that other crates look for. Each is prepared once, when it is first used.

#[cfg(feature = "aho-corasick")]
use aho_corasick::{AhoCorasick, AhoCorasickKind, Input, MatchKind};
use memchr::memmem::Finder;
use std::sync::OnceLock;

/// Some bytes of the program.
pub struct Literal {
    pub(super) bytes: &'static [u8],
    finder: OnceLock<Finder<'static>>,
}

impl Literal {
    /// Prepares nothing yet.
    pub const fn new(bytes: &'static [u8]) -> Self {
        Literal { bytes, finder: OnceLock::new() }
    }

    #[inline]
    pub(super) fn find(&self, text: &[u8]) -> Option<usize> {
        match self.bytes {
            &[byte] => memchr::memchr(byte, text),
            bytes => self.finder.get_or_init(|| Finder::new(bytes)).find(text),
        }
    }
}

/// Any of many texts. A host may have turned `aho-corasick` off, and then every place is a find.
#[cfg_attr(not(feature = "aho-corasick"), expect(dead_code, reason = "nothing looks for them"))]
pub struct Words {
    words: &'static [&'static str],
    ignores_ascii_case: bool,
    #[cfg(feature = "aho-corasick")]
    searcher: OnceLock<Option<AhoCorasick>>,
}

impl Words {
    /// Prepares nothing yet.
    pub const fn new(words: &'static [&'static str], ignores_ascii_case: bool) -> Self {
        Words {
            words,
            ignores_ascii_case,
            #[cfg(feature = "aho-corasick")]
            searcher: OnceLock::new(),
        }
    }

    /// A place from `at` on before which none of the words starts. `None` if none starts at all.
    #[inline]
    pub fn find(&self, text: &[u8], at: usize) -> Option<usize> {
        #[cfg(feature = "aho-corasick")]
        if let Some(searcher) = self.searcher.get_or_init(|| self.prepare()) {
            return searcher.find(Input::new(text).range(at..)).map(|found| found.start());
        }
        (at < text.len()).then_some(at)
    }

    /// The compiler bounds the words, and so the size of the table.
    #[cfg(feature = "aho-corasick")]
    fn prepare(&self) -> Option<AhoCorasick> {
        let mut builder = AhoCorasick::builder();
        builder.kind(Some(AhoCorasickKind::DFA)).match_kind(MatchKind::LeftmostFirst);
        builder.ascii_case_insensitive(self.ignores_ascii_case).build(self.words).ok()
    }
}
