//! What each subcommand does.

use crate::arguments::{Arguments, MessageFormat, Passes, Program, RunOptions};
use crate::explore::{Recording, page, usual_path};
use crate::failure::{Failure, REJECTED, WRONG_CALL};
use crate::project::Purpose;
use crate::{driver, export, files, messages};
use clap::CommandFactory;
use esoforge::{Diagnostic, Language, Module, Source, Transpiler};
use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::{fs, process};

pub fn run(program: &Program, options: &RunOptions) -> Result<(), Failure> {
    let (module, language) = compile(program, options.trace, Channel::Stderr)?;
    let arguments = options.forwarded(language)?;
    let executable = driver::executable(&module, language, Purpose::Run)?;
    hand_over(process::Command::new(&executable).args(arguments))
        .map_err(Failure::io("run", &executable))?
}

/// The program takes this process's place, so that signals and the exit status are its own.
#[cfg(unix)]
fn hand_over(command: &mut process::Command) -> std::io::Result<Result<(), Failure>> {
    Err(std::os::unix::process::CommandExt::exec(command))
}

#[cfg(not(unix))]
fn hand_over(command: &mut process::Command) -> std::io::Result<Result<(), Failure>> {
    let code = command.status()?.code().and_then(|code| u8::try_from(code).ok());
    Ok(Err(Failure::Exit(code.unwrap_or(1))))
}

pub fn explore(
    program: &Program,
    output: Option<PathBuf>,
    kept_steps: usize,
    options: &RunOptions,
) -> Result<(), Failure> {
    let (source, language) = open(program)?;
    let transpiler = transpiler(program, language).explore();
    let module = transpile_aloud(program, &transpiler, source.clone(), Channel::Stderr)?;
    let arguments = options.forwarded(language)?;
    let output = output.map_or_else(|| usual_path(program), Ok)?;
    files::refuse_overwriting(&output, &sources(program, &module))?;
    let executable = driver::executable(&module, language, Purpose::Record)?;
    let recording = Recording::of(&executable, kept_steps, &arguments)?;
    let page = page(source, language, &module, &recording)?;
    if output == Path::new("-") {
        return messages::output(page.as_bytes());
    }
    files::write(&output, page.as_bytes())?;
    messages::status("Wrote", &format!("{}: {}", output.display(), recording.summary()));
    Ok(())
}

pub fn build(program: &Program, output: Option<PathBuf>, trace: bool) -> Result<(), Failure> {
    let (module, language) = compile(program, trace, Channel::Stdout)?;
    let output = output.unwrap_or_else(|| program.stem_with(EXE_SUFFIX));
    files::refuse_overwriting(&output, &sources(program, &module))?;
    let executable = driver::executable(&module, language, Purpose::Run)?;
    let bytes = fs::read(&executable).map_err(Failure::io("read", &executable))?;
    files::write_executable(&output, &bytes)
}

pub fn transpile(
    program: &Program,
    output: Option<&Path>,
    folder: Option<&Path>,
    trace: bool,
) -> Result<(), Failure> {
    let output = output.filter(|&path| path != Path::new("-"));
    let channel = if output.or(folder).is_some() { Channel::Stdout } else { Channel::Stderr };
    let (module, language) = compile(program, trace, channel)?;
    match (output, folder) {
        (_, Some(folder)) => export::write(folder, program.stem(), &module, language),
        (Some(output), None) => {
            files::refuse_overwriting(output, &sources(program, &module))?;
            files::write(output, module.text().as_bytes())
        }
        (None, None) => messages::output(module.text().as_bytes()),
    }
}

pub fn check(
    files: Vec<PathBuf>,
    lang: Option<Language>,
    message_format: MessageFormat,
    passes: &Passes,
) -> Result<(), Failure> {
    let mut codes = Vec::new();
    for file in files {
        let program = Program { file, lang, message_format, passes: passes.clone() };
        match check_one(&program) {
            Ok(()) => {}
            Err(Failure::Exit(code)) => codes.push(code),
            Err(Failure::Message(message)) => {
                match message_format {
                    MessageFormat::Human => messages::error(&message),
                    MessageFormat::Json => Channel::Stdout
                        .write(&messages::file_error_json(&program.file, &message))?,
                }
                codes.push(WRONG_CALL);
            }
        }
    }
    // A file that could not be checked at all outweighs one that was rejected.
    codes.into_iter().min().map_or(Ok(()), |code| Err(Failure::Exit(code)))
}

