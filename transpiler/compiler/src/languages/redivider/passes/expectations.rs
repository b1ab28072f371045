//! Works out what each site expects, so that a run needs to keep only a site's number. It also marks
//! where an optional part is found absent, since that part would have fitted as well: on `x`, the
//! program below fails with "expected `-` or /[0-9]/".
//!
//! ```text
//! main: (/-/ | "") + /[0-9]/.
//! ```
//! ```text
//! choice (soft)
//!   /-/
//!   ""
//! /[0-9]/ (hard)
//! ```
//! ```text
//! choice (soft)
//!   /-/
//!   sequence
//!     skip passed: `-`
//!     ""
//! /[0-9]/ (hard: /[0-9]/)
//! ```

use crate::bug::bug;
use crate::excerpt::excerpt;
use crate::languages::redivider::analysis::first;
use crate::languages::redivider::ir::{
    Alternative, DeclarationId, Expr, Failure, Firsts, ParserId, Program, RegexId, Role, Site,
    SiteId, Step,
};
use crate::walk::{Tree, TreeMut};
use index_vec::{IndexVec, index_vec};

/// One more than a message shows, so that it can tell that there are others.
const MOST_KEPT: usize = Site::MOST_EXPECTED + 1;
// These two are a matter of taste: a message should fit on a line or two.
/// In bytes. A regex that is longer may be called by its parser's name.
const LONGEST_READABLE: usize = 24;
/// In characters.
const LONGEST_SHOWN: usize = 48;

/// The regexes that each parser can start with.
type Openers = IndexVec<ParserId, Vec<RegexId>>;

pub(crate) fn run(program: &mut Program) {
    let describer = Describer { openers: openers(program), regexes: describe_regexes(program) };
    let sites = &mut program.sites;
    for parser in &mut program.parsers {
        let declaration = parser.declaration;
        sites[program.declarations[declaration].site].expected = describer.describe(&parser.body);
        for node in parser.body.nodes() {
            describer.describe_hard_failures(node, sites);
        }
        parser.body.rewrite(&mut |expr| {
            if let Expr::Choice(alternatives) = expr {
                describer.mark_fallback(alternatives, declaration, &program.firsts, sites);
            }
        });
    }
}

fn openers(program: &Program) -> Openers {
    let none = index_vec![Vec::new(); program.parsers.len()];
    program.call_graph().solve(none, |id, openers| {
        // Only adding to a list keeps a left recursion from reordering it for ever.
        let mut regexes = openers[id].clone();
        add_openers(&program.parsers[id].body, openers, &mut regexes);
        regexes
    })
}

/// Adds the regexes that `expr` can start with to `found`.
fn add_openers(expr: &Expr, openers: &Openers, found: &mut Vec<RegexId>) {
    let mut add = |regex| {
        if found.len() < MOST_KEPT && !found.contains(&regex) {
            found.push(regex);
        }
    };
    match expr {
        Expr::Text(_) | Expr::Variable(_) | Expr::Passed(_) => {}
        Expr::Match(regex) => add(*regex),
        Expr::Call(call) => {
            for &regex in &openers[call.parser] {
                add(regex);
            }
        }
        Expr::Consumed(inner) => add_openers(inner, openers, found),
        Expr::Sequence(steps) => add_openers(&steps[0].expr, openers, found),
        Expr::Within(within) => add_openers(&within.input, openers, found),
        Expr::Choice(alternatives) => {
            for alternative in alternatives {
                add_openers(&alternative.expr, openers, found);
            }
        }
        Expr::Scan(_) | Expr::Dispatch(_) | Expr::Part(_) => {
            bug("expectations come before the passes that add nodes")
        }
    }
}

fn describe_regexes(program: &Program) -> IndexVec<RegexId, String> {
    let mut regex_counts = index_vec![0; program.declarations.len()];
    for regex in &program.regexes {
        regex_counts[regex.declaration] += 1;
    }
    let mut descriptions = IndexVec::new();
    for regex in &program.regexes {
        let written = &regex.compiled.written;
        descriptions.push(if let Some(literal) = &regex.compiled.literal {
            format!("`{}`", excerpt(literal, LONGEST_SHOWN))
        } else if regex.compiled.is_end() {
            "the end of the input".into()
        } else if written.len() > LONGEST_READABLE && regex_counts[regex.declaration] == 1 {
            // The name of a parser that is built around one long regex says more than the regex.
            excerpt(&program.declarations[regex.declaration].name, LONGEST_SHOWN)
        } else {
            format!("/{}/", excerpt(written, LONGEST_SHOWN))
        });
    }
    descriptions
}

struct Describer {
    openers: Openers,
    regexes: IndexVec<RegexId, String>,
}

impl Describer {
    fn describe(&self, expr: &Expr) -> Vec<String> {
        self.describe_any_of(&[expr])
    }

    fn describe_any_of(&self, exprs: &[&Expr]) -> Vec<String> {
        let mut found = Vec::new();
        for expr in exprs {
            add_openers(expr, &self.openers, &mut found);
        }
        found.iter().map(|&regex| self.regexes[regex].clone()).collect()
    }

    /// Fills in the sites of the direct parts of `expr`.
    fn describe_hard_failures(&self, expr: &Expr, sites: &mut IndexVec<SiteId, Site>) {
        let mut describe = |part: &Expr, failure: Failure| {
            if let Failure::Hard(site) = failure {
                sites[site].expected = self.describe(part);
            }
        };
        match expr {
            Expr::Sequence(steps) => {
                for step in steps {
                    describe(&step.expr, step.failure);
                }
            }
            Expr::Within(within) => describe(&within.parser, within.failure),
            _ => {}
        }
    }

    /// Has the alternative that never fails, if there is one, note that those before it were absent.
    fn mark_fallback(
        &self,
        alternatives: &mut [Alternative],
        declaration: DeclarationId,
        firsts: &Firsts,
        sites: &mut IndexVec<SiteId, Site>,
    ) {
        let Some(position @ 1..) = first::fallback(alternatives, firsts) else { return };
        let optional: Vec<&Expr> = alternatives[..position].iter().map(|each| &each.expr).collect();
        let expected = self.describe_any_of(&optional);
        let fallback = &mut alternatives[position];
        let site = sites.push(Site { declaration, span: fallback.span, callee: None, expected });
        fallback.expr = Expr::Sequence(vec![
            Step {
                expr: Expr::Passed(site),
                role: Role::Skip,
                failure: Failure::Never,
                span: None,
            },
            Step {
                expr: fallback.expr.take(),
                role: Role::Append,
                failure: Failure::Never,
                span: None,
            },
        ]);
    }
}

#[cfg(test)]
mod tests {
    use crate::languages::redivider::STAGES;

    #[test]
    fn the_example_holds() {
        STAGES.check_example(file!());
    }

    #[test]
    fn a_choice_that_can_fail_has_no_optional_part() {
        let after = STAGES.change("expectations", "main: /a/ | /b/.").after;
        assert!(after.contains("starts: `a`, `b`") && !after.contains("passed"), "{after}");
    }

    #[test]
    fn a_long_regex_is_called_by_its_parser() {
        let source = "main: /a/ + date. date: /[0-9]{4}-[0-9]{2}-[0-9]{2}/.";
        let after = STAGES.change("expectations", source).after;
        assert!(after.contains("call date (hard: date)"), "{after}");
    }
}
