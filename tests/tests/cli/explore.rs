//! The command `explore`. What its page shows is tested in a browser, in `transpiler/page/test`.

use crate::SHOUT;
use esoforge_tests::Sandbox;
use serde_json::Value;
use std::fs;

fn data(page: &str) -> Value {
    let (_, rest) = page.split_once(r#"id="data">"#).unwrap();
    serde_json::from_str(rest.split_once("</script>").unwrap().0).unwrap()
}

#[test]
fn a_page_is_written_however_the_run_ends() {
    let sandbox = Sandbox::default();
    let folder = sandbox.write("deep/shout.rdv", SHOUT).parent().unwrap().display().to_string();
    let explore = |flags: &[&str], stdin: &str| {
        let outcome =
            sandbox.run(&[&["explore", &format!("{folder}/shout.rdv")], flags].concat(), stdin);
        assert_eq!((outcome.exit, &*outcome.stdout), (Some(0), ""), "{}", outcome.stderr);
        let page = fs::read_to_string(sandbox.path().join("shout.html")).unwrap();
        assert!(!page.contains(&folder), "a page is for sending, so it has no path");
        (outcome.stderr, data(&page)["ending"].clone())
    };
    let (said, ending) = explore(&[], "hi");
    assert_eq!(said.trim(), "Wrote shout.html: 3 steps");
    assert_eq!(ending["kind"], "success");

    let (said, ending) = explore(&["--input", "hi!", "--whole"], "");
    assert!(said.starts_with("error: hard failure at line 1, column 3"), "{said}");
    assert_eq!(ending["exit"], 1);

    let (_, ending) = explore(&["--max-memory", "1K"], &"a".repeat(5000));
    assert_eq!(ending["exit"], 4);

    let (said, ending) = explore(&["--keep", "2", "--trace"], "hi");
    assert!(said.starts_with("main on \"hi\"\nmain gives \"hi!\"\n"), "{said}");
    assert!(said.contains("cut after 2 steps"), "{said}");
    assert_eq!((&ending["isCut"], &ending["bytesWritten"]), (&true.into(), &3.into()));
}

#[test]
fn a_wrong_call_writes_no_page() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    sandbox.write("bad.rdv", "main: missing.");
    let explore =
        |arguments: &[&str], stdin: &[u8]| sandbox.run(&[&["explore"], arguments].concat(), stdin);
    assert!(explore(&["bad.rdv"], b"").failure(3).contains("bad.rdv:1:7"));
    assert!(
        explore(&["shout.rdv", "--entry", "other"], b"").failure(2).contains("--entry takes main")
    );
    assert!(explore(&["shout.rdv", "--seed", "1"], b"").failure(2).contains("--seed is for CSR"));
    assert!(explore(&["shout.rdv"], b"a\xff").failure(2).contains("offset 1"));
    assert!(
        explore(&["shout.rdv", "-o", "bad.rdv"], b"a").failure(2).contains("a program's source")
    );
    assert!(
        explore(&["shout.rdv", "-o", "no/page.html"], b"a").failure(2).contains("no/page.html")
    );
    assert_eq!(fs::read_dir(sandbox.path()).unwrap().count(), 2);
}

#[test]
fn the_same_run_gives_the_same_page() {
    let sandbox = Sandbox::default();
    let source = "#include std\ntwice(x) = x + x;\ntwice(twice(1 + 2))";
    let page = || sandbox.run(&["explore", "-", "--lang", "csr", "-o", "-"], source).success();
    let first = page();
    assert_eq!(first, page());
    assert_eq!(data(&first)["ending"]["bytesWritten"], "12\n".len());
}

#[test]
fn a_file_that_is_no_page_is_replaced_only_if_it_is_named() {
    let sandbox = Sandbox::default();
    sandbox.write("shout.rdv", SHOUT);
    sandbox.write("shout.html", "<p>mine</p>");
    let refusal = sandbox.run(&["explore", "shout.rdv"], "hi").failure(2);
    assert!(refusal.contains("shout.html is no page of esoforge"), "{refusal}");
    assert_eq!(sandbox.read("shout.html"), "<p>mine</p>");
    assert_eq!(sandbox.run(&["explore", "shout.rdv", "-o", "shout.html"], "hi").exit, Some(0));
    assert_eq!(data(&sandbox.read("shout.html"))["ending"]["kind"], "success");
}
