//! Picks among alternatives by the next byte. Those that can start with the same byte stay a choice.

use crate::automata::SymbolSet;
use crate::languages::redivider::first::Firsts;
use crate::languages::redivider::ir::{Alternative, Expr, Program};

/// An alternative, with the bytes before which it can be reached and may succeed.
type Candidate = (SymbolSet, Alternative);

pub(super) fn run(program: &mut Program) {
    let firsts = Firsts::new(program);
    for parser in &mut program.parsers {
        parser.body.rewrite(&mut |expr| {
            let Expr::Choice(alternatives) = expr else { return };
            let mut taken = SymbolSet::default();
            let candidates = alternatives.drain(..).map(|alternative| {
                let first = firsts.of(&alternative.expr);
                let bytes = first.possible.without(&taken);
                taken = taken.union(&first.certain);
                (bytes, alternative)
            });
            *expr = dispatch(candidates.collect());
        });
    }
}

fn dispatch(mut candidates: Vec<Candidate>) -> Expr {
    if groups(&candidates).len() > 1 {
        return arms(candidates);
    }
    // A last alternative that takes anything would tie all the others together.
    if let [others @ .., _] = &candidates[..]
        && groups(others).len() > 1
    {
        let last = candidates.remove(others.len()).1;
        return Expr::Choice(vec![Alternative { expr: arms(candidates), span: last.span }, last]);
    }
    choice(candidates.into_iter().map(|(_, alternative)| alternative).collect())
}

/// The disjoint sets of bytes that the candidates' sets join into.
fn groups(candidates: &[Candidate]) -> Vec<SymbolSet> {
    let mut groups: Vec<SymbolSet> = Vec::new();
    for (bytes, _) in candidates.iter().filter(|(bytes, _)| !bytes.is_empty()) {
        let overlapping = groups.extract_if(.., |group| !group.intersection(bytes).is_empty());
        let joined = overlapping.fold(bytes.clone(), |joined, group| joined.union(&group));
        groups.push(joined);
    }
    groups
}

fn arms(candidates: Vec<Candidate>) -> Expr {
    let mut arms: Vec<_> =
        groups(&candidates).into_iter().map(|group| (group, Vec::new())).collect();
    for (bytes, alternative) in candidates {
        if let Some(arm) =
            arms.iter_mut().find(|arm| bytes.first().is_some_and(|byte| arm.0.contains(byte)))
        {
            arm.1.push(alternative);
        }
    }
    Expr::Dispatch(
        arms.into_iter().map(|(bytes, alternatives)| (bytes, choice(alternatives))).collect(),
    )
}

fn choice(mut alternatives: Vec<Alternative>) -> Expr {
    if let [only] = &mut alternatives[..] { only.expr.take() } else { Expr::Choice(alternatives) }
}
