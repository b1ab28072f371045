//! `primes.csr` by hand: the same trial division, in the narrowest type that fits.

fn is_prime(candidate: u32) -> bool {
    let mut divisor = 2;
    while divisor * divisor <= candidate {
        if candidate.is_multiple_of(divisor) {
            return false;
        }
        divisor += 1;
    }
    true
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let n = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    println!("{}", (2..n).filter(|&candidate| is_prime(candidate)).count());
    Ok(())
}
