//! The parsed program as an outline, for `esoforge tree`.

use super::ast::{Edit, Kind, Node, Program, Subject};
use crate::automata::SymbolSet;
use std::fmt::Write;

pub(super) fn print(program: &Program) -> String {
    let mut text = String::new();
    for function in &program.functions {
        let (name, parameter) = (function.name.unwrap_or('?'), function.parameter.unwrap_or('ø'));
        let _ = writeln!(text, "function {} {}", name.escape_debug(), parameter.escape_debug());
        outline(&function.body, program, 1, &mut text);
    }
    outline(&program.main, program, 0, &mut text);
    text
}

fn outline(node: &Node, program: &Program, depth: usize, text: &mut String) {
    let parts = match &node.kind {
        Kind::Sequence(items) if items.len() == 1 => {
            return outline(&items[0], program, depth, text);
        }
        Kind::Search(search) => vec![&search.pattern],
        _ => node.parts(),
    };
    let _ = writeln!(text, "{}{}", "  ".repeat(depth), label(node, program));
    parts.into_iter().for_each(|part| outline(part, program, depth + 1, text));
}

fn label(node: &Node, program: &Program) -> String {
    let count = |required| if required { "one or more" } else { "zero or more" };
    match &node.kind {
        Kind::Char(character) => format!("{character:?}"),
        Kind::Literal(text) => format!("{text:?}"),
        Kind::Set(set) => characters(set),
        Kind::Start => "start".into(),
        Kind::End => "end".into(),
        Kind::Stop => "stop".into(),
        Kind::Sequence(items) => if items.is_empty() { "nothing" } else { "sequence" }.into(),
        Kind::Choice(_) => "choice".into(),
        Kind::Repeat { required, .. } => count(*required).into(),
        Kind::Separated { required, .. } => {
            format!("{} of the first, separated by the others", count(*required))
        }
        Kind::Complement(_) => "complement".into(),
        Kind::Condition { last, .. } => format!("if after {}", characters(last)),
        Kind::Parameter => "parameter".into(),
        Kind::Call { function, .. } => {
            format!("call {}", program.functions[*function].name.unwrap_or('?').escape_debug())
        }
        Kind::Define { group, .. } => format!("define {group}"),
        Kind::AnyOrder(group) => format!("any order of {group}"),
        Kind::Group(group) => format!("group {group}"),
        Kind::Search(search) => match search.subject {
            Subject::Input | Subject::Current => "search".into(),
            Subject::Group(group) => format!("search in {group}"),
            Subject::Probe(group) => format!("try at the start of {group}"),
        },
        Kind::Edited { edits, .. } => {
            let words = edits.iter().map(|edit| match edit {
                Edit::Reverse => "reverse",
                Edit::Tail => "tail",
                Edit::Head => "head",
            });
            words.collect::<Vec<_>>().join(", then ")
        }
        Kind::Joined(_) => "text".into(),
        Kind::OneOf { .. } | Kind::Regular(_) => unreachable!("only the passes make these"),
    }
}

fn characters(set: &SymbolSet) -> String {
    if *set == SymbolSet::any_char() {
        return "any character".into();
    }
    let listed = set.symbols().filter_map(char::from_u32).map(|character| format!("{character:?}"));
    listed.collect::<Vec<_>>().join(" or ")
}
