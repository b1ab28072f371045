esoforge_macros::redivider!(mod calc = r#"
    main: number + missing.
    number: /\d+/.
"#);

esoforge_macros::xereg!(mod open = "(a");

fn main() {}