fn check_one(program: &Program) -> Result<(), Failure> {
    let (source, language) = open(program)?;
    let warnings = transpiler(program, language).check(source);
    let warnings = warnings.map_err(|error| reject(program, &error, Channel::Stdout))?;
    show(program, &warnings, Channel::Stdout)
}

pub fn tree(program: &Program, after: Option<&str>) -> Result<(), Failure> {
    let (source, language) = open(program)?;
    let transpiler = transpiler(program, language);
    let tree = match after {
        Some(pass) => transpiler.tree_after(source, pass),
        None => transpiler.tree(source),
    };
    let tree = tree.map_err(|error| reject(program, &error, Channel::Stderr))?;
    messages::output(format!("{}\n", tree.trim_end_matches('\n')).as_bytes())
}

pub fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    // `generate` panics if it cannot write, so it gets a buffer.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "esoforge", &mut script);
    messages::output(&script)
}

fn open(program: &Program) -> Result<(Source, Language), Failure> {
    let unreadable = |error: esoforge::Error| Failure::Message(error.to_string());
    if program.is_stdin() {
        let message = "a program on standard input has no extension; name its language with --lang";
        let language = program.lang.ok_or_else(|| Failure::Message(message.into()))?;
        return Ok((Source::read_stdin().map_err(unreadable)?, language));
    }
    let source = Source::read(&program.file).map_err(unreadable)?;
    let language = (program.lang.map_or_else(|| Language::of_file(&program.file), Ok))
        .map_err(|error| Failure::Message(format!("{error}, or pass --lang")))?;
    Ok((source, language))
}

/// The files that `module` was made from. Standard input may have been one.
fn sources(program: &Program, module: &Module) -> Vec<PathBuf> {
    let stdin =
        Some(PathBuf::from("/dev/stdin")).filter(|path| program.is_stdin() && path.is_file());
    module.files().iter().cloned().chain(stdin).collect()
}

fn transpiler(program: &Program, language: Language) -> Transpiler {
    program.passes.skipped.iter().fold(Transpiler::new(language), Transpiler::skip_pass)
}

fn compile(
    program: &Program,
    trace: bool,
    channel: Channel,
) -> Result<(Module, Language), Failure> {
    let (source, language) = open(program)?;
    let transpiler = transpiler(program, language).trace(trace);
    Ok((transpile_aloud(program, &transpiler, source, channel)?, language))
}

/// Transpiles the program, and shows its errors and warnings.
fn transpile_aloud(
    program: &Program,
    transpiler: &Transpiler,
    source: Source,
    channel: Channel,
) -> Result<Module, Failure> {
    let module = transpiler.transpile(source).map_err(|error| reject(program, &error, channel))?;
    show(program, module.warnings(), channel)?;
    Ok(module)
}

fn reject(program: &Program, error: &esoforge::Error, channel: Channel) -> Failure {
    if error.diagnostics().is_empty() {
        return Failure::Message(error.to_string());
    }
    show(program, error.diagnostics(), channel).err().unwrap_or(Failure::Exit(REJECTED))
}

fn show(program: &Program, diagnostics: &[Diagnostic], channel: Channel) -> Result<(), Failure> {
    for diagnostic in diagnostics {
        match program.message_format {
            MessageFormat::Human => messages::line(&format!("{}\n", diagnostic.colored())),
            MessageFormat::Json => channel.write(&messages::diagnostic_json(diagnostic))?,
        }
    }
    Ok(())
}

/// Where JSON messages go: to standard output, as cargo's do, unless the command's result goes there.
#[derive(Clone, Copy)]
enum Channel {
    Stdout,
    Stderr,
}

impl Channel {
    fn write(self, object: &serde_json::Value) -> Result<(), Failure> {
        match self {
            Channel::Stdout => messages::output(format!("{object}\n").as_bytes())?,
            Channel::Stderr => messages::line(&object.to_string()),
        }
        Ok(())
    }
}
