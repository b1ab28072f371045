//! The stages that every language has, and the one driver that runs them.
//!
//! ```text
//! source -> parse -> AST -> check -> IR -> passes -> IR -> emit -> Rust
//! ```

#[cfg(test)]
mod example;
#[cfg(test)]
mod inventory;
mod pass;

pub(crate) use pass::{Pass, PassNames};

use crate::context::Context;
use crate::diagnostic::Rejected;
#[cfg(feature = "editor")]
use crate::editor::Description;
use crate::rust::Code;
use crate::source::Sources;

/// One language. Only `parse` and `check` can reach the report, so they give every diagnostic.
pub(crate) struct Stages<Ast, Ir: 'static> {
    /// Gives the program as it is written. Nothing changes that tree afterwards. After a syntax error
    /// it gives as much as can be read, so that `check` reports on that too.
    pub(crate) parse: fn(&mut Context) -> Result<Ast, Rejected>,
    pub(crate) print_ast: fn(&Ast, &Sources) -> String,
    pub(crate) check: fn(&Ast, &mut Context) -> Result<Ir, Rejected>,
    /// In the order in which they run. One may stand here several times.
    pub(crate) passes: &'static [Pass<Ir>],
    /// Shows all that a pass can change.
    pub(crate) print_ir: fn(&Ir, &Sources) -> String,
    pub(crate) emit: fn(&Ir, &Context) -> Code,
    /// Runs `parse` and `check`, and notes what an editor needs, whatever they report.
    #[cfg(feature = "editor")]
    pub(crate) describe: fn(&mut Context, &mut Description),
}

/// [`Stages`] without the types of its trees.
pub(crate) trait Pipeline {
    fn pass_names(&self) -> PassNames;
    fn tree(&self, context: &mut Context) -> Result<String, Rejected>;
    fn check(&self, context: &mut Context) -> Result<(), Rejected>;
    /// With a name that no pass has, none runs.
    fn tree_after(&self, context: &mut Context, pass: &str) -> Result<String, Rejected>;
    fn compile(&self, context: &mut Context) -> Result<Code, Rejected>;
    #[cfg(feature = "editor")]
    fn describe(&self, context: &mut Context, description: &mut Description);
}

impl<Ast, Ir> Stages<Ast, Ir> {
    /// The IR after the first `count` passes.
    fn ir(&self, context: &mut Context, count: usize) -> Result<Ir, Rejected> {
        let ast = (self.parse)(context)?;
        let mut ir = (self.check)(&ast, context)?;
        context.report.check()?;
        drop(ast);
        for pass in &self.passes[..count] {
            if pass.is_wanted(context) {
                (pass.run)(&mut ir);
            }
        }
        Ok(ir)
    }
}

impl<Ast, Ir> Pipeline for Stages<Ast, Ir> {
    fn pass_names(&self) -> PassNames {
        PassNames::of(self.passes)
    }

    fn tree(&self, context: &mut Context) -> Result<String, Rejected> {
        let ast = (self.parse)(context)?;
        context.report.check()?;
        Ok((self.print_ast)(&ast, &context.sources))
    }

    fn check(&self, context: &mut Context) -> Result<(), Rejected> {
        self.ir(context, 0).map(drop)
    }

    fn tree_after(&self, context: &mut Context, pass: &str) -> Result<String, Rejected> {
        let last_run = self.passes.iter().rposition(|each| each.name == pass);
        let ir = self.ir(context, last_run.map_or(0, |index| index + 1))?;
        Ok((self.print_ir)(&ir, &context.sources))
    }

    fn compile(&self, context: &mut Context) -> Result<Code, Rejected> {
        let ir = self.ir(context, self.passes.len())?;
        Ok((self.emit)(&ir, context))
    }

    #[cfg(feature = "editor")]
    fn describe(&self, context: &mut Context, description: &mut Description) {
        (self.describe)(context, description);
    }
}
