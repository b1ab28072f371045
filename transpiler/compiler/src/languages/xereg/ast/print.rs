//! The program as `esoforge tree` shows it: the functions, and then the search of the input.
//! Parentheses show only in the nesting.

use super::{Edit, Function, Kind, Node, Predefined, Program, is_text, union};
use crate::automata::SymbolSet;
use crate::bug::{OrBug, bug};
use crate::listing::Listing;
use crate::source::Sources;
use std::collections::HashMap;
use std::fmt::Display;

pub(crate) fn print(program: &Program, _: &Sources) -> String {
    let mut printer = Printer { functions: HashMap::new() };
    for function in program.functions() {
        printer.functions.entry(function.name.value).or_insert(function);
    }
    let mut listing = Listing::default();
    for function in program.functions() {
        let name = function.name.value.escape_debug();
        let parameter = function.parameter.map_or('ø', |name| name.value).escape_debug();
        printer.nest(
            &mut listing,
            format!("function {name} {parameter}"),
            [&*function.body.inside],
        );
    }
    printer.nest(&mut listing, "search", [&program.pattern]);
    listing.finish()
}

struct Printer<'a> {
    /// The first definition of each name.
    functions: HashMap<char, &'a Function>,
}

impl Printer<'_> {
    fn nest<'n>(
        &self,
        listing: &mut Listing,
        heading: impl Display,
        parts: impl IntoIterator<Item = &'n Node>,
    ) {
        listing.nest(heading, |listing| {
            for part in parts {
                self.node(listing, part);
            }
        });
    }

    fn node(&self, listing: &mut Listing, node: &Node) {
        match &node.kind {
            Kind::Char(character) => listing.line(format_args!("{character:?}")),
            Kind::Any => listing.line(ANY),
            Kind::Start => listing.line("start"),
            Kind::End => listing.line("end"),
            Kind::Stop => listing.line("stop"),
            Kind::Sequence(items) => match &items[..] {
                [] => listing.line("nothing"),
                [only] => self.node(listing, only),
                _ => self.nest(listing, "sequence", node.items()),
            },
            Kind::Choice(options) => self.nest(listing, "choice", options),
            Kind::Parenthesized(enclosed) => self.node(listing, &enclosed.inside),
            Kind::Repeat { body, required } => self.nest(listing, count(*required), [&**body]),
            Kind::Separated { body, separators, required } => {
                let heading = format!("{} of the first, separated by the others", count(*required));
                self.nest(listing, heading, [&**body].into_iter().chain(separators.inside.items()));
            }
            Kind::Complement(excluded) => self.nest(listing, "complement", [&**excluded]),
            Kind::Condition(condition) => {
                let heading = format!("if after {}", characters(&union(&condition.tested)));
                self.nest(listing, heading, [&condition.then, &condition.otherwise]);
            }
            Kind::Function(_) => listing.line("nothing"),
            Kind::Parameter(_) => listing.line("parameter"),
            Kind::Call { function, argument } => {
                self.call(listing, function.value, argument.as_ref().map(|given| &*given.inside));
            }
            Kind::Define { group, value } => {
                let heading = format!("define {}", group.value);
                listing.nest(heading, |listing| self.value(listing, &value.inside));
            }
            Kind::Group(group) => listing.line(format_args!("group {}", group.value)),
            Kind::AnyOrder(group) => listing.line(format_args!("any order of {}", group.value)),
            Kind::SubMatch { group, pattern } => {
                self.nest(listing, format!("search in {}", group.value), [&*pattern.inside]);
            }
            Kind::Probe { group, pattern } => {
                let heading = format!("try at the start of {}", group.value);
                self.nest(listing, heading, [&*pattern.inside]);
            }
            Kind::Edited { term, edits } => self.nest(listing, Edit::describe(edits), [&**term]),
            Kind::Join => bug("the items of a sequence leave a joining `+` out"),
        }
    }

    fn call(&self, listing: &mut Listing, name: char, argument: Option<&Node>) {
        let Some(function) = self.functions.get(&name) else {
            let predefined = Predefined::named(name).or_bug("a call names a function");
            let heading = count(predefined == Predefined::OneOrMore);
            return listing.nest(heading, |listing| listing.line(ANY));
        };
        let shown = argument.filter(|pattern| function.parameter.is_some() || !pattern.is_empty());
        self.nest(listing, format!("call {}", name.escape_debug()), shown);
    }

    /// The `x` of `(a ~ x)`.
    fn value(&self, listing: &mut Listing, value: &Node) {
        if is_text(value.items()) {
            self.nest(listing, "text", value.items());
        } else {
            self.nest(listing, "search", [value]);
        }
    }
}

const ANY: &str = "any character";

fn count(required: bool) -> &'static str {
    if required { "one or more" } else { "zero or more" }
}

fn characters(set: &SymbolSet) -> String {
    if *set == SymbolSet::any_char() {
        return ANY.into();
    }
    let characters = set.symbols().filter_map(char::from_u32);
    let listed: Vec<String> = characters.map(|character| format!("{character:?}")).collect();
    listed.join(" or ")
}

impl Edit {
    pub(crate) fn describe(edits: &[Edit]) -> String {
        let word = |edit: &Edit| match edit {
            Edit::Reverse => "reverse",
            Edit::Tail => "tail",
            Edit::Head => "head",
        };
        let words: Vec<&str> = edits.iter().map(word).collect();
        words.join(", then ")
    }
}
