//! `mandelbrot.csr` in plain Rust.

/// 1 in fixed point.
const ONE: i64 = 1 << 16;

fn times(left: i64, right: i64) -> i64 {
    (left * right) >> 16
}

fn rounds_to_escape(start_real: i64, start_imaginary: i64) -> usize {
    let mut real = 0;
    let mut imaginary = 0;
    let mut rounds = 0;
    while rounds < 100 && times(real, real) + times(imaginary, imaginary) <= 4 * ONE {
        let next_real = times(real, real) - times(imaginary, imaginary) + start_real;
        imaginary = 2 * times(real, imaginary) + start_imaginary;
        real = next_real;
        rounds += 1;
    }
    rounds
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let rows: i64 = std::io::read_to_string(std::io::stdin())?.trim().parse()?;
    let mut picture = String::new();
    for y in 0..rows {
        for x in 0..200 {
            let rounds = rounds_to_escape(x * 3 * ONE / 200 - 2 * ONE, y * 2 * ONE / rows - ONE);
            picture.push(b" .:-=+*%@$#"[rounds / 10].into());
        }
        picture.push('\n');
    }
    print!("{picture}");
    Ok(())
}
