//! Every feature on the programs of the cases and the examples, whole and damaged.

use crate::client::{Client, File};
use crate::colours::colours;
use crate::text::{bytes, edited, list, marked, position};
use esoforge::{Language, Transpiler};
use esoforge_tests::{Effort, corpus, damage, named};
use fastrand::Rng;
use serde_json::Value;

/// Each language takes one of these.
const NEW_NAMES: [&str; 3] = ["renamed", "Q", "Ж"];

fn compilers_messages(language: Language, text: &str) -> Vec<String> {
    let found = Transpiler::new(language).check(named(language, text));
    let diagnostics = found.unwrap_or_else(|error| {
        assert!(!error.diagnostics().is_empty(), "{error}, for {text:?}");
        error.diagnostics().to_vec()
    });
    diagnostics.iter().map(|each| each.message().lines().next().unwrap().to_owned()).collect()
}

/// The helpers fail on any range that does not lie in the text, and on edits that overlap.
fn ask_everything(client: &mut Client, file: &mut File, random: &mut Rng) {
    colours(client, file);
    client.ask("inlayHint", file);
    assert_selections_inside(&client.ask("documentSymbol", file), &file.text);
    for action in list(&client.ask("codeAction", file)) {
        assert_ne!(
            edited(&file.text, &action["edit"]["changes"][&file.uri]),
            file.text,
            "{action}"
        );
    }
    let offsets: Vec<usize> =
        file.text.char_indices().map(|(offset, _)| offset).chain([file.text.len()]).collect();
    for _ in 0..4 {
        file.caret = position(&file.text, *random.choice(&offsets).unwrap());
        client.ask("hover", file);
        client.ask("definition", file);
        marked(&file.text, &client.ask("references", file));
        for item in list(&client.ask("completion", file)).iter().take(3) {
            bytes(&file.text, &item["textEdit"]["range"]);
        }
    }
}

/// VS Code drops a whole outline for one entry that breaks this.
fn assert_selections_inside(symbols: &Value, text: &str) {
    for symbol in list(symbols) {
        let whole = bytes(text, &symbol["range"]);
        let selected = bytes(text, &symbol["selectionRange"]);
        assert!(whole.start <= selected.start && selected.end <= whole.end, "{symbol} in {text:?}");
        assert!(!symbol["name"].as_str().unwrap().trim().is_empty(), "{symbol} in {text:?}");
        assert_selections_inside(&symbol["children"], text);
    }
}

/// Renames the symbol at some place, and says whether there was one. The compiler, which resolves
/// names apart from the editor's code, has to find nothing wrong with the result.
fn rename_something(
    client: &mut Client,
    file: &mut File,
    language: Language,
    random: &mut Rng,
) -> bool {
    let letters: Vec<usize> =
        file.text.match_indices(char::is_alphabetic).map(|(offset, _)| offset).collect();
    let Some(&offset) = random.choice(&letters) else { return false };
    file.caret = position(&file.text, offset);
    let Some(changes) = NEW_NAMES.iter().find_map(|name| client.rename(file, name).ok()) else {
        return false;
    };
    let renamed = edited(&file.text, &changes[&file.uri]);
    let mut messages = compilers_messages(language, &renamed);
    // The old name may have kept these two warnings off: by a leading `_`, or by being the `n` that
    // a `\n` had to escape.
    messages.retain(|message| !message.contains("never used"));
    messages.retain(|message| !message.contains("is the character"));
    assert_eq!(messages, [""; 0], "{:?} became {renamed:?}", file.text);
    true
}

fn check(language: Language, effort: Effort) {
    let is_plain = |text: &String| {
        !text.contains(['\r', '‸']) && !text.contains("#include \"") && text.len() < 4000
    };
    let corpus: Vec<String> = corpus(language).into_iter().filter(is_plain).collect();
    let mut random = effort.random();
    let mut client = Client::start();
    let mut file = client.open(&format!("program.{}", language.extensions()[0]), "");
    let mut renamed = 0;
    for round in 0..effort.rounds(60, 500) {
        let is_whole = round % 3 == 0;
        let text = if is_whole {
            random.choice(&corpus).unwrap().clone()
        } else {
            damage(&corpus, &mut random)
        };
        if !is_plain(&text) {
            continue;
        }
        client.change(&mut file, &text);
        let messages = compilers_messages(language, &text);
        assert_eq!(client.problems(&file.uri), messages, "{text:?}");
        ask_everything(&mut client, &mut file, &mut random);
        if messages.is_empty() {
            renamed += (0..4)
                .filter(|_| rename_something(&mut client, &mut file, language, &mut random))
                .count();
        }
    }
    assert!(renamed > 0);
}

#[test]
fn each_language() {
    for &language in Language::ALL {
        check(language, Effort::Quick);
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn each_language_at_length() {
    for &language in Language::ALL {
        check(language, Effort::Long);
    }
}
