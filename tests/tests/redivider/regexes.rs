//! Random regexes, matched in every way that esoforge has, against the crates that define the dialect.

use esoforge::Language;
use esoforge_tests::{Batch, diagnostics, rounds, seeded};
use fastrand::Rng;
use regex_syntax::hir::{Hir, HirKind};

const ATOMS: &[&str] = &[
    "a",
    "b",
    "ab",
    "é",
    "東a",
    ".",
    "(?s:.)",
    "[a-c]",
    "[^a]",
    r"\w",
    r"\W",
    r"\d",
    r"\s",
    r"\n",
    "[é-ü]",
    "(?i:É)",
    r"\b",
    r"\B",
    "^",
    "$",
    "(?m:$)",
    "(?m:^)",
    "(?Rm:$)",
    "(?Rm:^)",
    r"\b{start}",
    r"\b{end-half}",
    r"(?-u:\b)",
    "",
];
/// What `fancy-regex` would read in a way of its own.
const SPELLINGS: &[&str] = &[
    "(?x:[a b]+)",
    "(?x: a # b\n b)",
    "a{2}{2}",
    "a{1, 2}",
    "a**",
    "a++",
    "b?+",
    "(?U:a+b?)",
    "((?i)B)b",
    "[[:alpha:]&&[^b]]",
    r"[\w--\d]",
    r"(?-u:\w)",
    r"\pL",
    r"\<",
    "[a&&b]",
    "a+b??a*",
];
const LOOK_AROUNDS: &[&str] = &["(?=a)", r"(?!\w)", "(?<=[bé])", "(?<!a)"];
const REPEATS: &[&str] = &["*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}"];

fn pattern(random: &mut Rng, depth: usize) -> String {
    let mut parts = |count| (0..count).map(|_| pattern(random, depth - 1)).collect::<Vec<_>>();
    match if depth == 0 { 0 } else { depth * 7 % 3 + 1 } {
        1 => parts(3).concat(),
        2 => format!("(?:{})", parts(2).join("|")),
        3 => format!("(?:{}){}", parts(1).concat(), random.choice(REPEATS).unwrap()),
        _ if random.u8(..3) == 0 => {
            format!("(?:{}){}", random.choice(ATOMS).unwrap(), random.choice(REPEATS).unwrap())
        }
        _ => random.choice(ATOMS).unwrap().to_string(),
    }
}

/// A pattern of any shape, which may have `extra` atoms.
fn free_pattern(random: &mut Rng, depth: usize, extra: &dyn Fn(&mut Rng) -> String) -> String {
    let kind = if depth == 0 { random.u8(4..8) } else { random.u8(..5) };
    let mut parts =
        |count| (0..count).map(|_| free_pattern(random, depth - 1, extra)).collect::<Vec<_>>();
    match kind {
        0 => parts(2).concat(),
        1 => format!("({})", parts(3).join("|")),
        2 | 3 => format!("(?:{}){}", parts(2).concat(), random.choice(REPEATS).unwrap()),
        4 => extra(random),
        5 => format!(
            "{}{}",
            random.choice(["a", "b", "."]).unwrap(),
            random.choice(REPEATS).unwrap()
        ),
        _ => random.choice(ATOMS).unwrap().to_string(),
    }
}

/// Free patterns with every kind of spelling. An `idle` atom in them has to change nothing.
fn free_patterns(random: &mut Rng, count: usize, idle: &'static str) -> Vec<String> {
    let extra = |random: &mut Rng| match random.bool() {
        true => random.choice(SPELLINGS).unwrap().to_string(),
        false => format!("{}{idle}", random.choice(["a", "b", "."]).unwrap()),
    };
    let spellings = SPELLINGS.iter().map(|spelling| spelling.to_string());
    spellings.chain((0..count).map(|round| free_pattern(random, 1 + round % 3, &extra))).collect()
}

fn has_empty_rounds(pattern: &str) -> bool {
    fn within(hir: &Hir) -> bool {
        let is_loop =
            matches!(hir.kind(), HirKind::Repetition(repetition) if repetition.max.is_none());
        let parts = hir.kind().subs();
        (is_loop && parts[0].properties().minimum_len().unwrap_or(0) == 0)
            || parts.iter().any(within)
    }
    within(&regex_syntax::parse(pattern).unwrap())
}

