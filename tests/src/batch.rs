//! Many programs in one debug executable, since a build for each would take too long.

use crate::{Outcome, cross_cargo, named, root, scratch};
use esoforge::{Language, Module, Transpiler};
use fastrand::Rng;
use std::fmt::Write;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::Command;

/// Programs to be compiled together, under clippy with warnings denied.
pub struct Batch {
    name: String,
    modules: Vec<(Language, String)>,
    host: String,
    /// The runtime's function that runs a program.
    main: &'static str,
}

/// Generated code has to compile in both.
#[derive(Clone, Copy, Debug)]
pub enum Edition {
    Of2021 = 2021,
    Of2024 = 2024,
}

impl Edition {
    pub const BOTH: [Edition; 2] = [Edition::Of2021, Edition::Of2024];
}

/// One compilation of a program in a [`Batch`].
#[derive(Debug)]
pub struct Variant {
    pub index: usize,
    pub skipped_passes: Vec<&'static str>,
}

/// A compiled [`Batch`]. Each program runs in a process of its own, on a thread of 2 MiB.
pub struct Executable(PathBuf);

impl Batch {
    /// `name` is an identifier that no other test uses.
    pub fn new(name: &str) -> Self {
        Batch {
            name: name.to_owned(),
            modules: Vec::new(),
            host: "fn host() {}".into(),
            main: "main",
        }
    }

    /// Adds a program that has to be accepted, as the module `program_INDEX`, and gives its index.
    #[track_caller]
    pub fn add(&mut self, language: Language, source: &str) -> usize {
        match esoforge::transpile(named(language, source), language) {
            Ok(module) => self.add_module(language, &module),
            Err(error) => panic!("{source}\n{error}"),
        }
    }

    /// Adds a program twice: with every pass, and without some or all of the optimizing ones.
    /// `transpiler` has the other settings.
    #[track_caller]
    pub fn add_variants(
        &mut self,
        language: Language,
        transpiler: &Transpiler,
        source: &str,
        random: &mut Rng,
    ) -> [Variant; 2] {
        let mut some_or_all = language.optimizing_passes();
        if random.u8(..3) > 0 {
            some_or_all.retain(|_| random.bool());
        }
        [Vec::new(), some_or_all].map(|skipped_passes| {
            let skipping =
                skipped_passes.iter().copied().fold(transpiler.clone(), Transpiler::skip_pass);
            match skipping.transpile(named(language, source)) {
                Ok(module) => Variant { index: self.add_module(language, &module), skipped_passes },
                Err(error) => panic!("{source}\nwithout {skipped_passes:?}: {error}"),
            }
        })
    }

    pub fn add_module(&mut self, language: Language, module: &Module) -> usize {
        self.modules.push((language, module.text()));
        self.modules.len() - 1
    }

    pub(crate) fn has_code(&self, code: &str) -> bool {
        self.modules.iter().any(|(_, text)| text.contains(code))
    }

    /// Rust items that use the modules as a host would. One is `fn host()`.
    pub fn host(&mut self, items: &str) {
        self.host = items.to_owned();
    }

    /// Has each program record its run, as for `esoforge explore`.
    pub(crate) fn record(&mut self) {
        self.main = "record::main";
    }

    /// Builds in the edition that the CLI uses.
    #[track_caller]
    pub fn build(&self) -> Executable {
        self.build_in(Edition::Of2024)
    }

    #[track_caller]
    pub fn build_in(&self, edition: Edition) -> Executable {
        let (folder, _lock) = self.write(edition, "src/main.rs", &self.main(), "");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(&folder).args([
            "build",
            "--quiet",
            "--offline",
            "--target-dir",
            "../target",
        ]);
        // Clippy as the compiler lints and builds in one pass.
        if Command::new("clippy-driver")
            .arg("--version")
            .output()
            .is_ok_and(|output| output.status.success())
        {
            cargo.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
        }
        let outcome = Outcome::of(&mut cargo, "");
        let start: Vec<&str> = outcome.stderr.lines().take(120).collect();
        assert_eq!(outcome.exit, Some(0), "in {}:\n{}", folder.display(), start.join("\n"));
        Executable(workspace().join("target/debug").join(self.package(edition)))
    }

