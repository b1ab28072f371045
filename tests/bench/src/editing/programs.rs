//! A program of 1,000 lines in each language. Nearly each line defines something, and no two are alike.

const LINES: usize = 1000;

pub struct Program {
    pub extension: &'static str,
    pub text: String,
    /// It stands in the last line, and is a name that can be renamed.
    pub name: String,
    pub new_name: &'static str,
}

pub fn all() -> [Program; 5] {
    [redivider(), grammar(), retype(), csr(), xereg()]
}

/// `line` gives those between `first` and `last`, by their numbers from 1.
fn lines(first: &str, line: impl Fn(usize) -> String, last: &str) -> String {
    let middle: Vec<String> = (1..=LINES - 2).map(line).collect();
    format!("{first}\n{}\n{last}\n", middle.join("\n"))
}

/// A name of one character.
fn letter(number: usize) -> char {
    ('\u{4e00}'..).nth(number).unwrap_or_default()
}

fn redivider() -> Program {
    let line = |n: usize| match n % 4 {
        0 => format!(r#"p{n}: {{ key: /k{n}[a-z]*/; /\s*=\s*/; p{} + ":" + key }}."#, n - 1),
        1 => format!(r#"p{n}: /\d+/ + "{n}" | /\(/ + p{} + /\)/."#, n - 1),
        2 => format!(r"p{n}: /w{n}\w*/ | p{}. # a word, or the one before", n - 1),
        _ => format!(r#"p{n}: p{} + (/,/ + p{n} | "")."#, n - 1),
    };
    let name = format!("p{}", LINES - 2);
    let text = lines("p0: /x/.", line, &format!("main: {name}."));
    Program { extension: "rdv", text, name, new_name: "renamed" }
}

fn grammar() -> Program {
    let line = |n: usize| match n % 3 {
        0 => format!("'1 q{n} = q{} '0", n - 1),
        1 => format!("q{n} ? '0 = {{char}} q{} ('1 | '0)", n - 1),
        _ => format!("q{n} \"done\" = q{} {{'0+}} [mark] # the end of a round", n - 1),
    };
    let text = lines("q0 mark = start", line, ". start \"0101\"");
    Program { extension: "gram", text, name: "start".into(), new_name: "renamed" }
}

fn retype() -> Program {
    let line = |n: usize| {
        let name = letter(n);
        let before = letter(n - 1);
        match n % 3 {
            0 => format!("<.* .*> {name}: ^x `\"line {n}: \" ${before} $x'"),
            1 => format!("<.* .*> {name}: ^x $x: `' .* r ^c `$c ${before} $r' # reversed"),
            _ => format!(
                "<.* .*> {name}: ^x [(0-9+ ,{n} .*) .*] k: $x $k: ^m $m: ^l ^r `$r $l' ^o ${before} $o"
            ),
        }
    };
    let name = letter(LINES - 2).to_string();
    let text = lines(&format!("<.* .*> {}: ^x $x", letter(0)), line, &format!("${name}"));
    Program { extension: "retype", text, name, new_name: "Z" }
}

fn csr() -> Program {
    let line = |n: usize| match n % 3 {
        1 => format!("f{n}(a, b) = a < {n} ? a * b + 1 : max(a - 1, len(\"line {n}\"));"),
        2 => format!("f{n}(a, b) = let(c, f{}(a, b), sum(map(fn(x, x * c), range(0, b))));", n - 1),
        _ => format!("f{n}(a, b) = (total := total + f{}(b, a); total); /* counted */", n - 1),
    };
    let name = format!("f{}", LINES - 2);
    let text = lines("#include lists", line, &format!("total := 0; {name}(1, 2)"));
    Program { extension: "csr", text, name, new_name: "renamed" }
}

fn xereg() -> Program {
    let line = |n: usize| {
        let name = letter(n);
        let before = letter(n - 1);
        match n % 2 {
            0 => format!("[{name} ~ ø @ key{n} (a ~ <·) ({before} | _a) (0|1|2)+]"),
            _ => format!("[{name} ~ ø @ \\( {before}(,;)± (÷x÷)¯ {{a - y+}} \\)]"),
        }
    };
    let name = letter(LINES - 2).to_string();
    let text = lines(&format!("[{} ~ ø @x]", letter(0)), line, &name);
    Program { extension: "xereg", text, name, new_name: "Z" }
}
