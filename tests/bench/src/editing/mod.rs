//! How long an editor waits for the language server.

mod programs;

use crate::{Result, Setup, measure, verdict};
use programs::Program;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{ChildStdin, ChildStdout, Command, Stdio};
use std::time::Instant;

const MOST_SECONDS: f64 = 0.05;
const ROUNDS: usize = 11;
const REQUESTS: [&str; 9] = [
    "semanticTokens/full",
    "hover",
    "definition",
    "references",
    "documentSymbol",
    "completion",
    "rename",
    "codeAction",
    "inlayHint",
];

struct Server {
    input: ChildStdin,
    output: BufReader<ChildStdout>,
}

pub fn run(setup: &Setup) -> Result<()> {
    println!(
        "\n| 1,000 lines of | size | from a change to its diagnostics | the slowest request | at most 50 ms |"
    );
    println!("| --- | --: | --: | --- | --- |");
    let mut process =
        Command::new(&setup.cli).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let input = process.stdin.take().ok_or("the server has no input")?;
    let output = BufReader::new(process.stdout.take().ok_or("the server has no output")?);
    let mut server = Server { input, output };
    let nests = json!({ "textDocument": { "documentSymbol": { "hierarchicalDocumentSymbolSupport": true } } });
    server.exchange(
        &json!({ "id": 0, "method": "initialize", "params": { "capabilities": nests } }),
    )?;
    for program in programs::all() {
        row(&program, &mut server)?;
    }
    drop(server);
    process.wait()?;
    Ok(())
}

fn row(program: &Program, server: &mut Server) -> Result<()> {
    let Program { extension, text, name, new_name } = program;
    let uri = format!("untitled:program.{extension}");
    let document = json!({ "uri": uri, "languageId": extension, "version": 0, "text": text });
    let (_, opened) = server.exchange(
        &json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
    )?;
    if opened["params"]["diagnostics"] != json!([]) {
        return Err(format!("the program is not clean: {opened}").into());
    }
    let document = json!({ "uri": uri, "version": 1 });
    let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
    let checking =
        server.median(&json!({ "method": "textDocument/didChange", "params": change }))?;

    let last_line = text.lines().last().unwrap_or_default();
    let before_name = last_line.split(name).next().unwrap_or_default();
    let caret = json!({ "line": text.lines().count() - 1, "character": before_name.encode_utf16().count() });
    let parameters = json!({
        "textDocument": document,
        "position": caret,
        "range": { "start": { "line": 0, "character": 0 }, "end": caret },
        "newName": new_name,
        "context": { "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 },
    });
    let mut slowest = (0.0, "");
    for request in REQUESTS {
        let seconds = server.median(
            &json!({ "id": 1, "method": format!("textDocument/{request}"), "params": parameters }),
        )?;
        if seconds > slowest.0 {
            slowest = (seconds, request);
        }
    }
    let (seconds, request) = slowest;
    println!(
        "| `.{extension}` | {} kB | {} | {}, `{request}` | {} |",
        text.len() / 1000,
        measure::time(checking),
        measure::time(seconds),
        verdict(checking.max(seconds) <= MOST_SECONDS)
    );
    Ok(())
}

impl Server {
    fn median(&mut self, message: &Value) -> Result<f64> {
        let mut times = Vec::new();
        for _ in 0..ROUNDS {
            times.push(self.exchange(message)?.0);
        }
        times.sort_by(f64::total_cmp);
        Ok(times[ROUNDS / 2])
    }

    /// The seconds from sending `message` to having read the server's next one, and that.
    fn exchange(&mut self, message: &Value) -> Result<(f64, Value)> {
        let body = message.to_string();
        let framed = format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let start = Instant::now();
        self.input.write_all(framed.as_bytes())?;
        let mut header = String::new();
        self.output.read_line(&mut header)?;
        let length: usize = header.trim_start_matches("Content-Length:").trim().parse()?;
        let mut answer = vec![0; "\r\n".len() + length];
        self.output.read_exact(&mut answer)?;
        let seconds = start.elapsed().as_secs_f64();
        let answer: Value = serde_json::from_slice(&answer)?;
        if answer["error"].is_null() {
            Ok((seconds, answer))
        } else {
            Err(answer.to_string().into())
        }
    }
}
