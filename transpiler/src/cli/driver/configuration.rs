//! The user's settings for cargo, as far as they change what it builds.

use std::collections::BTreeMap;
use std::env::{self, consts::EXE_SUFFIX};
use std::ffi::OsString;
use std::fs;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};
use toml::{Table, Value};

/// The programs that cargo compiles with: the key of each under `[build]`, and its variable.
const TOOLS: [(&str, &str); 3] = [
    ("rustc", "RUSTC"),
    ("rustc-wrapper", "RUSTC_WRAPPER"),
    ("rustc-workspace-wrapper", "RUSTC_WORKSPACE_WRAPPER"),
];

pub struct Configuration {
    /// The compiler that cargo will call, if there is one.
    pub rustc: Option<PathBuf>,
    /// A text that changes whenever the settings or the tools do.
    pub summary: String,
}

struct File {
    path: PathBuf,
    settings: Table,
}

impl Configuration {
    pub fn read() -> Self {
        let files = files();
        let [rustc, wrappers @ ..] =
            TOOLS.map(|(key, variable)| chosen_tool(key, variable, &files));
        let rustc = locate(rustc.unwrap_or_else(|| "rustc".into()));
        let wrappers = wrappers.into_iter().flatten().filter_map(locate);
        let tools: Vec<String> = wrappers.chain(rustc.clone()).map(|tool| stamp(&tool)).collect();
        let variables: BTreeMap<OsString, OsString> =
            env::vars_os().filter(|(name, _)| name.to_str().is_some_and(changes_a_build)).collect();
        let settings: Vec<&Table> = files.iter().map(|file| &file.settings).collect();
        Configuration { rustc, summary: format!("{tools:?} {variables:?} {settings:?}") }
    }
}

/// Where cargo and rustc are started. They and rustup take settings from each folder above that
/// one, and the user or the cache may be inside any project.
pub fn neutral_folder() -> PathBuf {
    path::absolute("/").unwrap_or_else(|_| "/".into())
}

/// A call of cargo or rustc. It gets no standard input, which is the program's.
pub fn command(program: &Path) -> Command {
    let mut command = Command::new(program);
    command.current_dir(neutral_folder()).stdin(Stdio::null());
    // A relative path means one from where the user is.
    command.envs(chosen_cargo_home().map(|home| ("CARGO_HOME", home)));
    for (_, variable) in TOOLS {
        command.envs(tool_in_environment(variable).map(|tool| (variable, tool)));
    }
    command
}

/// A text that changes when the file at `path` is replaced.
pub fn stamp(path: &Path) -> String {
    let state = fs::metadata(path).ok().map(|metadata| (metadata.len(), metadata.modified().ok()));
    format!("{path:?} {state:?}")
}

fn changes_a_build(variable: &str) -> bool {
    let groups = ["CARGO_PROFILE_RELEASE_", "CARGO_TARGET_", "CARGO_HOST_", "CARGO_UNSTABLE_"];
    let is_in_group = groups.iter().any(|group| variable.starts_with(group));
    (is_in_group && variable != "CARGO_TARGET_DIR" && variable != "CARGO_TARGET_TMPDIR")
        || variable.ends_with("RUSTFLAGS")
        || variable == "RUSTC_BOOTSTRAP"
}

fn chosen_cargo_home() -> Option<PathBuf> {
    path::absolute(env::var_os("CARGO_HOME")?).ok()
}

/// Cargo's configuration files, the one that counts most first.
fn files() -> Vec<File> {
    let mut files = Vec::new();
    let cargo_home = chosen_cargo_home().or_else(|| Some(dirs::home_dir()?.join(".cargo")));
    for home in [neutral_folder().join(".cargo")].into_iter().chain(cargo_home) {
        for name in ["config", "config.toml"] {
            add_with_includes(home.join(name), &mut files);
        }
    }
    files
}

/// A file that cannot be read is left for cargo to complain about.
fn add_with_includes(path: PathBuf, files: &mut Vec<File>) {
    let is_known = |file: &File| file.path.canonicalize().ok() == path.canonicalize().ok();
    let settings = fs::read_to_string(&path).ok().and_then(|text| text.parse::<Table>().ok());
    let Some(settings) = settings.filter(|_| !files.iter().any(is_known)) else { return };
    let entries = match settings.get("include") {
        Some(Value::Array(entries)) => &entries[..],
        Some(only) => std::slice::from_ref(only),
        None => &[],
    };
    let names = entries.iter().filter_map(|entry| entry.get("path").unwrap_or(entry).as_str());
    let includes: Vec<PathBuf> = names.map(|name| path.with_file_name("").join(name)).collect();
    files.push(File { path, settings });
    // A later include outranks an earlier one.
    for include in includes.into_iter().rev() {
        add_with_includes(include, files);
    }
}

fn chosen_tool(key: &str, variable: &str, files: &[File]) -> Option<PathBuf> {
    let configured = |file: &File| {
        let tool = Path::new(file.settings.get("build")?.get(key)?.as_str()?);
        // A path in a file is relative to the folder above the file's own.
        Some(if is_bare_name(tool) {
            tool.into()
        } else {
            file.path.ancestors().nth(2)?.join(tool)
        })
    };
    tool_in_environment(variable).or_else(|| files.iter().find_map(configured))
}

fn tool_in_environment(variable: &str) -> Option<PathBuf> {
    let tool = env::var_os(variable).or_else(|| env::var_os(format!("CARGO_BUILD_{variable}")))?;
    let tool = PathBuf::from(tool);
    if is_bare_name(&tool) { Some(tool) } else { path::absolute(tool).ok() }
}

fn is_bare_name(tool: &Path) -> bool {
    tool.components().count() <= 1
}

/// The file of `tool`. One that has only a name is looked for on the PATH.
fn locate(tool: PathBuf) -> Option<PathBuf> {
    if !is_bare_name(&tool) {
        return Some(tool);
    }
    let mut with_suffix = tool.clone().into_os_string();
    with_suffix.push(EXE_SUFFIX);
    let folders = env::var_os("PATH")?;
    let mut candidates = env::split_paths(&folders)
        .flat_map(|folder| [folder.join(&with_suffix), folder.join(&tool)]);
    path::absolute(candidates.find(|path| path.is_file())?).ok()
}
