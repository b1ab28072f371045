//! How the command calls cargo. A script stands in for it, so that each build takes no time.
#![cfg(unix)]

use crate::SHOUT;
use esoforge_tests::{Outcome, Sandbox};
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// Its executables print how many builds there had been, and where cargo was started.
const COUNTING_CARGO: &str = r#"
    while [ $# -gt 0 ]; do
        case "$1" in --target) host="$2" ;; --target-dir) target="$2" ;; --manifest-path) manifest="$2" ;; esac
        shift
    done
    grep -q 'name = "memchr"' "${manifest%.toml}.lock" || exit 1
    mkdir -p "$target/$host/release"
    echo >> "$target/../../../builds"
    printf '#!/bin/sh\necho %s %s' $(wc -l < "$target/../../../builds") "$PWD" > "$target/$host/release/program""#;

fn script(sandbox: &Sandbox, name: &str, text: &str) {
    // A file that this process has written could still be open in another test's child.
    let mut writer = Command::new("sh");
    writer.args(["-c", r#"mkdir -p bin && cat > "bin/$0""#, name]).current_dir(sandbox.path());
    Outcome::of(&mut writer, format!("#!/bin/sh\n{text}\n")).success();
    fs::set_permissions(sandbox.path().join("bin").join(name), Permissions::from_mode(0o755))
        .unwrap();
}

/// `esoforge run` with the scripts on the PATH, and a cache and a cargo home in the sandbox.
fn run(sandbox: &Sandbox) -> Command {
    sandbox.write("shout.rdv", SHOUT);
    let path = format!("{}/bin:{}", sandbox.path().display(), std::env::var("PATH").unwrap());
    let mut command = sandbox.command(&["run", "shout.rdv"]);
    command.env("PATH", path).env("ESOFORGE_CACHE", "cache").env("CARGO_HOME", "home");
    command.env_remove("RUSTC");
    command
}

#[test]
fn an_executable_is_reused_until_a_setting_or_a_tool_changes() {
    let sandbox = Sandbox::default();
    script(&sandbox, "cargo", COUNTING_CARGO);
    let mut builds = 0;
    let mut expect = |more_builds: usize, variables: &[(&str, &str)]| {
        builds += more_builds;
        let output = Outcome::of(run(&sandbox).envs(variables.iter().copied()), "").success();
        assert_eq!(output, format!("{builds} /\n"), "{variables:?}");
    };
    sandbox.write(
        "home/config.toml",
        r#"include = ["a.toml", { path = "sub/b.toml", optional = true }]"#,
    );
    sandbox.write("home/a.toml", r#"include = ["config.toml"]"#);
    expect(1, &[]);
    expect(0, &[("CARGO_TARGET_DIR", "elsewhere")]);
    // The cache is inside this project.
    sandbox.write(".cargo/config.toml", "build.rustflags = ['--broken']");
    expect(0, &[]);

    sandbox.write("home/a.toml", "build.rustflags = ['--cfg=a']");
    expect(1, &[]);
    sandbox.write("home/sub/b.toml", r#"include = ["c.toml"]"#);
    expect(1, &[]);
    sandbox.write("home/sub/c.toml", "build.rustc = '../bin/configured'");
    for comment in ["", "# edited"] {
        script(&sandbox, "configured", &format!("exec rustc \"$@\" {comment}"));
        expect(1, &[]);
    }
    for variable in ["CARGO_BUILD_RUSTC", "RUSTC_WRAPPER", "CARGO_BUILD_RUSTC_WORKSPACE_WRAPPER"] {
        for comment in ["", "# edited"] {
            script(&sandbox, variable, &format!("exec rustc \"$@\" {comment}"));
            expect(1, &[(variable, &format!("bin/{variable}"))]);
            expect(0, &[(variable, &format!("bin/{variable}"))]);
        }
    }
}

#[test]
fn cargo_and_its_children_end_with_the_command() {
    for signal in ["TERM", "HUP", "KILL"] {
        let sandbox = Sandbox::default();
        // The pipe stays open for as long as either of them lives.
        script(&sandbox, "cargo", r#"exec > "${0%/bin/cargo}/pipe"; sleep 60 & wait"#);
        Outcome::of(Command::new("mkfifo").arg(sandbox.path().join("pipe")), "").success();
        let mut child = run(&sandbox).stdin(Stdio::null()).spawn().unwrap();
        let mut pipe = fs::File::open(sandbox.path().join("pipe")).unwrap();
        let start = Instant::now();
        Outcome::of(
            Command::new("sh").args(["-c", &format!("kill -s {signal} {}", child.id())]),
            "",
        )
        .success();
        assert_eq!(child.wait().unwrap().code(), None);
        std::io::copy(&mut pipe, &mut std::io::sink()).unwrap();
        assert!(start.elapsed() < Duration::from_secs(30), "{signal}");
    }
}
