//! Programs of several files, saved or not.

use crate::client::Client;
use crate::text::{edited, list};
use serde_json::json;

const MAIN: &str = "#include std\n#include \"parts/lib ü.csr\"\n‸twice(2)";
const LIBRARY: &str = "twice(n) = n * 2;";

#[test]
fn the_open_text_of_an_include_counts_and_then_the_saved_one() {
    let mut client = Client::start();
    client.sandbox.write("parts/lib ü.csr", LIBRARY);
    let main = client.open("main.csr", MAIN);
    assert_eq!(client.diagnostics(&main.uri), json!([]));
    assert_eq!(client.ask("definition", &main)[0]["uri"], client.uri("parts/lib ü.csr"));

    let mut library = client.open("parts/lib ü.csr", LIBRARY);
    assert_eq!(client.diagnostics(&library.uri), json!([]), "alone it would lack `std`");
    client.change(&mut library, "double(n) = n * 2;");
    assert_eq!(client.problems(&main.uri), ["`twice` is read and never assigned"]);
    client.close(&library);
    assert_eq!(client.diagnostics(&main.uri), json!([]));
}

#[test]
fn an_include_need_never_have_been_saved() {
    let mut client = Client::start();
    let main = client.open("main.csr", MAIN);
    let [missing] = &client.problems(&main.uri)[..] else { panic!("there is not just one error") };
    assert!(missing.starts_with("cannot read"), "{missing}");
    client.open("parts/../parts/lib ü.csr", &format!("#include \"../main.csr\"\n{LIBRARY}"));
    assert_eq!(client.diagnostics(&main.uri), json!([]));
}

#[test]
fn an_error_in_a_closed_include_is_shown_there_until_it_is_mended() {
    let mut client = Client::start();
    client.sandbox.write("parts/lib ü.csr", "twice(n) = n * ;");
    client.open("main.csr", MAIN);
    let library = client.uri("parts/lib ü.csr");
    assert_eq!(client.problems(&library), ["`*` has no operand on its right"]);
    client.sandbox.write("parts/lib ü.csr", LIBRARY);
    client.notify(
        "workspace/didChangeWatchedFiles",
        json!({ "changes": [{ "uri": library, "type": 2 }] }),
    );
    assert_eq!(client.diagnostics(&library), json!([]));
}

#[test]
fn a_rename_reaches_each_program_that_includes_the_file() {
    let mut client = Client::start();
    let other = "#include std\r\n#include \"parts/lib ü.csr\"\r\nhalf = 1;\r\ntwice(twice(3))";
    client.sandbox.write("parts/lib ü.csr", LIBRARY);
    client.sandbox.write("other.csr", other);
    client.sandbox.write("unrelated.csr", "#include std\ntwice(n) = 0 /* lib ü.csr */");
    let main = client.open("main.csr", MAIN);
    assert_eq!(list(&client.ask("references", &main)).len(), 4);
    assert!(client.rename(&main, "half").unwrap_err().contains("is taken"));

    let changes = client.rename(&main, "double").unwrap();
    assert_eq!(changes.as_object().unwrap().len(), 3);
    for (name, text) in
        [("main.csr", &*main.text), ("parts/lib ü.csr", LIBRARY), ("other.csr", other)]
    {
        assert_eq!(edited(text, &changes[client.uri(name)]), text.replace("twice", "double"));
    }
}

#[test]
fn an_include_that_is_opened_alone_is_read_as_a_part_of_its_program() {
    let mut client = Client::start();
    client.sandbox.write("main.csr", MAIN.replace('‸', "") + " + unset");
    let library = client.open("parts/lib ü.csr", LIBRARY);
    assert_eq!(client.diagnostics(&library.uri), json!([]));
    assert!(client.diagnostics(&client.uri("main.csr")).is_null());
}
