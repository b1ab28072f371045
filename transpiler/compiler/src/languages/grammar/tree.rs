//! The text of `esoforge tree`.

use super::ast::{Item, ItemKind, Pattern, Program};

pub(super) fn print(program: &Program) -> String {
    let mut text = String::new();
    for rule in &program.rules {
        text += &format!("rule\n  replacement{}\n  pattern\n", items(&rule.replacement));
        pattern(&rule.pattern, 2, &mut 0, &mut text);
    }
    text + &format!("start{}\n", items(&program.start))
}

fn pattern(node: &Pattern, depth: usize, captures: &mut usize, text: &mut String) {
    let label = match node {
        Pattern::Item(leaf) => item(leaf),
        Pattern::Sequence(_) => "(sequence)".into(),
        Pattern::Choice(_) => "(choice)".into(),
        Pattern::Optional(_) => "(optional)".into(),
        Pattern::Star(_) => "(zero or more)".into(),
        Pattern::Plus(_) => "(one or more)".into(),
        Pattern::Capture(_) => {
            *captures += 1;
            format!("(capture {})", *captures - 1)
        }
    };
    *text += &format!("{}{label}\n", "  ".repeat(depth));
    node.parts().iter().for_each(|part| pattern(part, depth + 1, captures, text));
}

fn items(items: &[Item]) -> String {
    items.iter().flat_map(|each| [" ".into(), item(each)]).collect()
}

fn item(item: &Item) -> String {
    match &item.kind {
        ItemKind::Name(name) => name.clone(),
        ItemKind::Literal(bytes) => format!("\"{}\"", bytes.escape_ascii()),
        ItemKind::Char => "char".into(),
        ItemKind::Stdin => "stdin".into(),
        ItemKind::Stdout => "stdout".into(),
        ItemKind::Captured => "?".into(),
    }
}
