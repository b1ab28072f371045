//! The server's life, its ways to count, and what it does with malformed messages.

use crate::client::Client;
use crate::text::{list, marked};
use serde_json::{Value, json};

fn code(answer: Result<Value, Value>) -> Value {
    answer.unwrap_err()["code"].take()
}

fn assert_still_works(client: &mut Client) {
    let file = client.open("alive.rdv", "main: missing.");
    assert_eq!(client.problems(&file.uri), ["there is no parser or variable `missing`"]);
}

#[test]
fn it_goes_from_initialize_to_exit() {
    let mut client = Client::spawn();
    assert_eq!(code(client.request("textDocument/hover", json!({}))), -32002);
    let greeting = client.request("initialize", json!({ "capabilities": {} })).unwrap();
    assert_eq!(greeting["serverInfo"]["name"], "esoforge");
    assert_eq!(code(client.request("initialize", json!({}))), -32600);
    assert_still_works(&mut client);
    assert_eq!(client.request("shutdown", Value::Null), Ok(Value::Null));
    assert_eq!(code(client.request("textDocument/hover", json!({}))), -32600);
    client.notify("exit", Value::Null);
    assert_eq!(client.wait(), Some(0));
    assert_eq!(std::fs::read_dir(client.sandbox.path()).unwrap().count(), 0, "it has made a cache");
}

#[test]
fn it_ends_with_1_if_the_editor_just_leaves() {
    assert_eq!(Client::start().wait(), Some(1));
}

#[test]
fn a_malformed_message_gets_one_error() {
    let mut client = Client::start();
    let framed =
        |body: &[u8]| [format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat();
    let long_line = format!("Content-Length: 99999999999999\r\n\r\n{}", "x".repeat(100_000));
    let cases = [
        (framed(b"{not json"), -32700),
        (framed(b""), -32700),
        (framed(b"\"\xff\xfe\""), -32700),
        (framed("[".repeat(100_000).as_bytes()), -32700),
        (framed(b"[1, 2]"), -32600),
        (framed(br#"{"id": 1.5, "method": "shutdown"}"#), -32600),
        (framed(br#"{"id": 7, "method": 7}"#), -32600),
        (b"Content-Length: many\r\n\r\n{}".to_vec(), -32700),
        (b"Content-Type: text/plain\r\n\r\n{}".to_vec(), -32700),
        (b"GET / HTTP/1.1\r\n".to_vec(), -32700),
        (long_line.into_bytes(), -32700),
    ];
    for (bytes, code) in cases {
        client.send_bytes(&bytes);
        assert_eq!(
            client.response()["error"]["code"],
            code,
            "{:.40}",
            String::from_utf8_lossy(&bytes)
        );
        assert_still_works(&mut client);
    }
}

#[test]
fn wrong_parameters_get_an_error() {
    let mut client = Client::start();
    assert_eq!(code(client.request("textDocument/formatting", json!({}))), -32601);
    assert_eq!(code(client.request("textDocument/hover", json!({ "position": 3 }))), -32602);
    let unopened = json!({ "textDocument": { "uri": client.uri("no.rdv") } });
    assert_eq!(code(client.request("textDocument/documentSymbol", unopened)), -32602);

    client.notify("$/cancelRequest", json!({ "id": 1 }));
    client.notify("textDocument/didOpen", json!({ "textDocument": 5 }));
    assert_still_works(&mut client);
    let [message] = &client.messages[..] else { panic!("{:?}", client.messages) };
    assert!(message["params"]["message"].as_str().unwrap().contains("didOpen"), "{message}");
}

#[test]
fn a_position_outside_the_text_is_its_end() {
    let mut client = Client::start();
    let mut file = client.open("a.rdv", "a: /a/.\nb: a");
    for caret in
        [json!({ "line": 1, "character": 99 }), json!({ "line": u32::MAX, "character": u32::MAX })]
    {
        file.caret = caret;
        assert_eq!(marked(&file.text, &client.ask("definition", &file)), "«a»: /a/.\nb: a");
    }
}

#[test]
fn an_oversized_file_gets_an_error() {
    let mut client = Client::start();
    let mut file = client.open("large.gram", &"a = b\n".repeat(200_000));
    assert_eq!(
        client.problems(&file.uri),
        ["the program is larger than the limit of 1 MiB, includes counted"]
    );
    assert_eq!(client.ask("semanticTokens/full", &file)["data"], json!([]));
    client.change(&mut file, "a = b\n. b");
    assert_eq!(client.diagnostics(&file.uri), json!([]));
}

#[test]
fn columns_are_utf16_unless_the_editor_offers_otherwise() {
    let offers = [
        (json!([]), "utf-16", 14),
        (json!(["utf-7", "utf-8"]), "utf-8", 17),
        (json!(["utf-32", "utf-16"]), "utf-32", 13),
    ];
    for (offer, chosen, column) in offers {
        let mut client = Client::offering(json!({ "general": { "positionEncodings": offer } }));
        assert_eq!(client.capabilities["positionEncoding"], chosen);
        let mut file = client.open("a.rdv", "b: /b/.\nmain: \"😀é\" + b + c.");
        let start = client.diagnostics(&file.uri)[0]["range"]["start"].take();
        assert_eq!(start, json!({ "line": 1, "character": column + 4 }), "{chosen}");
        file.caret = json!({ "line": 1, "character": column });
        assert_eq!(
            client.ask("definition", &file)[0]["range"]["end"],
            json!({ "line": 0, "character": 1 })
        );
    }
}

#[test]
fn line_ends_a_mark_and_an_interpreter_line_move_nothing() {
    let mut client = Client::start();
    for start in ["", "\u{feff}", "#!/bin/x\r\n", "\u{feff}#!/bin/x\r\n"] {
        let file =
            client.open("a.rdv", &format!("{start}word: /a/.\r\n\r\nmain: wo‸rd + word.\r\n"));
        let expected = format!("{start}«word»: /a/.\r\n\r\nmain: «word» + «word».\r\n");
        assert_eq!(marked(&file.text, &client.ask("references", &file)), expected);
    }
}

#[test]
fn a_text_that_is_no_file_goes_by_the_editors_language() {
    let mut client = Client::start();
    let file = client.open_uri("untitled:Untitled-1".into(), "xereg", "_a");
    assert_eq!(client.problems(&file.uri), ["no group has the letter `a`"]);
    let other = client.open_uri("untitled:Untitled-2".into(), "cobol", "_a");
    assert!(list(&client.ask("documentSymbol", &other)).is_empty());
}
