use crate::Error;
use crate::languages;
use std::fmt;
use std::path::Path;
use std::str::FromStr;

/// A language that esoforge compiles.
///
/// ```
/// # use esoforge_compiler as esoforge;
/// use esoforge::Language;
///
/// assert_eq!(Language::from_path("calc.RDV"), Some(Language::Redivider));
/// assert_eq!("re-type".parse::<Language>()?, Language::ReType);
/// # Ok::<(), esoforge::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq, Hash, PartialEq)]
#[non_exhaustive]
pub enum Language {
    /// Parsers that transform text.
    Redivider,
    /// Rewriting a sequence of symbols.
    Grammar,
    /// Pure functions, with regular expressions as types.
    ReType,
    /// Lazy expressions, with operators that the program declares.
    Csr,
    /// Patterns that modify their captures.
    XeReg,
}

/// How users name a language, and what its executables take.
struct Definition {
    title: &'static str,
    name: &'static str,
    extensions: &'static [&'static str],
    flags: &'static [&'static str],
}

impl Language {
    /// Every language.
    pub const ALL: &'static [Language] =
        &[Self::Redivider, Self::Grammar, Self::ReType, Self::Csr, Self::XeReg];

    fn definition(self) -> Definition {
        match self {
            Language::Redivider => Definition {
                title: "Redivider",
                name: "redivider",
                extensions: &["rdv", "redivider"],
                flags: &["--entry", "--whole"],
            },
            Language::Grammar => Definition {
                title: "grammar",
                name: "grammar",
                extensions: &["gram", "grm"],
                flags: &["--dump"],
            },
            Language::ReType => {
                Definition { title: "RE-type", name: "retype", extensions: &["retype"], flags: &[] }
            }
            Language::Csr => {
                Definition { title: "CSR", name: "csr", extensions: &["csr"], flags: &["--seed"] }
            }
            Language::XeReg => Definition {
                title: "XeReg",
                name: "xereg",
                extensions: &["xereg"],
                flags: &["--dump"],
            },
        }
    }

    /// The language that the extension of `path` stands for, in any letter case.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        let extension = path.as_ref().extension()?;
        Self::ALL.iter().copied().find(|language| {
            language.extensions().iter().any(|known| extension.eq_ignore_ascii_case(known))
        })
    }

    /// [`Self::from_path`], with an error that lists the extensions.
    #[doc(hidden)]
    pub fn of_file(path: &Path) -> Result<Self, Error> {
        Self::from_path(path).ok_or_else(|| {
            let known: Vec<&str> =
                Self::ALL.iter().map(|language| language.extensions()[0]).collect();
            let known = known.join(", .");
            let path = path.display();
            Error::other(format!(
                "cannot tell the language of {path}; use one of the extensions .{known}"
            ))
        })
    }

    /// The name in lower case, as `--lang` takes it. `Display` gives the author's spelling.
    pub fn name(self) -> &'static str {
        self.definition().name
    }

    /// The extensions of its files, without the dot, the usual one first.
    pub fn extensions(self) -> &'static [&'static str] {
        self.definition().extensions
    }

    /// The flags that its executables take beside the common ones.
    #[doc(hidden)]
    pub fn flags(self) -> &'static [&'static str] {
        self.definition().flags
    }

    /// The names of the passes that a compilation can skip, in the order of their first run.
    pub fn optimizing_passes(self) -> Vec<&'static str> {
        let pipeline = languages::pipeline(self);
        pipeline.map(|pipeline| pipeline.pass_names().optimizing).unwrap_or_default()
    }
}

impl fmt::Display for Language {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.definition().title)
    }
}

impl FromStr for Language {
    type Err = Error;

    /// Takes a name, the author's spelling or an extension, in any letter case.
    fn from_str(text: &str) -> Result<Self, Error> {
        let fits = |language: &Language| {
            let Definition { title, name, extensions, .. } = language.definition();
            [title, name].iter().chain(extensions).any(|known| text.eq_ignore_ascii_case(known))
        };
        Self::ALL.iter().copied().find(fits).ok_or_else(|| {
            let names: Vec<&str> = Self::ALL.iter().map(|language| language.name()).collect();
            Error::other(format!("`{text}` is none of the languages {}", names.join(", ")))
        })
    }
}
