//! Works out what each site expects, so that a run needs to keep only a site's number. Also marks
//! where an optional part is found absent, since that part would have fitted as well.

use crate::languages::redivider::first::Firsts;
use crate::languages::redivider::ir::{Expr, Failure, Program, Role, Site, Step};

/// The message shows one less, and says that there are others.
const MOST_EXPECTED: usize = 13;
const LONGEST_SHOWN: usize = 24;

pub(super) fn run(program: &mut Program) {
    let firsts = Firsts::new(program);
    let regexes = describe_regexes(program);
    let parsers = program.solve(vec![Vec::new(); program.parsers.len()], |parser, parsers| {
        let mut expected = parsers[parser.declaration].clone();
        collect(&parser.body, parsers, &mut expected);
        expected
    });
    let describe = |expr: &Expr| {
        let mut expected = Vec::new();
        collect(expr, &parsers, &mut expected);
        expected.iter().map(|&regex| regexes[regex].clone()).collect::<Vec<String>>()
    };
    let sites = &mut program.sites;
    for (parser, declaration) in program.parsers.iter_mut().zip(&program.declarations) {
        sites[declaration.site].expected = describe(&parser.body);
        let mut note = |failure: Failure, expr: &Expr| {
            if let Failure::Hard(site) = failure {
                sites[site].expected = describe(expr);
            }
        };
        parser.body.walk(&mut |expr| match expr {
            Expr::Sequence(steps) => steps.iter().for_each(|step| note(step.failure, &step.expr)),
            Expr::Within(within) => note(within.failure, &within.parser),
            _ => {}
        });
        parser.body.rewrite(&mut |expr| {
            let Expr::Choice(alternatives) = expr else { return };
            let fallback = alternatives.iter().position(|each| firsts.of(&each.expr).never_fails());
            let Some(index @ 1..) = fallback else { return };
            alternatives.truncate(index + 1);
            let (span, fallback) = (alternatives[index].span, alternatives[index].expr.take());
            sites.push(Site {
                declaration: parser.declaration,
                span,
                callee: None,
                expected: describe(expr),
            });
            let step = |expr, role| Step { expr, role, failure: Failure::Never };
            let steps = vec![
                step(Expr::Passed(sites.len() - 1), Role::Discard),
                step(fallback, Role::Append),
            ];
            *expr.parts_mut()[index] = Expr::Sequence(steps);
        });
    }
}

/// Adds the regexes that `expr` can start with.
fn collect(expr: &Expr, parsers: &[Vec<usize>], expected: &mut Vec<usize>) {
    let regexes = match expr {
        Expr::Match(regex) => std::slice::from_ref(regex),
        Expr::Call(call) => &parsers[call.parser],
        Expr::Consumed(inner) => return collect(inner, parsers, expected),
        Expr::Sequence(steps) => return collect(&steps[0].expr, parsers, expected),
        Expr::Within(within) => return collect(&within.input, parsers, expected),
        Expr::Choice(alternatives) => {
            return alternatives.iter().for_each(|each| collect(&each.expr, parsers, expected));
        }
        _ => return,
    };
    for regex in regexes {
        if expected.len() < MOST_EXPECTED && !expected.contains(regex) {
            expected.push(*regex);
        }
    }
}

fn describe_regexes(program: &Program) -> Vec<String> {
    let mut regexes_in = vec![0; program.declarations.len()];
    program.regexes.iter().for_each(|regex| regexes_in[regex.declaration] += 1);
    let descriptions = program.regexes.iter().map(|regex| match &regex.literal {
        Some(literal) => format!("`{}`", shorten(literal)),
        None if matches!(&*regex.written, "$" | r"\z") => "the end of the input".into(),
        // The name of a parser that is built around one long regex says more than the regex.
        None if regex.written.len() > LONGEST_SHOWN && regexes_in[regex.declaration] == 1 => {
            shorten(&program.declarations[regex.declaration].name)
        }
        None => format!("/{}/", shorten(&regex.written)),
    });
    descriptions.collect()
}

fn shorten(text: &str) -> String {
    let mut shown = String::new();
    for (count, character) in text.chars().enumerate() {
        match character {
            _ if count == 2 * LONGEST_SHOWN => return shown + "...",
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    shown
}
