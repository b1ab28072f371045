esoforge_macros::redivider!(r"main: /a/.");

esoforge_macros::csr!(mod sum { 1 + 2 });

esoforge_macros::program!(mod manifest = "Cargo.toml");

fn main() {}
