//! The command line.

use crate::failure::Failure;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};
use esoforge::Language;
use esoforge_runtime::executable::parse_size;
use esoforge_runtime::executable::record::USUAL_STEPS;
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

const OVERVIEW: &str = "\
Examples:
  echo '1+2*3' | esoforge run calc.rdv     Compile a program and run it
  esoforge explore calc.rdv --input 1+2    Watch it run, in a web page
  esoforge build calc.rdv -o calc          Make a standalone executable
  esoforge transpile calc.rdv              See the Rust that it becomes
  esoforge check *.csr                     Only look for mistakes

Languages, by extension:
  Redivider .rdv .redivider   grammar .gram .grm   RE-type .retype   CSR .csr   XeReg .xereg

Exit codes:
  0 success   1 the program failed   2 wrong call, file or cargo trouble
  3 the source was rejected   4 a run-time limit was reached";

/// Compiles Redivider, grammar, RE-type, CSR and XeReg programs to Rust
#[derive(Parser)]
#[command(name = "esoforge", version, after_help = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub passes: Passes,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program, and run it from standard input to standard output
    #[command(after_help = "Examples:\n  esoforge run calc.rdv --input '1+2*3'\n  \
                            esoforge run counter.gram --max-steps 20 --trace")]
    Run {
        #[command(flatten)]
        program: Program,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Run a program, and write a web page that steps through the run
    #[command(after_help = "Example:\n  esoforge explore calc.rdv --input '1+2*3' -o calc.html")]
    Explore {
        #[command(flatten)]
        program: Program,
        /// Where to write it, or - for standard output [default: FILE's name with .html]
        #[arg(short, long, value_name = "PAGE.html")]
        output: Option<PathBuf>,
        /// Keep the first N steps of a long run
        #[arg(long, value_name = "N", default_value_t = USUAL_STEPS)]
        keep: usize,
        #[command(flatten)]
        options: RunOptions,
    },
    /// Write a standalone, optimized executable
    #[command(after_help = "Example:\n  esoforge build calc.rdv -o calc && ./calc --input '1+2'")]
    Build {
        #[command(flatten)]
        program: Program,
        /// Where to write it [default: FILE's name without its extension]
        #[arg(short, long, value_name = "EXE")]
        output: Option<PathBuf>,
        /// Let the executable take --trace, which makes it slower
        #[arg(long)]
        trace: bool,
    },
    /// Write a program as a Rust module, or as a cargo project
    #[command(after_help = "Examples:\n  esoforge transpile calc.rdv -o src/calc.rs\n  \
                            esoforge transpile calc.rdv --crate calc")]
    Transpile {
        #[command(flatten)]
        program: Program,
        /// Where to write the module [default: standard output]
        #[arg(short, long, value_name = "OUT.rs")]
        output: Option<PathBuf>,
        /// Write a project with a library and a binary, which builds without esoforge
        #[arg(long = "crate", value_name = "DIR", conflicts_with = "output", value_hint = ValueHint::DirPath)]
        folder: Option<PathBuf>,
        /// Let the module trace its calls or steps, which makes it slower
        #[arg(long)]
        trace: bool,
    },
    /// Report errors and warnings, and build nothing
    #[command(after_help = "Example:\n  esoforge check --message-format json calc.rdv dice.csr")]
    Check {
        /// The programs, or - for standard input
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
        /// The language, where the extension does not say it
        #[arg(long, value_parser = LanguageParser)]
        lang: Option<Language>,
        /// How to report
        #[arg(long, value_name = "FORMAT", default_value = "human")]
        message_format: MessageFormat,
        #[command(flatten)]
        passes: Passes,
    },
    /// Print a program as it was parsed, or as a pass of the compiler leaves it
    #[command(after_help = "Examples:\n  esoforge tree dice.csr\n  \
                            esoforge tree calc.rdv --after inline")]
    Tree {
        #[command(flatten)]
        program: Program,
        /// Print the compiler's own form of it after PASS, or after `check` for before the first
        #[arg(long, value_name = "PASS")]
        after: Option<String>,
    },
    /// Serve an editor, by the Language Server Protocol on standard input and output
    Lsp {
        /// Some editors pass it, and there is no other way
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print completions for a shell
    #[command(after_help = "Example:\n  source <(esoforge completions bash)")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Empty the cache of compiled programs, which is in ESOFORGE_CACHE if that is set
    Clean,
}

#[derive(Args)]
pub struct Program {
    /// The program, or - for standard input
    pub file: PathBuf,
    /// The language, where the extension does not say it
    #[arg(long, value_parser = LanguageParser)]
    pub lang: Option<Language>,
    /// How to report errors and warnings about the source
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    #[command(flatten)]
    pub passes: Passes,
}

// It stands both before and after a command's name. With clap's `global`, the passes that are named
// after it would replace those before it.
#[derive(Args, Clone)]
pub struct Passes {
    /// Compile without an optimizing pass; `all` skips every one
    #[arg(long = "skip-pass", value_name = "NAME", value_delimiter = ',')]
    pub skipped: Vec<String>,
}

impl Arguments {
    /// The command, with the options that stand before its name.
    pub fn into_command(self) -> Command {
        let mut command = self.command;
        let passes = match &mut command {
            Command::Run { program, .. }
            | Command::Explore { program, .. }
            | Command::Build { program, .. }
            | Command::Transpile { program, .. }
            | Command::Tree { program, .. } => &mut program.passes,
            Command::Check { passes, .. } => passes,
            Command::Lsp { .. } | Command::Completions { .. } | Command::Clean => return command,
        };
        passes.skipped.extend(self.passes.skipped);
        command
    }
}

impl Program {
    pub fn is_stdin(&self) -> bool {
        self.file == Path::new("-")
    }

    /// What an executable or a package is named after.
    pub fn stem(&self) -> &OsStr {
        if self.is_stdin() {
            OsStr::new("program")
        } else {
            self.file.file_stem().unwrap_or_default()
        }
    }

    /// A file in the working directory that is named after it.
    pub fn stem_with(&self, suffix: &str) -> PathBuf {
        let mut name = self.stem().to_owned();
        name.push(suffix);
        name.into()
    }
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

#[derive(Args)]
pub struct RunOptions {
    /// Use TEXT in place of standard input
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<OsString>,
    /// Stop with exit 4 after N steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop with exit 4 above SIZE, such as 512M [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = parse_size)]
    max_memory: Option<usize>,
    /// Write each call or step to standard error
    #[arg(long)]
    pub trace: bool,
    /// Redivider: start from the parser NAME
    #[arg(long, value_name = "NAME")]
    entry: Option<OsString>,
    /// Redivider: fail if input is left over
    #[arg(long)]
    whole: bool,
    /// grammar, XeReg: write the final state to standard error
    #[arg(long)]
    dump: bool,
    /// CSR: make random numbers repeatable
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
}

impl RunOptions {
    /// The same options for the executable of a program in `language`.
    pub fn forwarded(&self, language: Language) -> Result<Vec<OsString>, Failure> {
        let switch = |is_on: bool| is_on.then_some(None);
        let number = |value: Option<u64>| value.map(|value| Some(value.to_string().into()));
        let flags: [(&str, Option<Option<OsString>>); 8] = [
            ("--input", self.input.clone().map(Some)),
            ("--max-steps", number(self.max_steps)),
            ("--max-memory", number(self.max_memory.map(|bytes| bytes as u64))),
            ("--trace", switch(self.trace)),
            ("--entry", self.entry.clone().map(Some)),
            ("--whole", switch(self.whole)),
            ("--dump", switch(self.dump)),
            ("--seed", number(self.seed)),
        ];
        let mut arguments = Vec::new();
        for (flag, value) in flags.into_iter().filter_map(|(flag, given)| Some((flag, given?))) {
            let owners = Language::ALL.iter().filter(|owner| owner.flags().contains(&flag));
            let owners: Vec<String> = owners.map(Language::to_string).collect();
            if !owners.is_empty() && !language.flags().contains(&flag) {
                let owners = owners.join(" and ");
                return Err(Failure::Message(format!(
                    "{flag} is for {owners}, and this program is {language}"
                )));
            }
            arguments.extend([flag.into()].into_iter().chain(value));
        }
        Ok(arguments)
    }
}

/// Takes every spelling of a language, and offers one of each to `--help` and completions.
#[derive(Clone)]
struct LanguageParser;

impl TypedValueParser for LanguageParser {
    type Value = Language;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<Language, clap::Error> {
        StringValueParser::new()
            .try_map(|name| name.parse::<Language>())
            .parse_ref(command, argument, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Language::ALL.iter().map(|language| PossibleValue::new(language.name()))))
    }
}
