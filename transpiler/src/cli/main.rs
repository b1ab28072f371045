//! The `esoforge` command.

mod arguments;
mod commands;
mod driver;
mod export;
mod failure;
mod files;
mod messages;
mod project;

use arguments::{Arguments, Command};
use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    esoforge::on_roomy_thread(obey)
}

fn obey() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Run { program, options } => commands::run(&program, &options),
        Command::Build { program, output, trace } => commands::build(&program, output, trace),
        Command::Transpile { program, output, folder, trace } => {
            commands::transpile(&program, output.as_deref(), folder.as_deref(), trace)
        }
        Command::Check { files, lang, message_format } => {
            commands::check(files, lang, message_format)
        }
        Command::Tree { program } => commands::tree(&program),
        Command::Completions { shell } => commands::completions(shell),
        Command::Clean => driver::clean(),
    };
    result.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}