fn inputs(random: &mut Rng) -> Vec<String> {
    let letters = ['a', 'a', 'a', 'b', 'b', 'é', '東', '1', ' ', '\n', '\r', '😀'];
    let mut text = |length| (0..length).map(|_| random.choice(letters).unwrap()).collect();
    let short = (0..120).map(|index| text(index % 9));
    [String::new(), "ab".repeat(40), "a".repeat(70) + "é"].into_iter().chain(short).collect()
}

/// Checks the length of each pattern's match on each input against the oracle for that pattern.
fn compare<Oracle: Fn(&str) -> Option<usize>>(
    name: &str,
    patterns: &[String],
    inputs: &[String],
    oracle: impl Fn(&str) -> Oracle,
) {
    let source: String = patterns
        .iter()
        .enumerate()
        .map(|(index, text)| format!("p{index}: /({text})/.\n"))
        .collect();
    let names: String =
        (0..patterns.len()).map(|index| format!("program_0::parsers::p{index}, ")).collect();
    let mut batch = Batch::new(name);
    batch.add(Language::Redivider, &source);
    batch.host(&format!(
        r#"fn host() {{
            for parser in [{names}] {{
                for input in {inputs:?} {{
                    match parser(input) {{
                        Ok(parsed) => print!("Some({{}}) ", parsed.result.len()),
                        Err(error) if error.kind() == esoforge_runtime::ErrorKind::SoftFailure => print!("None "),
                        Err(error) => panic!("{{error}}"),
                    }}
                }}
                println!();
            }}
        }}"#
    ));
    let output = batch.build().run_host().success();
    assert_eq!(output.lines().count(), patterns.len());
    for (line, text) in output.lines().zip(patterns) {
        let oracle = oracle(text);
        for (ours, input) in line.split(' ').zip(inputs) {
            assert_eq!(ours, format!("{:?}", oracle(input)), "/{text}/ on {input:?}");
        }
    }
}

fn regex_crate(pattern: &str) -> impl Fn(&str) -> Option<usize> + use<> {
    let regex = regex::Regex::new(&format!(r"\A({pattern})")).unwrap();
    move |input| regex.find(input).map(|found| found.end())
}

fn fancy_regex_crate(pattern: &str) -> impl Fn(&str) -> Option<usize> + use<> {
    let mut builder = fancy_regex::RegexBuilder::new(&format!(r"\A(?:{pattern})"));
    let regex = builder.optimize(false).build().unwrap();
    move |input| regex.find(input).unwrap().map(|found| found.end())
}

#[test]
fn compiled_regexes_agree_with_the_regex_crate() {
    let mut random = seeded();
    let inputs = inputs(&mut random);
    let mut patterns: Vec<String> =
        (0..rounds(250)).map(|round| pattern(&mut random, 1 + round % 4)).collect();
    patterns.extend([r"[ab]*a[ab]{7}".into(), r"\w{3,140}\b".into()]);
    compare("redivider_regexes", &patterns, &inputs, regex_crate);
}

#[test]
fn an_idle_look_around_never_changes_a_match() {
    let mut random = seeded();
    let mut patterns = free_patterns(&mut random, rounds(400), "(?<!zz)");
    patterns.extend(["(a*|b)*", "(|a)+", "(a?b??.?)*", "(?:b?a*?){2,}"].map(String::from));
    patterns.iter_mut().for_each(|pattern| pattern.push_str("(?!zz)"));
    compare("redivider_idle_looks", &patterns, &inputs(&mut random), |pattern| {
        regex_crate(&pattern.replace("(?!zz)", "").replace("(?<!zz)", ""))
    });
}

#[test]
fn a_regex_that_is_too_big_for_an_automaton_keeps_its_meaning() {
    let mut random = seeded();
    let mut patterns = free_patterns(&mut random, rounds(100), "");
    patterns.iter_mut().for_each(|pattern| pattern.push_str("(z[ab]*a[ab]{12})?"));
    compare("redivider_large_regexes", &patterns, &inputs(&mut random), regex_crate);
}

#[test]
fn an_idle_back_reference_changes_no_match_without_empty_rounds() {
    const IDLE: &str = r"(?<idle>)\k<idle>";
    let mut random = seeded();
    let mut patterns = free_patterns(&mut random, rounds(200), "");
    patterns.retain(|pattern| !has_empty_rounds(pattern) || SPELLINGS.contains(&&**pattern));
    patterns.iter_mut().for_each(|pattern| pattern.push_str(IDLE));
    // Backtracking may take exponential time on a long input.
    let mut inputs = inputs(&mut random);
    inputs.retain(|input| input.len() < 40);
    compare("redivider_idle_references", &patterns, &inputs, |pattern| {
        regex_crate(&pattern.replace(IDLE, ""))
    });
}

