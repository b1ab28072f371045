/// Formats a module's items, with a blank line between them, which `prettyplease` leaves out.
pub(crate) fn print(file: &syn::File) -> String {
    let mut text = String::new();
    let mut previous = "";
    let dense = prettyplease::unparse(file);
    for line in dense.lines() {
        let starts =
            |prefixes: &[&str]| prefixes.iter().any(|prefix| line.trim_start().starts_with(prefix));
        let starts_item =
            starts(&["///", "#[", "fn ", "pub fn ", "pub mod ", "impl", "struct ", "enum "]);
        if starts_item
            && previous.ends_with(['}', ';'])
            && !previous.trim_start().starts_with("///")
        {
            text.push('\n');
        }
        text.push_str(line);
        text.push('\n');
        previous = line;
    }
    text
}
