//! What is left in the process after a run. Each host here has a process to itself.

use esoforge::{Language, Transpiler};
use esoforge_tests::Batch;

const PANICKING_HOST: &str = r#"
struct Broken;
impl std::io::Write for Broken {
    fn write(&mut self, _: &[u8]) -> std::io::Result<usize> { std::panic::resume_unwind(Box::new(())) }
    fn flush(&mut self) -> std::io::Result<()> { Ok(()) }
}
fn mebibytes(name: &str) -> usize {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find(|line| line.starts_with(name)).unwrap();
    line.split_whitespace().nth(1).unwrap().parse::<usize>().unwrap() >> 10
}
fn host() {
    let options = esoforge_runtime::Options::new();
    let run = || program_0::run_with(&mut &[b'('; 1_000_000][..], &mut Broken, &options);
    assert!(std::panic::catch_unwind(run).is_err());
    assert!(mebibytes("VmHWM") > 100 && mebibytes("VmRSS") < 20, "{}", mebibytes("VmRSS"));

    let text = "a".repeat(6 << 20);
    for _ in 0..3 {
        assert_eq!(program_1::run(&text).unwrap().len(), text.len() + 1);
    }
    let kept = program_1::run(&text).unwrap();
    let mappings = std::fs::read_to_string("/proc/self/smaps").unwrap();
    assert!(!mappings.lines().any(|line| line.starts_with("VmFlags") && line.contains(" hg")));
    drop(kept);
}"#;

#[test]
#[cfg(target_os = "linux")]
fn no_stack_stays_resident_and_no_memory_stays_flagged() {
    let mut batch = Batch::new("guest_process");
    batch.add(Language::Redivider, r#"main: /\(/ + main + "!" | ""."#);
    batch.add(Language::Redivider, r#"main: /a*/ + "!"."#);
    batch.host(PANICKING_HOST);
    batch.build().run_host().success();
}

const TRACING_HOST: &str = r#"
fn traced(output: &mut dyn std::io::Write) {
    let options = esoforge_runtime::Options::new().trace(true);
    program_0::run_with(&mut std::io::empty(), output, &options).unwrap();
}
struct Tracing;
impl std::io::Write for Tracing {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> { traced(&mut std::io::sink()); Ok(bytes.len()) }
    fn flush(&mut self) -> std::io::Result<()> { Ok(()) }
}
fn host() { traced(&mut Tracing) }"#;

#[test]
fn each_trace_has_its_own_depth() {
    let source = "#include std\nask() = (print(1); readline(stdin); nil); ask()";
    let module = Transpiler::new(Language::Csr).trace(true).transpile(source).unwrap();
    let mut batch = Batch::new("guest_traces");
    batch.add_module(Language::Csr, &module);
    batch.host(TRACING_HOST);
    assert_eq!(batch.build().run_host().stderr, "ask()  [source:2]\n".repeat(2));
}
