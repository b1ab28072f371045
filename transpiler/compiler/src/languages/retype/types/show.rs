//! Types as a program would write them.

use super::{Form, Repetition, Type, TypeId, Types, character_of, show_name};
use crate::automata::{SymbolSet, TooBig};

/// About how many bytes of a type are shown. Typedefs can make one far too big to write out.
const LONGEST: usize = 160;

impl Types {
    pub(crate) fn show(&self, ty: TypeId) -> String {
        self.show_type(&Type::Text(ty))
    }

    pub(crate) fn show_type(&self, ty: &Type) -> String {
        let mut shown = String::new();
        if self.write_type(ty, &mut shown).is_err() {
            shown.push_str(" ...");
        }
        shown
    }

    fn write_type(&self, ty: &Type, shown: &mut String) -> Result<(), TooBig> {
        if let &Type::Text(ty) = ty {
            return self.write(ty, shown);
        }
        shown.push('<');
        for parameter in ty.parameters() {
            self.write_type(parameter, shown)?;
            shown.push(' ');
        }
        self.write(ty.result(), shown)?;
        shown.push('>');
        Ok(())
    }

    fn write(&self, ty: TypeId, shown: &mut String) -> Result<(), TooBig> {
        require_room(shown.len())?;
        match self.form(ty) {
            &Form::Character(character) => shown.push_str(&show_name(character)),
            Form::Class(set) => write_class(set, shown)?,
            Form::Sequence(parts) => self.write_list('(', parts, ')', shown)?,
            Form::Choice(options) => self.write_list('[', options, ']', shown)?,
            Form::Optional(_) | Form::Repeat(_) => self.write_postfix(ty, shown)?,
        }
        Ok(())
    }

    /// It loops, since nothing is written before the innermost of any number of operators.
    fn write_postfix(&self, mut ty: TypeId, shown: &mut String) -> Result<(), TooBig> {
        let mut operators = Vec::new();
        while let Some(repetition) = self.repetition(ty) {
            require_room(operators.len())?;
            let is_option = matches!(self.form(ty), Form::Optional(_));
            operators.push(if is_option { "?".into() } else { operator(repetition) });
            ty = repetition.body;
        }
        self.write(ty, shown)?;
        shown.extend(operators.into_iter().rev());
        Ok(())
    }

    fn write_list(
        &self,
        open: char,
        items: &[TypeId],
        close: char,
        shown: &mut String,
    ) -> Result<(), TooBig> {
        shown.push(open);
        for (index, &item) in items.iter().enumerate() {
            if index > 0 {
                shown.push(' ');
            }
            self.write(item, shown)?;
        }
        shown.push(close);
        Ok(())
    }
}

fn require_room(used: usize) -> Result<(), TooBig> {
    if used < LONGEST { Ok(()) } else { Err(TooBig) }
}

fn operator(Repetition { min, max, .. }: Repetition) -> String {
    match max {
        None if min == 0 => "*".into(),
        None if min == 1 => "+".into(),
        None => format!("{{{min},}}"),
        Some(max) if max == min => format!("{{{min}}}"),
        Some(max) => format!("{{{min},{max}}}"),
    }
}

fn write_class(set: &SymbolSet, shown: &mut String) -> Result<(), TooBig> {
    let name = |symbol| show_name(character_of(symbol));
    let others = SymbolSet::any_char().without(set);
    match *set.ranges() {
        _ if others.is_empty() => shown.push('.'),
        [] => shown.push_str("[^.]"),
        // A range skips the surrogates.
        [(first, last)] | [(first, 0xd7ff), (0xe000, last)] => {
            shown.push_str(&format!("{}-{}", name(first), name(last)));
        }
        _ => {
            shown.push_str("[^");
            for &(first, last) in others.ranges() {
                require_room(shown.len())?;
                shown.push_str(&name(first));
                if first < last {
                    shown.push_str(&format!("-{}", name(last)));
                }
            }
            shown.push(']');
        }
    }
    Ok(())
}
