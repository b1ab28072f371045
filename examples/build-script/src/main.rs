//! A program in a file of its own, compiled by `build.rs`.

esoforge_runtime::include_module!(mod dates);

fn main() -> Result<(), esoforge_runtime::Error> {
    println!("{}", dates::run("Room 12 is free from 2031-04-09.")?);
    Ok(())
}

#[test]
fn dates_are_spelled_out() {
    assert_eq!(dates::run("12, 2031-04-09.").unwrap(), "12, 9 April 2031.");
    assert_eq!(dates::run("on 2031-13-01").unwrap_err().position().unwrap().column, 4);
}
