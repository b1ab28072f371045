//! An executable's command line. A parser crate here would be compiled and linked for every program.

use crate::Options;
use std::ffi::OsString;

pub(super) enum Request {
    Run(Invocation),
    Help,
}

pub(super) struct Invocation {
    pub(super) input: Option<Vec<u8>>,
    pub(super) options: Options,
}

/// Each flag, the name of its value, and what it does.
type Flag = (&'static str, &'static str, &'static str);

const COMMON_FLAGS: [Flag; 5] = [
    ("--input", "TEXT", "Use TEXT in place of standard input"),
    ("--max-steps", "N", "Stop with exit 4 after N steps"),
    ("--max-memory", "SIZE", "Stop with exit 4 above SIZE, such as 512M [default: 2G]"),
    ("--trace", "", "Write each call or step to standard error, if built with --trace"),
    ("--help", "", "Print this text"),
];

const LANGUAGE_FLAGS: [Flag; 4] = [
    ("--entry", "NAME", "Start from the parser NAME"),
    ("--whole", "", "Fail if input is left over"),
    ("--dump", "", "Write the final state to standard error"),
    ("--seed", "N", "Make random numbers repeatable"),
];

fn flags(own_flags: &[&str]) -> impl Iterator<Item = Flag> {
    LANGUAGE_FLAGS.into_iter().filter(|flag| own_flags.contains(&flag.0)).chain(COMMON_FLAGS)
}

#[cfg_attr(debug_assertions, inline)]
pub(super) fn help(own_flags: &[&str]) -> String {
    let mut text = String::from(
        "A program compiled by esoforge. It reads standard input and writes standard output.\n\n\
         Options:\n",
    );
    for (name, value, purpose) in flags(own_flags) {
        text += &format!("  {:<19}{purpose}\n", format!("{name} {value}"));
    }
    text
}

pub(super) fn parse(
    arguments: impl Iterator<Item = OsString>,
    own_flags: &[&str],
) -> Result<Request, String> {
    let mut arguments = arguments.map(OsString::into_encoded_bytes);
    let mut input = None;
    let mut options = Options::default();
    while let Some(argument) = arguments.next() {
        let mut parts = argument.splitn(2, |&byte| byte == b'=');
        let name = String::from_utf8_lossy(parts.next().unwrap_or_default());
        let name = if name == "-h" { "--help" } else { &name };
        let Some((_, value_name, _)) = flags(own_flags).find(|flag| flag.0 == name) else {
            return Err(format!("this program takes no argument `{name}`"));
        };
        let value = match (parts.next(), value_name) {
            (None, "") => Vec::new(),
            (Some(_), "") => return Err(format!("{name} takes no value")),
            (Some(value), _) => value.to_vec(),
            (None, _) => arguments.next().ok_or(format!("{name} needs a value: {value_name}"))?,
        };
        let text = String::from_utf8_lossy(&value);
        let number =
            || text.parse().map_err(|_| format!("{name} needs a whole number, not `{text}`"));
        match name {
            "--input" => input = Some(value),
            "--max-steps" => options.max_steps = Some(number()?),
            "--max-memory" => options.max_memory = parse_size(&text)?,
            "--trace" => options.trace = true,
            "--entry" => options.entry = Some(text.into_owned()),
            "--whole" => options.whole = true,
            "--dump" => options.dump = true,
            "--seed" => options.seed = Some(number()?),
            _ => return Ok(Request::Help),
        }
    }
    Ok(Request::Run(Invocation { input, options }))
}

/// Reads a size such as `4096`, `512M` or `1.5GiB`. Every unit is a power of 1024.
#[cfg_attr(debug_assertions, inline)]
pub fn parse_size(text: &str) -> Result<usize, String> {
    let number = text.trim_end_matches(|character: char| character.is_ascii_alphabetic());
    let shift = match text[number.len()..].to_ascii_uppercase().as_str() {
        "" | "B" => Some(0),
        "K" | "KB" | "KIB" => Some(10),
        "M" | "MB" | "MIB" => Some(20),
        "G" | "GB" | "GIB" => Some(30),
        "T" | "TB" | "TIB" => Some(40),
        _ => None,
    };
    let count = number.trim().parse::<f64>().ok().filter(|count| *count >= 0.0);
    let bytes = count.zip(shift).map(|(count, shift)| count * (1u64 << shift) as f64);
    let bytes = bytes.filter(|&bytes| bytes < usize::MAX as f64);
    bytes.map(|bytes| bytes as usize).ok_or(format!("`{text}` is not a size such as 512M or 2G"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parsed(arguments: &[&str]) -> Result<Invocation, String> {
        match parse(arguments.iter().map(OsString::from), &["--seed"])? {
            Request::Run(invocation) => Ok(invocation),
            Request::Help => Err("help".into()),
        }
    }

    #[test]
    fn a_value_follows_its_flag_or_an_equals_sign() {
        let invocation = parsed(&["--input", "--a=b", "--seed=7"]).unwrap();
        assert_eq!(
            (invocation.input.unwrap(), invocation.options.seed),
            (b"--a=b".into(), Some(7))
        );
    }

    #[test]
    fn mistakes_are_named() {
        let message = |arguments| parsed(arguments).err().unwrap();
        assert_eq!(message(&["--dump"]), "this program takes no argument `--dump`");
        assert_eq!(message(&["--seed"]), "--seed needs a value: N");
        assert_eq!(message(&["--trace=1"]), "--trace takes no value");
        assert_eq!(message(&["--max-steps", "-1"]), "--max-steps needs a whole number, not `-1`");
    }

    #[test]
    fn sizes() {
        assert_eq!(parse_size("512M"), Ok(512 << 20));
        assert_eq!(parse_size("1.5gib"), Ok(3 << 29));
        assert_eq!(parse_size("100"), Ok(100));
        for bad in ["", "M", "-1M", "1X", "inf", "99999999999T"] {
            assert!(parse_size(bad).is_err(), "{bad}");
        }
    }
}
