//! The code of one node: skip a run, look at what follows, and leave.

use super::branches::{Action, Arm, Node, NodeId, Test};
use super::{ByteRun, Matchers, byte_pattern};
use crate::rust::number;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Code that never falls through. `goto` gives the code that goes on to another node.
pub(super) fn code(
    node: &Node,
    matchers: &mut Matchers,
    mut goto: impl FnMut(NodeId, &mut Matchers) -> TokenStream,
) -> TokenStream {
    // Blanks mostly come alone.
    let is_often_empty = node.is_start || node.skipped.ranges().last() == Some(&(0x20, 0x20));
    let skip = ByteRun::of(&node.skipped).end(is_often_empty).map(|end| quote!(at = #end;));
    let fail = if node.can_fall_back { quote!(return matched) } else { quote!(return None) };
    let otherwise = if node.accepts { quote!(return Some(at)) } else { fail.clone() };
    let mut action = |arm: &Arm, matchers: &mut Matchers| {
        let width = width(&arm.test);
        let remember = arm.remembers.then(|| quote!(matched = Some(at);));
        match arm.action {
            Action::Goto(target) => {
                let next = goto(target, matchers);
                quote!(#remember at += #width; #next)
            }
            Action::AcceptAfter => quote!(return Some(at + #width);),
            Action::AcceptBefore => quote!(return Some(at);),
            Action::Fail => quote!(#fail;),
        }
    };
    // One way on reads best as a guard, which also keeps a long pattern from drifting right.
    let branch = match &node.arms[..] {
        [] => quote!(#otherwise;),
        [arm @ Arm { test: Test::Literal(literal), .. }] => {
            let literal = Literal::byte_string(literal.as_bytes());
            let action = action(arm, matchers);
            quote!(if !matching::follows(text, at, #literal) { #otherwise; } #action)
        }
        [arm @ Arm { test: Test::Bytes(bytes), .. }] => {
            let pattern = byte_pattern(bytes);
            let action = action(arm, matchers);
            quote!(let Some(#pattern) = text.get(at) else { #otherwise; }; #action)
        }
        arms => {
            let arms = arms.iter().map(|arm| {
                let pattern = pattern(&arm.test, matchers);
                let action = action(arm, matchers);
                quote!(#pattern => { #action })
            });
            quote!(match text.get(at) { #(#arms)* _ => #otherwise, })
        }
    };
    quote!(#skip #branch)
}

fn pattern(test: &Test, matchers: &mut Matchers) -> TokenStream {
    match test {
        Test::Bytes(bytes) => {
            let bytes = byte_pattern(bytes);
            quote!(Some(#bytes))
        }
        Test::Class(set) => {
            let test = matchers.class_test(set);
            quote!(Some(0x80..) if #test)
        }
        Test::Literal(literal) => {
            let literal = Literal::byte_string(literal.as_bytes());
            quote!(_ if matching::follows(text, at, #literal))
        }
    }
}

fn width(test: &Test) -> TokenStream {
    let known = match test {
        Test::Literal(literal) => number(literal.len()),
        Test::Bytes(bytes) if !bytes.contains(0x80) => number(1),
        Test::Bytes(_) | Test::Class(_) => return quote!(matching::width(text, at)),
    };
    quote!(#known)
}
