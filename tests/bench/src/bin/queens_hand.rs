//! `queens.csr` by hand: the same search, with the placed queens in an array.

fn is_safe(column: i32, placed: &[i32]) -> bool {
    let mut others = placed.iter().rev().zip(1..);
    others.all(|(&other, distance)| other != column && (other - column).abs() != distance)
}

fn solutions(size: i32, placed: &mut Vec<i32>) -> u64 {
    if placed.len() == size as usize {
        return 1;
    }
    let mut count = 0;
    for column in 0..size {
        if is_safe(column, placed) {
            placed.push(column);
            count += solutions(size, placed);
            placed.pop();
        }
    }
    count
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let size = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    println!("{}", solutions(size, &mut Vec::new()));
    Ok(())
}
