esoforge_macros::redivider!(r"main: /a/.");

esoforge_macros::csr!(mod sum { 1 + 2 });

esoforge_macros::program!(mod manifest = "Cargo.toml");

esoforge_macros::xereg!(mod = "a");

esoforge_macros::xereg!(mod no_sign "a");

esoforge_macros::xereg!(mod bytes = b"a");

esoforge_macros::xereg!(mod two = "a" "b");

fn main() {}
