//! The IR as `esoforge tree --after` shows it. A line has a node, its facts in `[]`, what follows it
//! in `{}`, and `!` if it could have several ways but is committed to one. What is unknown is left out.

use super::{
    Edit, Facts, FirstWay, Follow, FunctionId, Kind, Memo, Node, Program, Regular, Search,
    Strategy, Subject,
};
use crate::automata::{SymbolSet, describe};
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;

pub(crate) fn print(program: &Program, _: &Sources) -> String {
    let mut listing = Listing::default();
    for (id, function) in program.functions.iter_enumerated() {
        let parameter = if function.has_parameter { " with a parameter" } else { "" };
        let committed = if function.is_committed { " !" } else { "" };
        let jumps = if function.jumps { ", jumps" } else { "" };
        let heading = format!("function {}{parameter}{committed}{jumps}", name(program, id));
        listing.nest(heading, |listing| node(listing, program, &function.body));
    }
    node(&mut listing, program, &program.main);
    listing.finish()
}

fn name(program: &Program, function: FunctionId) -> String {
    match program.functions[function].name {
        Some(name) => name.escape_debug().to_string(),
        None => format!("operand {}", function.index()),
    }
}

fn node(listing: &mut Listing, program: &Program, shown: &Node) {
    if shown.closes_choice {
        listing.line("cut");
    }
    let mut heading = label(program, &shown.kind);
    if shown.facts != Facts::UNKNOWN {
        heading += &format!(" [{}]", facts(shown.facts));
    }
    if shown.follow != Follow::UNKNOWN {
        heading += &format!(" {{{}}}", follow(shown.follow));
    }
    if shown.is_committed && shown.kind.can_have_several_ways() {
        heading += " !";
    }
    listing.nest(heading, |listing| match &shown.kind {
        Kind::Search(shown) | Kind::Without(shown) => search(listing, program, shown),
        _ => nodes(listing, program, shown.parts()),
    });
}

fn nodes<'a>(listing: &mut Listing, program: &Program, shown: impl IntoIterator<Item = &'a Node>) {
    for each in shown {
        node(listing, program, each);
    }
}

fn label(program: &Program, kind: &Kind) -> String {
    match kind {
        Kind::Char(character) => format!("{character:?}"),
        Kind::Set(set) => class(set),
        Kind::Start => "start".into(),
        Kind::End => "end".into(),
        Kind::Stop => "stop".into(),
        Kind::Sequence(items) if items.is_empty() => "nothing".into(),
        Kind::Sequence(_) => "sequence".into(),
        Kind::Choice(_) => "choice".into(),
        Kind::Repeat { required, .. } => count(*required).into(),
        Kind::Complement(_) => "complement".into(),
        Kind::Without(_) => "any text without".into(),
        Kind::Jump(function) => format!("jump {}", name(program, *function)),
        Kind::Condition { last, .. } => format!("if after {}", class(last)),
        Kind::Parameter => "parameter".into(),
        Kind::Call { function, .. } => format!("call {}", name(program, *function)),
        Kind::Define { group, memo, .. } => format!("define {group}{}", kept(*memo)),
        Kind::AnyOrder(group) => format!("any order of {group}"),
        Kind::OneOf { any: true, .. } => "any character, after working out".into(),
        Kind::OneOf { any: false, .. } => "one character of".into(),
        Kind::Regular(automaton) => regular(*automaton),
        Kind::Literal(text) => format!("{text:?}"),
        Kind::Group(group) => format!("group {group}"),
        Kind::Search(search) => subject(search.subject) + kept(search.memo),
        Kind::Edited { edits, .. } => Edit::describe(edits),
        Kind::Joined(_) => "text".into(),
    }
}

fn count(required: bool) -> &'static str {
    if required { "one or more" } else { "zero or more" }
}

fn kept(memo: Memo) -> &'static str {
    match memo {
        Memo::Never => "",
        Memo::BySubject(_) => ", kept by subject",
        Memo::ByGroups(_) => ", kept by groups",
    }
}

fn subject(subject: Subject) -> String {
    match subject {
        Subject::Input | Subject::Current => "search".into(),
        Subject::Group(group) => format!("search in {group}"),
        Subject::Probe(group) => format!("probe of {group}"),
    }
}

fn regular(regular: Regular) -> String {
    match regular {
        Regular::Single(dfa) => format!("dfa {}", dfa.index()),
        Regular::Run { longest, required } => {
            format!("run of {}, by dfa {}", count(required), longest.index())
        }
        Regular::Ways(nfa) => format!("nfa {}", nfa.index()),
        Regular::Complement(dfa) => format!("complement of dfa {}", dfa.index()),
    }
}

fn search(listing: &mut Listing, program: &Program, search: &Search) {
    if !search.prelude.is_empty() {
        listing.nest("prelude:", |listing| nodes(listing, program, &search.prelude));
    }
    describe::prefilter(listing, &search.prefilter);
    if let Some(needle) = &search.group_needle {
        let heading = format!("needle {}:", describe::lead(needle.lead));
        listing.nest(heading, |listing| node(listing, program, &needle.text));
    }
    strategy(listing, search.strategy);
    node(listing, program, &search.pattern);
}

fn strategy(listing: &mut Listing, strategy: Strategy) {
    let automaton = |first_way: FirstWay| regular(first_way.into());
    match strategy {
        Strategy::EachStart | Strategy::AllWays => {}
        Strategy::Once => listing.line("only at the start:"),
        Strategy::AfterHead(nfa) => listing.line(format!("after each end of: nfa {}", nfa.index())),
        Strategy::Automaton { anywhere, at_start, overlaps } => {
            if let Some(at_start) = at_start {
                listing.line(format!("at the start by: {}", automaton(at_start)));
            }
            let overlaps = if overlaps { ", whose tries overlap" } else { "" };
            listing.line(format!("found by: {}{overlaps}", automaton(anywhere)));
        }
    }
}

fn facts(facts: Facts) -> String {
    let flags = [
        (facts.can_succeed_blind, "blind"),
        (facts.can_be_empty, "empty"),
        (!facts.can_fail, "sure"),
        (facts.has_effects, "effects"),
        (facts.reads_groups, "reads"),
        (facts.defines_groups, "defines"),
        (facts.uses_parameter, "parameter"),
        (facts.looks_back, "looks back"),
    ];
    let mut words = vec![describe::lookahead(facts.first)];
    for (is_set, word) in flags {
        if is_set {
            words.push(word.into());
        }
    }
    if let Some(states) = facts.states {
        words.push(format!("size {states}"));
    }
    words.join(", ")
}

fn follow(follow: Follow) -> String {
    match (follow.can_fail, follow.can_be_sure) {
        (true, true) => format!("{} or sure", describe::lookahead(follow.first)),
        (true, false) => describe::lookahead(follow.first),
        (false, true) => "sure".into(),
        (false, false) => "unreached".into(),
    }
}

fn class(set: &SymbolSet) -> String {
    if *set == SymbolSet::any_char() {
        return "any character".into();
    }
    format!("class {}", describe::characters(set))
}
