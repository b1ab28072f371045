//! The output of `esoforge tree --after`. `docs/internals/redivider.md` explains the notation.

use super::{
    Arm, Call, END, Expr, Failure, Jumps, Parser, ParserId, Program, RegexId, Role, SiteId, Use,
    VariableId,
};
use crate::automata::{SymbolSet, describe};
use crate::excerpt::visible;
use crate::languages::redivider::regex::Search;
use crate::listing::Listing;
use crate::source::Sources;
use crate::walk::Tree;
use index_vec::IndexVec;
use std::collections::HashSet;

pub(in crate::languages::redivider) fn print(program: &Program, sources: &Sources) -> String {
    let mut listing = Listing::default();
    if program.is_large {
        listing.line("large program");
    }
    for (id, parser) in program.parsers.iter_enumerated() {
        let printer = Printer { program, sources, variables: variable_names(parser) };
        printer.parser(&mut listing, id);
    }
    listing.finish()
}

/// A second `x` is `x.5`, by its number. One in the frame is `x@0`, by its slot.
fn variable_names(parser: &Parser) -> IndexVec<VariableId, String> {
    let mut taken = HashSet::new();
    let mut names = IndexVec::new();
    for (id, variable) in parser.variables.iter_enumerated() {
        let mut name = variable.name.clone();
        if !taken.insert(name.clone()) {
            name += &format!(".{}", id.index());
        }
        if let Some(slot) = variable.slot {
            name += &format!("@{}", slot.index());
        }
        if variable.is_stretch {
            name += ":stretch";
        }
        names.push(name);
    }
    names
}

struct Printer<'a> {
    program: &'a Program,
    sources: &'a Sources,
    variables: IndexVec<VariableId, String>,
}

