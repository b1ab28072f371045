//! Passes as data, and the names by which a user picks them.

use crate::context::Context;
use crate::diagnostic::nearest;
use crate::{Error, Language};

/// Stands for every optimizing pass.
const ALL: &str = "all";
/// Stands for the IR before the first pass.
const CHECK: &str = "check";

/// One rewrite of the IR, or one analysis whose results it keeps. Its file has the same name.
pub(crate) struct Pass<Ir> {
    pub(super) name: &'static str,
    pub(super) run: fn(&mut Ir),
    is_optimizing: bool,
    runs_when_traced: bool,
    runs_when_explored: bool,
}

impl<Ir> Pass<Ir> {
    /// A pass without which the code would be wrong, or would break a documented limit.
    pub(crate) const fn required(name: &'static str, run: fn(&mut Ir)) -> Self {
        Pass { name, run, is_optimizing: false, runs_when_traced: true, runs_when_explored: true }
    }

    /// A pass that only makes the code better. Any set of these can be skipped.
    pub(crate) const fn optimizing(name: &'static str, run: fn(&mut Ir)) -> Self {
        Pass { name, run, is_optimizing: true, runs_when_traced: true, runs_when_explored: true }
    }

    /// For a pass that removes calls or steps, which a trace has to show.
    pub(crate) const fn unless_traced(self) -> Self {
        Pass { runs_when_traced: false, ..self }
    }

    /// For a pass that removes smaller steps, or takes them at another time than the language says.
    /// `esoforge explore` has to show those too.
    pub(crate) const fn unless_explored(self) -> Self {
        Pass { runs_when_explored: false, ..self }
    }

    pub(super) fn is_wanted(&self, context: &Context) -> bool {
        let is_skipped = context.skipped_passes.contains(&self.name);
        let hides_calls = context.trace && !self.runs_when_traced;
        let hides_steps = context.explore && !self.runs_when_explored;
        !(is_skipped || hides_calls || hides_steps)
    }
}

/// The names of a language's passes, each once, in the order of their first run.
#[derive(Default)]
pub(crate) struct PassNames {
    pub(crate) all: Vec<&'static str>,
    pub(crate) optimizing: Vec<&'static str>,
}

impl PassNames {
    pub(super) fn of<Ir>(passes: &[Pass<Ir>]) -> Self {
        let mut names = PassNames::default();
        for pass in passes {
            if names.all.contains(&pass.name) {
                continue;
            }
            names.all.push(pass.name);
            if pass.is_optimizing {
                names.optimizing.push(pass.name);
            }
        }
        names
    }

    /// The passes that a user means by `wanted`.
    pub(crate) fn to_skip(
        &self,
        wanted: &[String],
        language: Language,
    ) -> Result<Vec<&'static str>, Error> {
        let mut skipped = Vec::new();
        for name in wanted {
            if name == ALL {
                skipped.extend(&self.optimizing);
            } else if let Some(&known) = self.optimizing.iter().find(|known| *known == name) {
                skipped.push(known);
            } else if self.all.contains(&name.as_str()) {
                let problem = format!("{language} cannot do without the pass `{name}`");
                return Err(Error::other(problem + &choices(ALL, &self.optimizing)));
            } else {
                return Err(unknown(name, language, ALL, &self.optimizing));
            }
        }
        Ok(skipped)
    }

    /// Fails unless the IR can be shown after `name`.
    pub(crate) fn verify_stop(&self, name: &str, language: Language) -> Result<(), Error> {
        if name == CHECK || self.all.contains(&name) {
            Ok(())
        } else {
            Err(unknown(name, language, CHECK, &self.all))
        }
    }
}

fn unknown(name: &str, language: Language, special: &str, passes: &[&str]) -> Error {
    let mut message = format!("{language} has no pass `{}`", name.escape_debug());
    if let Some(likely) = nearest(name, passes.iter().copied()) {
        message += &format!(" (did you mean `{likely}`?)");
    }
    Error::other(message + &choices(special, passes))
}

fn choices(special: &str, passes: &[&str]) -> String {
    format!("; name `{special}`, or one of: {}", passes.join(", "))
}
