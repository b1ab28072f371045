//! Programs inside Rust source: as tokens, as a string, and from a file.

esoforge_macros::redivider!(
    /// Turns `key=value` around.
    mod swap {
        main: { key: word; r"="; word + "=" + key }.
        word: r"\w+".
    }
);

esoforge_macros::grammar!(mod sort = r#"
    "ab" = "ba"
    stdout = char+
    . "bab"
"#);

esoforge_macros::program!(mod initials = "programs/initials.rdv");

fn main() -> Result<(), esoforge_runtime::Error> {
    println!("{}", swap::run("colour=red")?);
    println!("{}", sort::run("")?);
    println!("{}", initials::run("random access memory")?);
    Ok(())
}

#[test]
fn each_form_runs() {
    assert_eq!(swap::run("colour=red").unwrap(), "red=colour");
    assert_eq!(sort::run("").unwrap(), "abb");
    assert_eq!(initials::run("random access memory").unwrap(), "r.a.m.");
}