impl Printer<'_> {
    fn parser(&self, listing: &mut Listing, id: ParserId) {
        let parser = &self.program.parsers[id];
        let parameters: Vec<Use> = parser.parameters.iter().map(|&each| Use::of(each)).collect();
        let mut heading = format!("parser {}", self.call(id, &parameters));
        let facts = facts(parser);
        if !facts.is_empty() {
            heading += &format!(": {}", facts.join(", "));
        }
        listing.nest(heading, |listing| {
            let site = self.program.declarations[parser.declaration].site;
            if !self.program.sites[site].expected.is_empty() {
                listing.line(self.expecting("starts", site));
            }
            self.expr(listing, "", &parser.body, "");
        });
    }

    /// `prefix` and `suffix` say what `expr` is to the node around it.
    fn expr(&self, listing: &mut Listing, prefix: &str, expr: &Expr, suffix: &str) {
        if let Expr::Consumed(inner) = expr
            && let Expr::Match(regex) = **inner
        {
            return listing.line(format!("{prefix}{}{suffix}", self.regex(regex)));
        }
        let heading = format!("{prefix}{}{suffix}", self.title(expr));
        listing.nest(heading, |listing| self.parts(listing, expr));
    }

    fn title(&self, expr: &Expr) -> String {
        match expr {
            Expr::Text(text) => format!("{text:?}"),
            Expr::Variable(read) => self.read(*read),
            Expr::Match(regex) => format!("match {}", self.regex(*regex)),
            Expr::Scan(scan) => {
                let mut title = String::from("scan for");
                for &regex in &self.program.scans[*scan].regexes {
                    title += &format!(" {}", self.regex(regex));
                }
                title
            }
            Expr::Consumed(_) => "consumed".into(),
            Expr::Passed(site) => self.expecting("passed", *site),
            Expr::Call(Call { parser, arguments, is_jump }) => {
                let verb = if *is_jump { "jump" } else { "call" };
                format!("{verb} {}", self.call(*parser, arguments))
            }
            Expr::Choice(_) => "choice".into(),
            Expr::Dispatch(_) => "dispatch".into(),
            Expr::Sequence(_) => "sequence".into(),
            Expr::Within(_) => "brackets".into(),
            Expr::Part(_) => "part".into(),
        }
    }

    fn parts(&self, listing: &mut Listing, expr: &Expr) {
        match expr {
            Expr::Sequence(steps) => {
                for step in steps {
                    let role = self.role(step.role);
                    self.expr(listing, &role, &step.expr, &self.failure(step.failure));
                }
            }
            Expr::Dispatch(arms) => {
                for Arm { bytes, expr } in arms {
                    self.expr(listing, &format!("{} => ", byte_set(bytes)), expr, "");
                }
            }
            Expr::Scan(scan) => match &self.program.scans[*scan].search {
                Search::ByEngine => listing.line("by the engine"),
                Search::ByPrefilter(prefilter, _) => describe::prefilter(listing, prefilter),
            },
            Expr::Within(within) => {
                self.expr(listing, "on ", &within.input, "");
                self.expr(listing, "run ", &within.parser, &self.failure(within.failure));
            }
            _ => {
                for part in expr.parts() {
                    self.expr(listing, "", part, "");
                }
            }
        }
    }

    fn role(&self, role: Role) -> String {
        match role {
            Role::Append => String::new(),
            Role::Bind(variable) => format!("{} = ", self.variables[variable]),
            Role::Discard => "discard ".into(),
            Role::Skip => "skip ".into(),
        }
    }

    fn failure(&self, failure: Failure) -> String {
        match failure {
            Failure::Soft => " (soft)".into(),
            Failure::Hard(site) => format!(" ({})", self.expecting("hard", site)),
            Failure::Never => String::new(),
        }
    }

    /// `word`, and what `site` expects.
    fn expecting(&self, word: &str, site: SiteId) -> String {
        match &self.program.sites[site].expected[..] {
            [] => word.into(),
            expected => format!("{word}: {}", expected.join(", ")),
        }
    }

    fn call(&self, id: ParserId, arguments: &[Use]) -> String {
        let parser = &self.program.parsers[id];
        let mut call = self.program.declarations[parser.declaration].name.clone();
        if !parser.builds_result {
            call += ".skip";
        }
        if !arguments.is_empty() {
            let arguments: Vec<String> = arguments.iter().map(|&read| self.read(read)).collect();
            call += &format!("({})", arguments.join(", "));
        }
        call
    }

    fn read(&self, read: Use) -> String {
        let name = &self.variables[read.variable];
        if read.is_last { format!("move {name}") } else { name.clone() }
    }

    fn regex(&self, regex: RegexId) -> String {
        visible(self.sources.text(self.program.regexes[regex].span))
    }
}

/// What the passes have found out about `parser`.
fn facts(parser: &Parser) -> Vec<String> {
    let mut facts = Vec::new();
    if parser.counts_steps {
        facts.push("counts steps".into());
    }
    match parser.jumps {
        Jumps::Nowhere => {}
        Jumps::Loop => facts.push("loops".into()),
        Jumps::Trampoline(trampoline) => facts.push(format!("trampoline {}", trampoline.index())),
    }
    if parser.frame_size > 0 {
        facts.push(format!("frame of {}", parser.frame_size));
    }
    if parser.checks_stack {
        facts.push("checks the stack".into());
    }
    if let Some(calls) = parser.calls_to_next_check {
        facts.push(format!("next check in {calls}"));
    }
    if parser.is_shallow {
        facts.push("shallow".into());
    }
    if parser.is_merged {
        facts.push("merged".into());
    }
    facts
}

/// As in `[0-9 a \x80-end]`.
fn byte_set(bytes: &SymbolSet) -> String {
    let mut ranges = Vec::new();
    for &(first, last) in bytes.ranges() {
        if first == last {
            ranges.push(byte(first));
        } else {
            ranges.push(format!("{}-{}", byte(first), byte(last)));
        }
    }
    format!("[{}]", ranges.join(" "))
}

fn byte(code: u32) -> String {
    match char::from_u32(code) {
        Some(character) if character.is_ascii_graphic() => character.into(),
        _ if code == END => "end".into(),
        _ => format!(r"\x{code:02x}"),
    }
}
