//! The `esoforge` command.

mod arguments;
mod commands;
mod driver;
mod explore;
mod export;
mod failure;
mod files;
mod lsp;
mod messages;
mod project;

use arguments::{Arguments, Command};
use clap::Parser;
use failure::{Failure, WRONG_CALL};
use std::process::ExitCode;

fn main() -> ExitCode {
    esoforge_compiler::on_roomy_thread(obey)
}

fn obey() -> ExitCode {
    let result = match Arguments::parse().into_command() {
        Command::Run { program, options } => commands::run(&program, &options),
        Command::Explore { program, output, keep, options } => {
            commands::explore(&program, output, keep, &options)
        }
        Command::Build { program, output, trace } => commands::build(&program, output, trace),
        Command::Transpile { program, output, folder, trace } => {
            commands::transpile(&program, output.as_deref(), folder.as_deref(), trace)
        }
        Command::Check { files, lang, message_format, passes } => {
            commands::check(files, lang, message_format, &passes)
        }
        Command::Tree { program, after } => commands::tree(&program, after.as_deref()),
        Command::Lsp { .. } => lsp::serve(),
        Command::Completions { shell } => commands::completions(shell),
        Command::Clean => driver::clean(),
    };
    result.map_or_else(report, |()| ExitCode::SUCCESS)
}

fn report(failure: Failure) -> ExitCode {
    match failure {
        Failure::Message(message) => {
            messages::error(&message);
            ExitCode::from(WRONG_CALL)
        }
        Failure::Exit(code) => ExitCode::from(code),
    }
}