    /// Builds for `wasm32-unknown-unknown` with a cargo `profile`, and gives the result of the
    /// host's `fn host() -> String` in Node.
    #[track_caller]
    pub fn run_host_in_wasm(&self, profile: &str) -> String {
        let library =
            format!("{}\n{}\n{}", self.declarations(), self.host, include_str!("batch_wasm.txt"));
        let edition = Edition::Of2024;
        let (folder, _lock) =
            self.write(edition, "src/lib.rs", &library, "[lib]\ncrate-type = [\"cdylib\"]\n");
        let mut cargo = cross_cargo("build", "wasm32-unknown-unknown");
        Outcome::of(cargo.args(["--profile", profile]).current_dir(folder), "").success();
        let file = (scratch().join("cross/wasm32-unknown-unknown"))
            .join(if profile == "dev" { "debug" } else { profile })
            .join(format!("{}.wasm", self.package(edition)));
        // It gets no imports, so it has no clock, no entropy and no file.
        let script = "const { exports } = new WebAssembly.Instance(new WebAssembly.Module(fs.readFileSync(0)));
            const start = exports.start(), bytes = new Uint8Array(exports.memory.buffer, start);
            process.stdout.write(bytes.subarray(0, bytes.indexOf(0)))";
        let module = fs::read(file).expect("cargo has built it");
        Outcome::of(Command::new("node").args(["--eval", script]), module).success()
    }

    fn package(&self, edition: Edition) -> String {
        format!("{}_{}", self.name, edition as u16)
    }

    /// Writes the package, and keeps other batches out until the lock is dropped.
    fn write(
        &self,
        edition: Edition,
        root_file: &str,
        root_text: &str,
        more_manifest: &str,
    ) -> (PathBuf, File) {
        let folder = workspace().join(self.package(edition));
        fs::create_dir_all(folder.join("src")).expect("the target folder is writable");
        let lock = File::create(workspace().join("lock")).expect("the target folder is writable");
        lock.lock().expect("the file can be locked");
        let write = |name: &str, text: &str| {
            if fs::read_to_string(folder.join(name)).ok().as_deref() != Some(text) {
                fs::write(folder.join(name), text).expect("the target folder is writable");
            }
        };
        write("Cargo.toml", &(self.manifest(edition) + more_manifest));
        write(root_file, root_text);
        for (index, (_, text)) in self.modules.iter().enumerate() {
            write(&format!("src/program_{index}.rs"), text);
        }
        if !folder.join("Cargo.lock").exists() {
            fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))
                .expect("the lock file is there");
        }
        (folder, lock)
    }

    fn declarations(&self) -> String {
        (0..self.modules.len()).map(|index| format!("mod program_{index};\n")).collect()
    }

    fn manifest(&self, edition: Edition) -> String {
        format!(
            "[package]\nname = {:?}\nedition = \"{}\"\n\n\
             [dependencies]\nesoforge-runtime = {{ path = {:?} }}\n\n\
             [profile.dev]\ndebug = false\nincremental = false\n\n[workspace]\n",
            self.package(edition),
            edition as u16,
            root().join("runtime"),
        )
    }

    fn main(&self) -> String {
        let modules = self.declarations();
        let mut table = String::new();
        for (index, (language, _)) in self.modules.iter().enumerate() {
            let _ = writeln!(table, "(program_{index}::run_with, &{:?}),", language.flags());
        }
        format!(
            "#![deny(warnings)]\n#![forbid(unsafe_code)]\n{modules}\n{}\n\
             use esoforge_runtime::executable::{} as run_program;\n\
             const PROGRAMS: &[(esoforge_runtime::host::RunWith, &[&str])] = &[{table}];\n{}",
            self.host,
            self.main,
            include_str!("batch_main.txt"),
        )
    }
}

fn workspace() -> PathBuf {
    scratch().join("batches")
}

impl Executable {
    /// The program at `index`, ready for an executable's flags.
    pub fn command(&self, index: usize) -> Command {
        let mut command = Command::new(&self.0);
        command.env("PROGRAM", index.to_string());
        command
    }

    pub fn run(&self, index: usize, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Outcome {
        Outcome::of(self.command(index).args(arguments), stdin)
    }

    /// Runs the function that [`Batch::host`] gave.
    pub fn run_host(&self) -> Outcome {
        Outcome::of(Command::new(&self.0).env_remove("PROGRAM"), "")
    }
}
