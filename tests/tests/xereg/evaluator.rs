//! XeReg as the manual describes it, with no thought of speed: every way is tried, on copied state.

use crate::model::{Group, Pattern, Program};
use crate::state::{Definition, State, Text};
use std::cell::{Cell, RefCell};

/// How much work a run may take. It bounds the time of a test, and the depth of its recursion.
const FUEL: usize = 20_000;

#[derive(Default)]
pub struct Ending {
    pub matched: String,
    pub latest: String,
}

enum Exit {
    Matched(Box<State>),
    /// With what the innermost open match had consumed.
    Stopped(Ending),
    OutOfFuel,
}

/// `Ok` is failure, after which the next way is tried.
type Flow = Result<(), Exit>;
type Next<'a> = &'a dyn Fn(State) -> Flow;

struct Argument<'a> {
    pattern: &'a Pattern,
    /// What the parameter in that pattern stands for.
    scope: Scope<'a>,
}

type Scope<'a> = Option<&'a Argument<'a>>;

#[derive(Clone, Copy)]
enum Search {
    Current,
    In(Group),
    AtStartOf(Group),
}

/// A text, and the groups after working it out.
struct Value {
    text: Text,
    groups: Vec<Definition>,
}

struct Evaluator<'a> {
    program: &'a Program,
    fuel: Cell<usize>,
}

/// `None` if it takes too long to find out.
pub fn evaluate(program: &Program, input: &str) -> Option<Ending> {
    let evaluator = Evaluator { program, fuel: Cell::new(FUEL) };
    let state = State { subject: input.chars().collect(), ..State::default() };
    match evaluator.search(&program.main, None, &state, Search::Current) {
        Ok(()) => Some(Ending::default()),
        Err(Exit::Matched(state)) => Some(ending(&state)),
        Err(Exit::Stopped(ending)) => Some(ending),
        Err(Exit::OutOfFuel) => None,
    }
}

fn ending(state: &State) -> Ending {
    let latest = state.text(Group::Latest);
    Ending { matched: state.matched.iter().collect(), latest: latest.iter().collect() }
}

/// The `exit` of an inner match, as that of the `outer` one.
fn leave(outer: &State, exit: Exit) -> Exit {
    let Exit::Stopped(inner) = exit else { return exit };
    Exit::Stopped(Ending { matched: outer.matched.iter().collect(), ..inner })
}

fn edited(mut text: Text, edits: &str) -> Text {
    for edit in edits.chars() {
        match edit {
            '\'' => text.reverse(),
            '^' => text = text.into_iter().skip(1).collect(),
            '-' => text.truncate(1),
            _ => panic!("`{edit}` is no edit"),
        }
    }
    text
}

fn sorted(mut text: Text) -> Text {
    text.sort_unstable();
    text
}

fn star(round: &dyn Fn(State, Next) -> Flow, state: State, next: Next) -> Flow {
    round(state.clone(), &|after| {
        if after.consumed == state.consumed { Ok(()) } else { star(round, after, next) }
    })?;
    next(state)
}

fn admits(tested: &Pattern, character: char) -> bool {
    matches!(tested, Pattern::Any) || matches!(tested, Pattern::Char(own) if *own == character)
}

