//! Renaming, and refusing to.

use crate::client::Client;
use crate::text::{edited, marked};
use serde_json::json;

#[test]
fn it_changes_each_mention_and_nothing_else() {
    let mut client = Client::start();
    let cases = [
        (
            "a.rdv",
            "‸a: { a: a(); a + \"a\" }. # a",
            "größe",
            "größe: { a: größe(); a + \"a\" }. # a",
        ),
        ("a.rdv", "‸word: /a/.\nmain: word + + word.", "w", "w: /a/.\nmain: w + + w."),
        ("a.gram", "a 'a = ‸a \"a\"\n. a", "q-1", "q-1 'a = q-1 \"a\"\n. q-1"),
        ("a.retype", ".* ‸i `i \"$i \\$i\" $i'", "%", ".* % `i \"$i \\$%\" $%'"),
        (
            "a.csr",
            "#include std\nf(‸n) = n + fn(n, n)(n); n",
            "count",
            "#include std\nf(count) = count + fn(n, n)(count); n",
        ),
        (
            "a.csr",
            "#include std\n#operator binary ‸avg 35\n`avg(a, b) = a; 1 avg 2",
            "<>",
            "#include std\n#operator binary <> 35\n`<>(a, b) = a; 1 <> 2",
        ),
        ("a.xereg", "(‸a ~ a) _a' a^ {a - \\a}", "w", "(w ~ a) _w' w^ {w - \\a}"),
        ("a.xereg", "[f ~ ø @\\f (f|)] ‸f", "%", "[% ~ ø @\\f (%|)] %"),
    ];
    for (name, source, new_name, expected) in cases {
        let file = client.open(name, source);
        let changes = client.rename(&file, new_name).unwrap();
        assert_eq!(edited(&file.text, &changes[&file.uri]), expected);
    }
}

#[test]
fn it_refuses_with_a_reason() {
    let mut client = Client::start();
    let cases = [
        ("a.rdv", "‸a: /a/.\nb: a.", "b", "the name `b` is taken, in line 2"),
        ("a.rdv", "f(‸x): x + g. g: /a/.", "g", "is taken"),
        ("a.rdv", "f(‸x, y): x + y.", "y", "is taken"),
        ("a.rdv", "‸a: /a/.", "two words", "a name has letters, digits and `_`"),
        ("a.rdv", "‸a: /a/.", "", "a name has letters"),
        ("a.rdv", "‸a: /a/.", "b: /b/. c", "a name has letters"),
        (
            "a.rdv",
            "‸word: /a/.\nmain: \"open + word.",
            "w",
            "mend the syntax error in line 2 first",
        ),
        ("a.rdv", "a: ‸/a/.", "b", "there is no name here"),
        ("a.gram", "‸a = b\n. b", "b", "is taken"),
        ("a.gram", "‸a = b\n. b", "eof", "is taken"),
        ("a.gram", "‸a = b\n. b", "stdout", "is not `_`, `char`, `stdin` or `stdout`"),
        ("a.gram", "a = ‸b\n. b", "_", "is not `_`"),
        ("a.gram", "a = ‸b\n. b", "é", "ASCII"),
        ("a.gram", "stdin = a\n= ‸eof\n. a", "end", "`stdin` makes it"),
        ("a.retype", ".* i .* ‸o: a `$i $o'", "i", "is taken"),
        ("a.retype", ".* ‸i $i", "in", "one literal character"),
        ("a.retype", ".* ‸i $i", "*", "one literal character"),
        ("a.csr", "#include std\n‸x := 1", "len", "is taken, in line 1"),
        ("a.csr", "#include std\n‸x := 1", "nil", "not reserved"),
        ("a.csr", "#include std\n‸x := 1", "1x", "does not start with a digit"),
        ("a.csr", "#include dice\n‸x := 1", "d6", "is no operator"),
        ("a.csr", "#include std\n‸print(1)", "show", "built-in library"),
        (
            "a.csr",
            "#include std\n#operator binary ‸<> 35\n`<>(a, b) = a<>b",
            "avg",
            "must not run into its operands",
        ),
        (
            "a.csr",
            "#include std\n#operator binary ++ 35 add\nf(‸add) = 1 ++ 2",
            "plus",
            "an operator calls it",
        ),
        ("a.xereg", "(‸a ~ x) (b ~ y)", "b", "is taken"),
        ("a.xereg", "(‸a ~ x) _a", "word", "one ASCII letter"),
        ("a.xereg", "(‸a ~ x) _a", "1", "one ASCII letter"),
        ("a.xereg", "[‸f ~ ø @a] f k", "k", "the program has `k` with another meaning"),
        ("a.xereg", "[‸f ~ ø @a] f", "+", "no operator"),
    ];
    for (name, source, new_name, reason) in cases {
        let file = client.open(name, source);
        let refusal = client.rename(&file, new_name).expect_err(source);
        assert!(refusal.contains(reason), "{source} to {new_name}: {refusal}");
    }
}

#[test]
fn an_editor_learns_beforehand_what_can_be_renamed() {
    let mut client = Client::start();
    let mut file = client.open("a.csr", "#include std\nprint(to‸tal)");
    let range = client.ask("prepareRename", &file);
    assert_eq!(marked(&file.text, &json!([{ "range": range }])), "#include std\nprint(«total»)");
    client.change(&mut file, "#include std\npri‸nt(total)");
    assert!(client.ask_with("prepareRename", &file, json!({})).is_err());
}
