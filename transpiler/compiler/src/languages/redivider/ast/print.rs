//! The output of `esoforge tree`.

use super::{Expr, Program};
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;

pub(in crate::languages::redivider) fn print(program: &Program, sources: &Sources) -> String {
    let mut listing = Listing::default();
    for declaration in &program.declarations {
        let mut heading = format!("parser {}", declaration.name.text);
        let names: Vec<&str> = declaration.parameters().iter().map(|name| &*name.text).collect();
        if !names.is_empty() {
            heading += &format!("({})", names.join(", "));
        }
        listing.nest(heading, |listing| print_expr(listing, "", &declaration.body, sources));
    }
    listing.finish()
}

/// `prefix` says what `expr` is to the node around it.
fn print_expr(listing: &mut Listing, prefix: &str, expr: &Expr, sources: &Sources) {
    let title = match expr {
        // The indentation shows what parentheses do.
        Expr::Group { inner, .. } => return print_expr(listing, prefix, inner, sources),
        Expr::String { text, .. } => format!("{text:?}"),
        Expr::Regex(span) => sources.text(*span).replace('\n', "\\n"),
        Expr::Name(name) => name.text.clone(),
        Expr::Call { name, .. } => format!("call {}", name.text),
        Expr::Choice(_) => "alternation".into(),
        Expr::Concatenation(_) => "concatenation".into(),
        Expr::Block { .. } => "block".into(),
        Expr::Within { .. } => "brackets".into(),
    };
    listing.nest(format!("{prefix}{title}"), |listing| print_parts(listing, expr, sources));
}

fn print_parts(listing: &mut Listing, expr: &Expr, sources: &Sources) {
    match expr {
        Expr::Block { lines, last, .. } => {
            for line in lines {
                let binding = match &line.name {
                    Some(name) => format!("{}: ", name.text),
                    None => String::new(),
                };
                print_expr(listing, &binding, &line.expr, sources);
            }
            print_expr(listing, "", last, sources);
        }
        Expr::Within { parser, input, .. } => {
            print_expr(listing, "run ", parser, sources);
            print_expr(listing, "on ", input, sources);
        }
        _ => {
            for part in expr.parts() {
                print_expr(listing, "", part, sources);
            }
        }
    }
}
