//! The built-in libraries, which are written in CSR.

use crate::diagnostic::Finding;
use crate::source::File;

pub(super) struct Library {
    pub(super) name: &'static str,
    pub(super) text: &'static str,
}

const LIBRARIES: &[Library] = &[
    Library { name: "std", text: include_str!("std.csr") },
    Library { name: "lists", text: include_str!("lists.csr") },
    Library { name: "dice", text: include_str!("dice.csr") },
];

pub(super) fn named(name: &str) -> Option<&'static Library> {
    LIBRARIES.iter().find(|library| library.name == name)
}

/// The name of the library that declares an operator which `text` starts with.
pub(super) fn declaring(text: &str) -> Option<&'static str> {
    with_line(|line| spellings(line).any(|spelling| text.starts_with(spelling)))
}

/// The name of the library that defines `name`.
pub(super) fn defining(name: &str) -> Option<&'static str> {
    let is_head = |rest: &str| rest.starts_with(['(', ' ']) && !name.starts_with('_');
    with_line(|line| line.strip_prefix(name).is_some_and(is_head))
}

/// Has `finding` suggest to include `library` in `file`. `reason` completes "the library ...".
pub(super) fn suggest<'a>(
    finding: &'a mut Finding,
    library: &str,
    reason: &str,
    file: &File,
) -> &'a mut Finding {
    finding.hint(format!("`{library}` {reason}: put `#include {library}` first"));
    finding.fix(file.span(0..0), &format!("#include {library}\n"))
}

/// `?` and `:` for `#operator grouping ? : 7`, and none for a line that declares no operator.
fn spellings(line: &str) -> impl Iterator<Item = &str> {
    let words = line.strip_prefix("#operator ").into_iter().flat_map(|rest| rest.split(' '));
    let is_level = |word: &str| word.starts_with(|first: char| first.is_ascii_digit());
    words.skip(1).take_while(move |word| !is_level(word))
}

fn with_line(fits: impl Fn(&str) -> bool) -> Option<&'static str> {
    let library = LIBRARIES.iter().find(|library| library.text.lines().any(&fits))?;
    Some(library.name)
}

#[cfg(test)]
mod tests {
    use super::LIBRARIES;
    use crate::context::Context;
    use crate::languages::csr::STAGES;
    use crate::languages::csr::ir::Op;
    use crate::walk::Tree;

    #[test]
    fn each_library_stands_on_its_own() {
        for library in LIBRARIES {
            let mut context = Context::for_text(&format!("#include {}", library.name));
            let ast = (STAGES.parse)(&mut context).unwrap();
            let program = (STAGES.check)(&ast, &mut context).unwrap();
            for function in program.functions.iter().filter(|function| function.is_library) {
                let name = &function.name;
                assert!(!matches!(function.body.op, Op::Nil), "`{name}` is not defined");
                assert!(function.body.nodes().all(|expr| expr.global().is_none()), "{name}");
                for &parameter in &function.parameters {
                    let uses = function.body.nodes().filter(|expr| expr.local() == Some(parameter));
                    assert!(!function.is_primitive() || uses.count() == 1, "{name}");
                }
            }
        }
    }
}
