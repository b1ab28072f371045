//! An editor, as far as the tests need one.

use crate::text::{list, whole, without_caret};
use esoforge_tests::{Sandbox, esoforge};
use serde_json::{Value, json};
use std::collections::HashMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

/// A server that does not answer fails its test, and does not hold it up for ever.
const LONGEST_WAIT: Duration = Duration::from_secs(120);

pub struct Client {
    pub sandbox: Sandbox,
    pub capabilities: Value,
    /// The notifications other than diagnostics.
    pub messages: Vec<Value>,
    server: Child,
    input: Option<ChildStdin>,
    output: Receiver<Value>,
    diagnostics: HashMap<String, Value>,
    last_id: u64,
}

/// An open file.
pub struct File {
    pub uri: String,
    pub text: String,
    pub caret: Value,
}

impl Client {
    /// Before `initialize`.
    pub fn spawn() -> Self {
        let sandbox = Sandbox::default();
        let mut command = esoforge();
        // With no cargo to be found, it could not build anything.
        command
            .arg("lsp")
            .env("PATH", "")
            .env_remove("CARGO")
            .env("ESOFORGE_CACHE", sandbox.path().join("cache"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let mut reader = BufReader::new(server.stdout.take().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while reader.read_line(&mut header).unwrap() > 0 {
                let mut body =
                    vec![0; 2 + header["Content-Length:".len()..].trim().parse::<usize>().unwrap()];
                reader.read_exact(&mut body).unwrap();
                let _ = sender.send(serde_json::from_slice(&body).unwrap());
                header.clear();
            }
        });
        let input = server.stdin.take();
        Client {
            sandbox,
            capabilities: Value::Null,
            messages: Vec::new(),
            server,
            input,
            output,
            diagnostics: HashMap::new(),
            last_id: 0,
        }
    }

    pub fn start() -> Self {
        Client::offering(json!({ "textDocument": {
            "hover": { "contentFormat": ["markdown"] },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        }}))
    }

    pub fn offering(capabilities: Value) -> Self {
        let mut client = Client::spawn();
        client.capabilities = client
            .request("initialize", json!({ "capabilities": capabilities }))
            .unwrap()["capabilities"]
            .take();
        client.notify("initialized", json!({}));
        client
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub fn send(&mut self, body: impl ToString) {
        let body = body.to_string();
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub fn notify(&mut self, method: &str, parameters: Value) {
        self.send(json!({ "jsonrpc": "2.0", "method": method, "params": parameters }));
    }

    /// The next message that is no notification.
    pub fn response(&mut self) -> Value {
        loop {
            let mut message = self.output.recv_timeout(LONGEST_WAIT).expect("the server answers");
            match message["method"].as_str() {
                None => return message,
                Some("textDocument/publishDiagnostics") => {
                    let uri = message["params"]["uri"].as_str().unwrap().to_owned();
                    self.diagnostics.insert(uri, message["params"]["diagnostics"].take());
                }
                Some(_) => self.messages.push(message),
            }
        }
    }

    pub fn request(&mut self, method: &str, parameters: Value) -> Result<Value, Value> {
        self.last_id += 1;
        self.send(
            json!({ "jsonrpc": "2.0", "id": self.last_id, "method": method, "params": parameters }),
        );
        let mut response = self.response();
        assert_eq!(response["id"], self.last_id, "{response}");
        if response["error"].is_null() {
            Ok(response["result"].take())
        } else {
            Err(response["error"].take())
        }
    }

    /// Waits until the server has dealt with all that it has been sent.
    pub fn catch_up(&mut self) {
        self.request("esoforge/none", Value::Null).unwrap_err();
    }

    /// Encoded as VS Code does it. The sandbox has a space and an accent in its name.
    pub fn uri(&self, name: &str) -> String {
        let path = self.sandbox.path().canonicalize().unwrap().join(name);
        let encode = |&byte: &u8| match byte {
            b'/' | b'.' | b'-' | b'_' | b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' => {
                char::from(byte).to_string()
            }
            _ => format!("%{byte:02X}"),
        };
        format!(
            "file://{}",
            path.to_str().unwrap().as_bytes().iter().map(encode).collect::<String>()
        )
    }

    /// It is not written to disk. `marked` may have a caret.
    pub fn open(&mut self, name: &str, marked: &str) -> File {
        self.open_uri(self.uri(name), "", marked)
    }

    pub fn open_uri(&mut self, uri: String, language: &str, marked: &str) -> File {
        let (text, caret) = without_caret(marked);
        let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        File { uri, text, caret }
    }

    pub fn change(&mut self, file: &mut File, marked: &str) {
        (file.text, file.caret) = without_caret(marked);
        let document = json!({ "uri": file.uri, "version": self.last_id + 2 });
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": [{ "text": file.text }] }),
        );
    }

    pub fn close(&mut self, file: &File) {
        self.notify("textDocument/didClose", json!({ "textDocument": { "uri": file.uri } }));
    }

    /// Those that were published last. Null if none ever were.
    pub fn diagnostics(&mut self, uri: &str) -> Value {
        self.catch_up();
        self.diagnostics.get(uri).cloned().unwrap_or_default()
    }

    /// The first line of each.
    pub fn problems(&mut self, uri: &str) -> Vec<String> {
        let first_line =
            |each: &Value| each["message"].as_str().unwrap().lines().next().unwrap().to_owned();
        list(&self.diagnostics(uri)).iter().map(first_line).collect()
    }

    /// A request about the caret, or about all of the file.
    pub fn ask_with(
        &mut self,
        feature: &str,
        file: &File,
        mut parameters: Value,
    ) -> Result<Value, Value> {
        parameters["textDocument"] = json!({ "uri": file.uri });
        parameters["position"] = file.caret.clone();
        if parameters["range"].is_null() {
            parameters["range"] = whole(&file.text);
        }
        self.request(&format!("textDocument/{feature}"), parameters)
    }

    pub fn ask(&mut self, feature: &str, file: &File) -> Value {
        let context = json!({ "includeDeclaration": true, "diagnostics": [], "triggerKind": 1 });
        let answer = self.ask_with(feature, file, json!({ "context": context }));
        answer.unwrap_or_else(|error| {
            panic!("{feature} at {} in {:?}: {error}", file.caret, file.text)
        })
    }

    /// The edits by URI, or why there are none.
    pub fn rename(&mut self, file: &File, name: &str) -> Result<Value, String> {
        match self.ask_with("rename", file, json!({ "newName": name })) {
            Ok(mut edit) => Ok(edit["changes"].take()),
            Err(error) if error["code"] == -32803 => Err(error["message"].as_str().unwrap().into()),
            Err(error) => panic!("{error}, for {name:?} at {} in {:?}", file.caret, file.text),
        }
    }

    /// Closes its input, and gives its exit code.
    pub fn wait(&mut self) -> Option<i32> {
        self.input = None;
        self.server.wait().unwrap().code()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        self.wait();
    }
}
