//! Errors and warnings while typing.

use crate::client::Client;
use crate::text::marked;
use serde_json::json;

#[test]
fn they_follow_the_text_and_go_with_the_file() {
    let mut client = Client::start();
    let mut file = client.open("a.rdv", "main: nubmer.\nnumber: /1/.\nnumber: /2/.");
    let diagnostics = client.diagnostics(&file.uri);
    assert_eq!(marked(&file.text, &diagnostics), "main: «nubmer».\nnumber: /1/.\n«number»: /2/.");
    assert_eq!(
        diagnostics[0]["message"],
        "there is no parser or variable `nubmer`\nhint: did you mean `number`?"
    );
    assert_eq!(diagnostics[0]["severity"], 1);
    assert_eq!(diagnostics[1]["relatedInformation"][0]["message"], "first here");

    for typed in ["m", "main:", "main: {", "main: { x: /a/; /b/ }."] {
        client.change(&mut file, typed);
    }
    assert_eq!(client.problems(&file.uri), ["the variable `x` is never used"]);
    assert_eq!(client.diagnostics(&file.uri)[0]["severity"], 2);
    client.close(&file);
    assert_eq!(client.diagnostics(&file.uri), json!([]));
}

/// Each source has a syntax error, a wrong name elsewhere, and a right use of what the broken part
/// defines. The marks are all that is reported.
#[test]
fn a_syntax_error_hides_no_wrong_name_and_causes_no_false_one() {
    let mut client = Client::start();
    let cases = [
        ("a.rdv", "item(x): x + «+» x.\nmain: item(/a/) + «nubmer».\nnumber: /1/."),
        ("a.rdv", "item: /a/ +«»\nmain: item + next + «nubmer».\nnext: /1/."),
        ("a.rdv", "item: { /a/ }«}».\nmain: item + «nubmer»."),
        ("a.gram", "made = «(»start\nx = made «mdae»\n. start"),
        ("a.gram", "made = start «)»\nx = made «mdae»\n. start"),
        (
            "a.csr",
            "#include std\nf(x) = x «+» ;\ng(y) = f(y, 1) + «nubmer»(y);\nh(z) = z «1»;\nh(2)",
        ),
        ("a.csr", "#include std\nf(x) = «(»x + 1;\nf(«nubmer»)"),
        ("a.csr", "#include std\nlimit := 1 «$» 2;\nprint(limit + «nubmer»)"),
        (
            "a.csr",
            "#include std\nmain = (a := 1 «*» ; print(a + «nubmer»));\nlet(x, 1 «2», x); main",
        ),
        ("a.xereg", "«(»a ~ x _a «_b»"),
        ("a.xereg", "[«+» (a ~ x)] _a «_b» «)»"),
        ("a.retype", ".* i .* a: `$i«?»' ^b: $a `$b $a «$c»'"),
        ("a.retype", ".* i `\"«\\q»\" «$c»'"),
    ];
    for (name, expected) in cases {
        let file = client.open(name, &expected.replace(['«', '»'], ""));
        assert_eq!(marked(&file.text, &client.diagnostics(&file.uri)), expected);
    }
}
