//! A crate outside the workspace.

use crate::{Outcome, Sandbox, root};

pub struct Outside {
    pub sandbox: Sandbox,
}

impl Outside {
    /// `name` is a package name that no other test uses.
    pub fn new(name: &str) -> Self {
        let sandbox = Sandbox::default();
        let [runtime, macros, transpiler] =
            ["runtime", "macros", "transpiler"].map(|folder| root().join(folder));
        let manifest = format!(
            "[package]\nname = {name:?}\nedition = \"2021\"\n\
             [dependencies]\nesoforge-macros = {{ path = {macros:?} }}\n\
             esoforge-runtime = {{ path = {runtime:?}, default-features = false }}\n\
             [build-dependencies]\nesoforge = {{ path = {transpiler:?}, default-features = false }}\n"
        );
        sandbox.write("Cargo.toml", manifest);
        sandbox.write("Cargo.lock", std::fs::read(root().join("Cargo.lock")).unwrap());
        Outside { sandbox }
    }

    pub fn cargo(&self, arguments: &[&str]) -> Outcome {
        Outcome::of(&mut self.sandbox.cargo(arguments), "")
    }
}
