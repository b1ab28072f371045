//! Removes the options after `.*`, which are never chosen, and the choice where one option is left.

use crate::languages::retype::ast::{Kind, Program, Statement, Subject};
use crate::languages::retype::types::Types;

pub(super) fn run(Program { main, types, .. }: &mut Program) {
    main.body.rewrite(&mut |expr| {
        let Kind::Select(Subject { value, ty }, arms) = &mut expr.kind else { return };
        if let Some(index) = types.options(*ty).iter().position(|&option| option == Types::ANY) {
            arms.truncate(index + 1);
        }
        if arms.len() != 1 {
            return;
        }
        let (value, arm) = (value.take(), arms.remove(0));
        expr.kind = match arm.parameters[..] {
            [parameter] => arm.body.after(vec![Statement::Let(parameter, value)]).kind,
            _ => Kind::Split(Subject { value: Box::new(value), ty: Types::EMPTY }, Box::new(arm)),
        };
    });
}
