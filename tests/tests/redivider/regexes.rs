//! Random regexes, matched in every way that esoforge has, against the crates that define the dialect.

use crate::patterns::{
    self, SPELLINGS, free_patterns, has_empty_rounds, layered_pattern, look_around,
};
use esoforge::{Language, Transpiler};
use esoforge_tests::Effort;
use fastrand::Rng;

/// The length of a pattern's match on an input.
type Oracle = Box<dyn Fn(&str) -> Option<usize>>;

/// It prints a line for each parser, with the length of its match on each input.
const HOST: &str = r#"
    use esoforge_runtime::{Error, ErrorKind, Parsed};

    type Parser = fn(&str) -> Result<Parsed<'_>, Error>;

    fn host() {
        for parser in PARSERS {
            for input in INPUTS {
                match parser(input) {
                    Ok(parsed) => print!("Some({}) ", parsed.result.len()),
                    Err(error) if error.kind() == ErrorKind::SoftFailure => print!("None "),
                    Err(error) => panic!("{error}"),
                }
            }
            println!();
        }
    }"#;

struct Trial {
    effort: Effort,
    random: Rng,
    inputs: Vec<String>,
}

impl Trial {
    fn new(effort: Effort) -> Self {
        let mut random = effort.random();
        let inputs = patterns::inputs(&mut random);
        Trial { effort, random, inputs }
    }

    /// Checks each pattern on each input against the oracle for that pattern.
    fn compare(mut self, name: &str, patterns: &[String], oracle_for: fn(&str) -> Oracle) {
        let mut source = String::new();
        for (index, pattern) in patterns.iter().enumerate() {
            source += &format!("p{index}: /({pattern})/.\n");
        }
        let mut batch = self.effort.batch(name);
        let transpiler = Transpiler::new(Language::Redivider);
        let variants =
            batch.add_variants(Language::Redivider, &transpiler, &source, &mut self.random);
        let mut parsers = String::new();
        for index in 0..patterns.len() {
            for variant in &variants {
                parsers += &format!("program_{}::parsers::p{index}, ", variant.index);
            }
        }
        let inputs = &self.inputs;
        batch.host(&format!(
            "{HOST} const PARSERS: &[Parser] = &[{parsers}]; const INPUTS: &[&str] = &{inputs:?};"
        ));
        let output = batch.build().run_host().success();
        let mut lines = output.lines();
        for pattern in patterns {
            let oracle = oracle_for(pattern);
            let expected: Vec<String> =
                inputs.iter().map(|input| format!("{:?}", oracle(input))).collect();
            for variant in &variants {
                let lengths: Vec<&str> = lines.next().unwrap().split_whitespace().collect();
                for (index, input) in inputs.iter().enumerate() {
                    assert_eq!(
                        lengths[index], expected[index],
                        "/{pattern}/ on {input:?} in {variant:?}"
                    );
                }
            }
        }
    }
}

fn regex_crate(pattern: &str) -> Oracle {
    let regex = regex::Regex::new(&format!(r"\A({pattern})")).unwrap();
    Box::new(move |input| regex.find(input).map(|found| found.end()))
}

fn fancy_regex_crate(pattern: &str) -> Oracle {
    let mut builder = fancy_regex::RegexBuilder::new(&format!(r"\A(?:{pattern})"));
    let regex = builder.optimize(false).build().unwrap();
    Box::new(move |input| regex.find(input).unwrap().map(|found| found.end()))
}

fn each_followed_by(patterns: &[String], suffix: &str) -> Vec<String> {
    patterns.iter().map(|pattern| format!("{pattern}{suffix}")).collect()
}

fn compiled_regexes(effort: Effort) {
    let mut trial = Trial::new(effort);
    let mut patterns = Vec::new();
    for round in 0..effort.rounds(20, 250) {
        patterns.push(layered_pattern(&mut trial.random, 1 + round % 4));
    }
    // These two become tables.
    patterns.extend([r"[ab]*a[ab]{7}", r"\w{3,140}\b"].map(String::from));
    trial.compare("redivider_regexes", &patterns, regex_crate);
}

fn idle_look_arounds(effort: Effort) {
    let mut trial = Trial::new(effort);
    let mut patterns = free_patterns(&mut trial.random, effort.rounds(20, 400), "(?<!zz)");
    patterns.extend(["(a*|b)*", "(|a)+", "(a?b??.?)*", "(?:b?a*?){2,}"].map(String::from));
    trial.compare("redivider_idle_looks", &each_followed_by(&patterns, "(?!zz)"), |pattern| {
        regex_crate(&pattern.replace("(?!zz)", "").replace("(?<!zz)", ""))
    });
}

fn large_regexes(effort: Effort) {
    let mut trial = Trial::new(effort);
    let patterns = free_patterns(&mut trial.random, effort.rounds(4, 100), "");
    let patterns = each_followed_by(&patterns, "(z[ab]*a[ab]{12})?");
    trial.compare("redivider_large_regexes", &patterns, regex_crate);
}

fn idle_back_references(effort: Effort) {
    const IDLE: &str = r"(?<idle>)\k<idle>";
    let mut trial = Trial::new(effort);
    let mut patterns = free_patterns(&mut trial.random, effort.rounds(10, 200), "");
    patterns.retain(|pattern| !has_empty_rounds(pattern) || SPELLINGS.contains(&pattern.as_str()));
    // Backtracking may take exponential time on a long input.
    trial.inputs.retain(|input| input.len() < 40);
    trial.compare("redivider_idle_references", &each_followed_by(&patterns, IDLE), |pattern| {
        regex_crate(&pattern.replace(IDLE, ""))
    });
}

fn look_arounds(effort: Effort) {
    let mut trial = Trial::new(effort);
    let mut looks = ["(?=a)", r"(?!\w)", "(?<=[bé])", "(?<!a)"].map(String::from).to_vec();
    for _ in 0..effort.rounds(3, 80) {
        looks.push(look_around(&mut trial.random));
    }
    let mut patterns = Vec::new();
    for look in looks {
        patterns.push(format!(r"\w*{look}"));
        patterns.push(format!(".*?{look}."));
        patterns.push(format!("(?:[abé]{look})+"));
        patterns.push(format!(r"(?<one>.)\w*{look}(?i:\k<one>)"));
    }
    // The crate itself goes wrong at a capture in some look-behinds.
    trial.compare("redivider_looks", &patterns, |pattern| {
        fancy_regex_crate(&pattern.replace("(a|bb)", "(?:a|bb)"))
    });
}

#[test]
fn compiled_regexes_agree_with_the_regex_crate() {
    compiled_regexes(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn compiled_regexes_agree_with_the_regex_crate_at_length() {
    compiled_regexes(Effort::Long);
}

#[test]
fn an_idle_look_around_never_changes_a_match() {
    idle_look_arounds(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn an_idle_look_around_never_changes_a_match_at_length() {
    idle_look_arounds(Effort::Long);
}

#[test]
fn a_regex_that_is_too_big_for_an_automaton_keeps_its_meaning() {
    large_regexes(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn a_regex_that_is_too_big_for_an_automaton_keeps_its_meaning_at_length() {
    large_regexes(Effort::Long);
}

#[test]
fn an_idle_back_reference_changes_no_match_without_empty_rounds() {
    idle_back_references(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn an_idle_back_reference_changes_no_match_without_empty_rounds_at_length() {
    idle_back_references(Effort::Long);
}

#[test]
fn look_around_agrees_with_fancy_regex() {
    look_arounds(Effort::Quick);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn look_around_agrees_with_fancy_regex_at_length() {
    look_arounds(Effort::Long);
}
