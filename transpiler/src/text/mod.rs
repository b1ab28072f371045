//! A module as text.

mod lints;

use syn::parse::Parser;
use syn::{Attribute, Item, Visibility};

/// As `rustfmt` has it by default.
const LINE_WIDTH: usize = 100;

/// Formats the items of a module that stands among a host's own files.
pub(crate) fn print_module(mut file: syn::File) -> syn::Result<String> {
    for item in &mut file.items {
        let (attributes, visibility) = match item {
            Item::Const(item) => (&mut item.attrs, &item.vis),
            Item::Fn(item) => (&mut item.attrs, &item.vis),
            Item::Mod(item) => (&mut item.attrs, &item.vis),
            _ => continue,
        };
        let added = match visibility {
            Visibility::Inherited => lints::private_attributes(),
            _ => lints::public_attributes(),
        };
        // They come first, since they also cover the `allow`s after them.
        let after_docs = attributes.iter().take_while(|each| each.path().is_ident("doc")).count();
        attributes.splice(after_docs..after_docs, Attribute::parse_outer.parse2(added)?);
    }
    Ok(print(&file))
}

/// Formats items. `prettyplease` leaves no blank line between them, and gives each lint a line.
fn print(file: &syn::File) -> String {
    let mut text = String::new();
    let mut previous = "";
    let mut in_lints = false;
    let dense = prettyplease::unparse(file);
    for line in dense.lines() {
        let content = line.trim_start();
        let follows_lint = in_lints && previous.ends_with(',');
        let last_width = || text.lines().next_back().map_or(0, str::len);
        if follows_lint && last_width() + 1 + content.len() <= LINE_WIDTH {
            text.pop();
            text.push(' ');
            text.push_str(content);
        } else {
            if starts_item(content) && ends_item(previous) {
                text.push('\n');
            }
            text.push_str(line);
        }
        text.push('\n');
        in_lints = content == "#[allow(" || (in_lints && content != ")]");
        previous = content;
    }
    text
}

fn starts_item(line: &str) -> bool {
    let starts = ["///", "#[", "fn ", "pub fn ", "pub mod ", "impl", "struct ", "enum "];
    starts.iter().any(|start| line.starts_with(start))
}

fn ends_item(line: &str) -> bool {
    line.ends_with(['}', ';']) && !line.starts_with("///")
}
