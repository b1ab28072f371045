//! What an editor needs to know of a program, as plain data that has the same form in every language.
//!
//! Each language fills it in from its own lexer and parser, also where those have reported errors.

mod analysis;
mod colours;
mod comments;
mod description;
pub(crate) mod markdown;
mod symbol;

pub use crate::diagnostic::{Edit, Finding, Fix};
pub use crate::source::Span;
pub use analysis::{Analysis, Coloured, Heading, InlayHint, Note, SourceFile, Word};
pub(crate) use comments::Comments;
pub(crate) use description::Description;
pub use symbol::{Category, Mention, Renaming, Symbol, SymbolId};

use crate::context::Context;
use crate::diagnostic::Report;
use crate::source::Sources;
use crate::stack::with_large_stack;
use crate::{Compiler, Error, Language, Source, bug};
use std::collections::HashMap;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

/// How many characters of a parameter list stand beside a name. It only keeps that on one line.
pub(crate) const LONGEST_DETAIL: usize = 60;

/// The texts that stand in for files, each by its [`identity`].
pub type Unsaved = HashMap<PathBuf, Rc<str>>;

/// Reads and checks `text`. `path` is the [`identity`] of its file, if it has one.
///
/// It fails only for a bug in the compiler.
pub fn analyze(
    language: Language,
    path: Option<&Path>,
    text: &str,
    unsaved: Unsaved,
) -> Result<Analysis, Error> {
    let source = path.map_or_else(|| Source::from(text), |path| Source::unsaved(path, text));
    analyze_source(language, source, unsaved)
}

/// [`analyze`] for what a compilation takes.
pub fn analyze_source(
    language: Language,
    source: Source,
    unsaved: Unsaved,
) -> Result<Analysis, Error> {
    let pipeline = Compiler::new(language).pipeline()?;
    let mut report = Report::default();
    let mut sources = Sources::open(source, &mut report);
    sources.unsaved = Box::new(move |path| {
        let path = identity(path);
        unsaved.get(&path).map(|text| Source::unsaved(&path, text))
    });
    let mut context = Context::new(sources, report);
    let mut description = Description::default();
    if context.report.check().is_ok() {
        with_large_stack(|| bug::catch(|| pipeline.describe(&mut context, &mut description)))?;
    }
    Ok(description.finish(context))
}

/// One path for all ways to name a file, which need not exist yet.
pub fn identity(path: &Path) -> PathBuf {
    for existing in path.ancestors() {
        let (Ok(mut identity), Ok(rest)) = (existing.canonicalize(), path.strip_prefix(existing))
        else {
            continue;
        };
        for component in rest.components() {
            if component == Component::ParentDir {
                identity.pop();
            } else {
                identity.push(component);
            }
        }
        return identity;
    }
    path.to_owned()
}
