//! `fib.csr` by hand: the same naive recursion.

fn fib(n: i64) -> i64 {
    if n < 2 { n } else { fib(n - 1) + fib(n - 2) }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let n = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    println!("{}", fib(n));
    Ok(())
}
