//! CSR as an expression evaluator inside a Rust program: `cargo run -p example-dice-roller -- 3`.

use esoforge_runtime::Error;
use esoforge_runtime::csr::Variables;

esoforge_macros::csr!(mod attack = "
    #include dice
    2d6+bonus
");

fn roll(bonus: i64) -> Result<i64, Error> {
    attack::eval(&Variables::new().with("bonus", bonus))?.try_into()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let bonus = std::env::args().nth(1).map_or(Ok(0), |bonus| bonus.parse())?;
    println!("2d6{bonus:+} = {}", roll(bonus)?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn every_total_comes_up_and_no_other() {
        let totals: BTreeSet<i64> = (0..5000).map(|_| roll(3).unwrap()).collect();
        assert_eq!(totals, (5..=15).collect());
    }

    #[test]
    fn an_overflow_is_an_error() {
        assert!(roll(i64::MAX).unwrap_err().to_string().contains("overflow"));
    }
}
