//! Types as a program would write them.

use super::{Shape, Type, TypeId, Types};
use crate::automata::SymbolSet;
use crate::languages::retype::parse::is_special;
use std::fmt::Write;

/// How many bytes of a type are shown, about.
const LONGEST: usize = 160;

/// A literal character, escaped where the source needs that or the eye would miss it.
pub(crate) fn show_name(character: char) -> String {
    match character {
        '\n' => r"\n".into(),
        '\t' => r"\t".into(),
        '\r' => r"\r".into(),
        _ if is_special(character) => format!("\\{character}"),
        _ if character.escape_debug().len() == 1 => character.into(),
        ..='\u{ff}' => format!("\\x{:02x}", u32::from(character)),
        ..='\u{ffff}' => format!("\\u{:04x}", u32::from(character)),
        _ => format!("\\U{:06x}", u32::from(character)),
    }
}

impl Types {
    pub(crate) fn show(&self, ty: TypeId) -> String {
        self.show_type(&Type::Text(ty))
    }

    pub(crate) fn show_type(&self, ty: &Type) -> String {
        let mut shown = String::new();
        if self.write_type(ty, &mut shown).is_none() {
            shown.push_str(" ...");
        }
        shown
    }

    /// Like the others here, it gives `None` when it has run out of room.
    fn write_type(&self, ty: &Type, shown: &mut String) -> Option<()> {
        let Type::Function(signature) = ty else { return self.write(ty.result(), shown) };
        shown.push('<');
        for parameter in &signature.parameters {
            self.write_type(parameter, shown)?;
            shown.push(' ');
        }
        self.write(signature.result, shown)?;
        shown.write_char('>').ok()
    }

    fn write(&self, ty: TypeId, shown: &mut String) -> Option<()> {
        (shown.len() < LONGEST).then_some(())?;
        match self.shape(ty) {
            &Shape::Character(character) => shown.push_str(&show_name(character)),
            Shape::Class(set) => write_class(set, shown)?,
            Shape::Sequence(parts) => self.write_list(['(', ')'], parts, shown)?,
            Shape::Choice(options) => self.write_list(['[', ']'], options, shown)?,
            Shape::Optional(_) | Shape::Repeat { .. } => self.write_postfix(ty, shown)?,
        }
        Some(())
    }

    fn write_postfix(&self, mut ty: TypeId, shown: &mut String) -> Option<()> {
        let mut operators = Vec::new();
        while let Some((body, min, max)) = self.repetition(ty) {
            (operators.len() < LONGEST).then_some(())?;
            operators.push(match (min, max) {
                _ if matches!(self.shape(ty), Shape::Optional(_)) => "?".into(),
                (0, None) => "*".into(),
                (1, None) => "+".into(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if max == min => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            });
            ty = body;
        }
        self.write(ty, shown)?;
        shown.extend(operators.into_iter().rev());
        Some(())
    }

    fn write_list(&self, brackets: [char; 2], items: &[TypeId], shown: &mut String) -> Option<()> {
        shown.push(brackets[0]);
        for (index, &item) in items.iter().enumerate() {
            shown.extend((index > 0).then_some(' '));
            self.write(item, shown)?;
        }
        shown.write_char(brackets[1]).ok()
    }
}

fn write_class(set: &SymbolSet, shown: &mut String) -> Option<()> {
    let name = |code| char::from_u32(code).map(show_name).unwrap_or_default();
    let others = SymbolSet::any_char().without(set);
    match (set.ranges(), others.ranges()) {
        (_, []) => shown.push('.'),
        ([], _) => shown.push_str("[^.]"),
        (&[(first, last)] | &[(first, 0xd7ff), (0xe000, last)], _) => {
            write!(shown, "{}-{}", name(first), name(last)).ok()?
        }
        (_, others) => {
            shown.push_str("[^");
            for &(first, last) in others {
                (shown.len() < LONGEST).then_some(())?;
                shown.push_str(&name(first));
                shown.extend((first < last).then(|| format!("-{}", name(last))));
            }
            shown.push(']');
        }
    }
    Some(())
}