/// A look-around whose pattern has no empty rounds, and may hold another.
fn look_around(random: &mut Rng) -> String {
    let opening = random.choice(["(?=", "(?!", "(?<=", "(?<!"]).unwrap();
    let parts =
        ["a", "b", "ab", ".", "é+", r"\w{1,2}", "(a|bb)", "[^b]*?", "^", "$", r"\b", "(?:ab){2,}"];
    let mut inside = [(); 2].map(|()| random.choice(parts).unwrap().to_owned());
    if random.u8(..4) == 0 {
        inside[random.usize(..2)] = look_around(random);
    }
    format!("{opening}{})", inside.concat())
}

#[test]
fn look_around_agrees_with_fancy_regex() {
    let mut random = seeded();
    let mut patterns = Vec::new();
    for look in LOOK_AROUNDS
        .iter()
        .map(|look| look.to_string())
        .chain((0..rounds(80)).map(|_| look_around(&mut random)))
    {
        patterns.extend([
            format!(r"\w*{look}"),
            format!(".*?{look}."),
            format!("(?:[abé]{look})+"),
        ]);
        patterns.push(format!(r"(?<one>.)\w*{look}(?i:\k<one>)"));
    }
    // The crate itself goes wrong at a capture in some look-behinds.
    compare("redivider_looks", &patterns, &inputs(&mut random), |pattern| {
        fancy_regex_crate(&pattern.replace("(a|bb)", "(?:a|bb)"))
    });
}

#[test]
fn the_other_regexes_of_a_program_decide_nothing() {
    let large: String =
        (0..7).map(|index| format!("big{index}: /[ab]*a[ab]{{12}}{index}/.\n")).collect();
    let mut batch = Batch::new("redivider_neighbours");
    for others in ["", &large] {
        batch.add(Language::Redivider, &format!(r"{others}main: /(?-u:\w){{20}}(?!z)/."));
    }
    let built = batch.build();
    for index in 0..2 {
        assert_eq!(built.run(index, &[], "a".repeat(21)).success(), "a".repeat(20));
        built.run(index, &[], "a".repeat(20) + "z").failure(1);
    }
}

#[test]
fn whatever_is_accepted_runs() {
    let nested = |depth| "(a|b".repeat(depth) + "c" + &"d)*".repeat(depth);
    let tail = "a".repeat(13);
    let stacked = format!("a{}", "{1,2}".repeat(10) + &"*".repeat(1000));
    let trials = [
        (nested(100) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(63) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(256) + "[ab]*a[ab]{12}", tail.clone()),
        (nested(256) + "(?!zz)", tail.clone()),
        (nested(63) + r"\1", tail.clone()),
        (stacked + "[ab]*a[ab]{12}", tail.clone()),
        ("(?=a".repeat(200) + &")".repeat(200) + "a+", "a".repeat(200)),
        (r"\p{Lu}{2,500}(?=xx)x+".into(), "É".repeat(500) + "xx"),
        (r"(\p{Lu}){2,500}\1".into(), "É".repeat(501)),
        (r"[\x{80}-\x{10ffff}]{1999000}|a".into(), "é".repeat(1_999_000)),
        (r"[\x{80}-\x{10ffff}]{1999000}|(a)\1".into(), "aa".into()),
        ("(?:a|b)*(?!zz)".into(), "ab".repeat(600_000)),
        ("(a+)+(?=bb)|a*".into(), "a".repeat(5000)),
    ];
    let mut batch = Batch::new("redivider_extremes");
    for (regex, _) in &trials {
        batch.add(Language::Redivider, &format!("main: /{regex}/."));
    }
    let built = batch.build();
    for (index, (_, input)) in trials.iter().enumerate() {
        assert!(built.run(index, &[], input).success() == *input, "trial {index}");
    }
    let too_deep = diagnostics(Language::Redivider, &format!(r"main: /{}\1/.", nested(64)));
    assert!(too_deep.contains("a regex with a back-reference can nest 63 deep"), "{too_deep}");
}
