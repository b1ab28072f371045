//! `count.csr` in plain Rust, with the same checks for overflow.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let last: i64 = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    let mut multiples: i64 = 0;
    for number in (1..=last).rev() {
        multiples = multiples.checked_add((number % 3 == 0).into()).ok_or("overflow")?;
    }
    println!("{multiples}");
    Ok(())
}
