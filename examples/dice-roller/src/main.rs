//! CSR as an expression evaluator inside a Rust program: `cargo run -p example-dice-roller -- 3 axe`.

use esoforge_runtime::Error;
use esoforge_runtime::csr::{HostError, Value, Variables};

// The host gives it `weapon`, `bonus` and the function `sides`.
esoforge_macros::csr!(mod attack = "
    #include dice
    2 d sides(weapon) + bonus
");

/// How many sides a weapon's dice have.
fn sides([weapon]: [Value; 1]) -> Result<i64, HostError> {
    match String::try_from(weapon)?.as_str() {
        "dagger" => Ok(4),
        "sword" => Ok(6),
        "axe" => Ok(8),
        other => Err(format!("there is no {other} in the armoury").into()),
    }
}

fn roll(weapon: &str, bonus: i64) -> Result<i64, Error> {
    let variables =
        Variables::new().with("weapon", weapon).with("bonus", bonus).with_function("sides", sides);
    attack::eval(&variables)?.try_into()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut arguments = std::env::args().skip(1);
    let bonus = arguments.next().map_or(Ok(0), |bonus| bonus.parse())?;
    let weapon = arguments.next().unwrap_or_else(|| "sword".into());
    println!("{weapon} {bonus:+}: {}", roll(&weapon, bonus)?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    #[test]
    fn every_total_comes_up_and_no_other() {
        let totals: BTreeSet<i64> = (0..5000).map(|_| roll("sword", 3).unwrap()).collect();
        assert_eq!(totals, (5..=15).collect());
    }

    #[test]
    fn an_overflow_is_an_error() {
        assert!(roll("axe", i64::MAX).unwrap_err().to_string().contains("overflow"));
    }

    #[test]
    fn the_function_s_error_names_its_call() {
        let message = roll("spoon", 0).unwrap_err().to_string();
        assert!(message.ends_with("`sides`: there is no spoon in the armoury"), "{message}");
    }
}