impl Evaluator<'_> {
    fn search(&self, pattern: &Pattern, scope: Scope, outer: &State, search: Search) -> Flow {
        let mut start = State { groups: outer.groups.clone(), ..State::default() };
        if let Search::In(group) | Search::AtStartOf(group) = search {
            start.subject = outer.text(group);
            start.follows = group == Group::Latest;
        } else {
            start.subject = outer.subject.clone();
        }
        let last = if matches!(search, Search::AtStartOf(_)) { 0 } else { start.subject.len() };
        for at in 0..=last {
            let state = State { at, ..start.clone() };
            self.ways(pattern, scope, state, &|state| Err(Exit::Matched(Box::new(state))))?;
        }
        Ok(())
    }

    fn capture(
        &self,
        pattern: &Pattern,
        scope: Scope,
        state: &State,
        search: Search,
    ) -> Result<Value, Exit> {
        match self.search(pattern, scope, state, search) {
            Ok(()) => Ok(Value { text: Text::new(), groups: state.groups.clone() }),
            Err(Exit::Matched(found)) => Ok(Value { text: found.matched, groups: found.groups }),
            Err(exit) => Err(leave(state, exit)),
        }
    }

    /// The text of the characters and terms among `parts`.
    fn text(&self, parts: &[Pattern], scope: Scope, state: &State) -> Result<Value, Exit> {
        let mut state = state.clone();
        let mut whole = Text::new();
        for part in parts {
            if let Pattern::Char(character) = part {
                whole.push(*character);
            } else if let Pattern::Term { group, sub_match, edits } = part {
                let mut text = state.text(*group);
                if let Some(pattern) = sub_match {
                    let found = self.capture(pattern, scope, &state, Search::In(*group))?;
                    text = found.text;
                    state.groups = found.groups;
                }
                whole.extend(edited(text, edits));
            }
        }
        Ok(Value { text: whole, groups: state.groups })
    }

    fn sequence(&self, items: &[Pattern], scope: Scope, state: State, next: Next) -> Flow {
        let Some((item, rest)) = items.split_first() else { return next(state) };
        self.ways(item, scope, state, &|state| self.sequence(rest, scope, state, next))
    }

    fn separator(&self, list: &[Pattern], scope: Scope, state: State, next: Next) -> Flow {
        let Value { text, groups } = self.text(list, scope, &state)?;
        let state = state.with_groups(groups);
        let any = list.iter().any(|item| matches!(item, Pattern::Any));
        let fits = state.rest().first().is_some_and(|first| any || text.contains(first));
        if fits { next(state.consume(1)) } else { Ok(()) }
    }

    fn complement(&self, excluded: &Pattern, scope: Scope, state: State, next: Next) -> Flow {
        let lengths = RefCell::new(Vec::new());
        let note = |after: State| {
            lengths.borrow_mut().push(after.at - state.at);
            Ok(())
        };
        let inner = State { follows: false, ..state.clone() };
        self.ways(excluded, scope, inner, &note).map_err(|exit| leave(&state, exit))?;
        let lengths = lengths.into_inner();
        for length in (0..=state.rest().len()).rev() {
            if !lengths.contains(&length) {
                next(state.clone().consume(length))?;
            }
        }
        Ok(())
    }

    /// Copying the groups is work too, so a program that doubles a text runs out soon.
    fn burn_fuel(&self, state: &State) -> Flow {
        let size: usize = state.groups.iter().map(|group| 1 + group.text.len()).sum();
        let left = self.fuel.get().checked_sub(1 + size / 8).ok_or(Exit::OutOfFuel)?;
        self.fuel.set(left);
        Ok(())
    }

    fn ways(&self, pattern: &Pattern, scope: Scope, state: State, next: Next) -> Flow {
        self.burn_fuel(&state)?;
        let consume_if = |holds: bool, count, state: State| {
            if holds { next(state.consume(count)) } else { Ok(()) }
        };
        match pattern {
            Pattern::Char(_) | Pattern::Any => {
                let holds = state.rest().first().is_some_and(|&first| admits(pattern, first));
                consume_if(holds, 1, state)
            }
            Pattern::Start => consume_if(state.at == 0, 0, state),
            Pattern::End => consume_if(state.rest().is_empty(), 0, state),
            Pattern::Stop => Err(Exit::Stopped(ending(&state))),
            Pattern::Sequence(items) => self.sequence(items, scope, state, next),
            Pattern::Choice(options) => {
                for option in options {
                    self.ways(option, scope, state.clone(), next)?;
                }
                Ok(())
            }
            Pattern::Star(body) => {
                star(&|state, next| self.ways(body, scope, state, next), state, next)
            }
            Pattern::Plus(body) => {
                let round = |state, next: Next| self.ways(body, scope, state, next);
                round(state, &|state| star(&round, state, next))
            }
            Pattern::Separated { body, separators, required } => {
                let separator = |state, next: Next| self.separator(separators, scope, state, next);
                let later = |state, next: Next| {
                    star(&separator, state, &|state| self.ways(body, scope, state, next))
                };
                self.ways(body, scope, state.clone(), &|state| star(&later, state, next))?;
                consume_if(!required, 0, state)
            }
            Pattern::Complement(excluded) => self.complement(excluded, scope, state, next),
            Pattern::Condition { tested, then, otherwise } => {
                let is_tested = |&last: &char| tested.iter().any(|each| admits(each, last));
                let holds = state.matched.last().is_some_and(is_tested);
                self.ways(if holds { then } else { otherwise }, scope, state, next)
            }
            Pattern::Parameter => {
                let argument = scope.expect("only such a function has a parameter");
                self.ways(argument.pattern, argument.scope, state, next)
            }
            Pattern::Call { function, argument } => {
                let argument = argument.as_ref().map(|pattern| Argument { pattern, scope });
                self.ways(&self.program.functions[function.0].body, argument.as_ref(), state, next)
            }
            Pattern::Define(group, pattern) => {
                let found = self.capture(pattern, scope, &state, Search::Current)?;
                next(state.define(*group, found.text, found.groups))
            }
            Pattern::Modify(group, parts) => {
                let value = self.text(parts, scope, &state)?;
                next(state.define(*group, value.text, value.groups))
            }
            Pattern::Term { .. } => {
                let Value { text, groups } =
                    self.text(std::slice::from_ref(pattern), scope, &state)?;
                let state = state.with_groups(groups);
                consume_if(state.rest().starts_with(&text), text.len(), state)
            }
            Pattern::AnyOrder(group) => {
                let wanted = sorted(state.text(*group));
                let found = sorted(state.rest().iter().copied().take(wanted.len()).collect());
                consume_if(found == wanted, wanted.len(), state)
            }
            Pattern::Probe(group, pattern) => {
                let found = self.capture(pattern, scope, &state, Search::AtStartOf(*group))?;
                next(state.with_groups(found.groups))
            }
        }
    }
}
