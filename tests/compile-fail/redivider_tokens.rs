esoforge_macros::redivider!(mod names {
    main: numbr + r"(a".
    number: r"\d+".
});

esoforge_macros::redivider!(mod slashes { main: /a/. });

esoforge_macros::redivider!(mod block { main: { "a"; }. });

fn main() {
    let _ = names::run("");
}
