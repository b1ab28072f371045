//! What each token means.

use crate::editor::{Description, SymbolId, Word, markdown};
use crate::languages::xereg::ast::{Edit, Group, Kind, Node, Predefined};
use crate::source::Sources;
use std::collections::HashMap;

pub(super) const NO_PARAMETER: Word = Word {
    text: "ø",
    typed: r"\none",
    meaning: "`ø` stands for no parameter, so the function's bare name calls it.",
};
const ONE_OR_MORE: Word = Word {
    text: "·",
    typed: r"\some",
    meaning: "`·` matches one or more characters, as `.+` does.",
};
const ZERO_OR_MORE: Word = Word {
    text: "÷",
    typed: r"\any",
    meaning: "`÷` matches any text, the empty one too, as `.*` does.",
};
const LIST: Word = Word {
    text: "±",
    typed: r"\list",
    meaning: "`x(s)±` matches one or more `x`, with any of the characters `s` between them.",
};
const COMPLEMENT: Word = Word {
    text: "¯",
    typed: r"\not",
    meaning: "`x¯` matches any text that `x` does not match, the longest first.",
};
const STOP: Word = Word {
    text: "≠",
    typed: r"\stop",
    meaning: "`≠` ends the run at once. The match is what has been consumed so far.",
};

/// The characters that keyboards lack.
pub(super) const SIGNS: &[Word] =
    &[NO_PARAMETER, ONE_OR_MORE, ZERO_OR_MORE, LIST, COMPLEMENT, STOP];

/// `functions` are those that the program defines.
pub(super) fn add_notes(
    node: &Node,
    functions: &HashMap<char, SymbolId>,
    sources: &Sources,
    description: &mut Description,
) {
    match &node.kind {
        Kind::Char(character) if sources.text(node.span).starts_with('\\') => {
            let character = match character {
                ' ' => "a space".into(),
                '\n' => "a line break".into(),
                _ => format!("the character {}", markdown::code(&character.to_string())),
            };
            description.note(
                node.span,
                format!("A backslash takes away any other meaning. This matches {character}."),
            );
        }
        Kind::Edited { edits, .. } => {
            let first = node.span.range().end - edits.len();
            for (start, &edit) in (first..).zip(edits) {
                description
                    .note(sources.file(node.span).span(start..start + 1), meaning_of_edit(edit));
            }
        }
        Kind::Call { function, .. } if !functions.contains_key(&function.value) => {
            match Predefined::named(function.value) {
                Some(Predefined::OneOrMore) => description.note(node.span, ONE_OR_MORE.meaning),
                Some(Predefined::ZeroOrMore) => description.note(node.span, ZERO_OR_MORE.meaning),
                None => {}
            }
        }
        kind => {
            if let Some(meaning) = meaning(kind) {
                description.note(node.span, meaning);
            }
        }
    }
}

fn meaning_of_edit(edit: Edit) -> &'static str {
    match edit {
        Edit::Reverse => "`a'` is the text of `a`, reversed.",
        Edit::Tail => "`a^` is the text of `a` without its first character.",
        Edit::Head => "`a-` is the first character of `a`.",
    }
}

fn meaning(kind: &Kind) -> Option<&'static str> {
    Some(match kind {
        Kind::Sequence(_) | Kind::Edited { .. } => return None,
        Kind::Char(_) => "This character matches itself.",
        Kind::Any => "`.` matches any character, a line break too.",
        Kind::Start => "`<` holds at the start of the subject.",
        Kind::End => "`$` holds at the very end of the subject.",
        Kind::Stop => STOP.meaning,
        Kind::Choice(_) => "`x|y` matches `x`, or else `y`.",
        Kind::Parenthesized(_) => "`(x)` matches `x`, and defines no group.",
        Kind::Repeat { required: true, .. } => "`x+` matches one or more `x`, as many as can be.",
        Kind::Repeat { required: false, .. } => {
            "`x*` matches any number of `x`, as many as can be."
        }
        Kind::Separated { required: true, .. } => LIST.meaning,
        Kind::Separated { required: false, .. } => {
            "`x(s)@` matches any number of `x`, with any of the characters `s` between them."
        }
        Kind::Complement(_) => COMPLEMENT.meaning,
        Kind::Condition(_) => {
            "`?c(x|y)` matches `x` if the last character consumed is `c`, or else `y`."
        }
        Kind::Function(_) => {
            "`[f ~ p @x]` defines the function `f` for the whole program, and matches nothing here."
        }
        Kind::Parameter(_) => "It matches the pattern that the call has given.",
        Kind::Call { argument: None, .. } => "A call: it matches the function's body.",
        Kind::Call { .. } => "`{f.x}` matches the body of `f`, with `x` for its parameter.",
        Kind::Define { .. } => {
            "`(a ~ x)` consumes nothing and never fails. The group gets the first match of `x` in the whole \
             subject, or the text of `x` itself if that is made of characters and group terms. A name that \
             is taken gets one more prime."
        }
        Kind::Group(group) => match group.value {
            Group::Latest => "`#` is the text of the group that was defined last.",
            Group::Named { primes: 0, .. } => {
                "It stands for the text of the group's first generation."
            }
            Group::Named { .. } => {
                "Primes after `_a` belong to the name: `_a'` is the group's second generation."
            }
        },
        Kind::AnyOrder(_) => "`/a` matches the characters of `a`, in any order.",
        Kind::SubMatch { .. } => {
            "`{a - x}` is the text that a search for `x` finds in `a`, or the empty text."
        }
        Kind::Probe { .. } => {
            "`{a ~ x}` tries `x` at the start of `a`, and keeps the groups that this defines. It consumes \
             nothing, and also succeeds if `x` fails."
        }
        Kind::Join => "Between two texts with no space, `+` joins them, and does not repeat.",
    })
}
