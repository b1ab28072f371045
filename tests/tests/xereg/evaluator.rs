//! XeReg as the manual describes it, with no thought of speed: every way is tried, on copied state.

use crate::model::{Group, Pattern, Program};
use std::cell::{Cell, RefCell};

type Text = Vec<char>;

#[derive(Clone, Default)]
struct State {
    subject: Text,
    at: usize,
    /// What the current match has consumed of this subject, and how much of all its subjects.
    matched: Text,
    consumed: usize,
    follows: bool,
    /// In the order of their definitions. `Group::Latest` is the name of a group without one.
    groups: Vec<(Group, Text)>,
}

enum Exit {
    Matched(Box<State>),
    /// With what the innermost open match had consumed, and the latest group.
    Stopped(Text, Text),
    OutOfFuel,
}

/// `Ok` is failure, after which the next way is tried.
type Flow = Result<(), Exit>;
type Next<'a> = &'a dyn Fn(State) -> Flow;

/// A pattern, with the argument that its own parameter stands for.
struct Argument<'a>(&'a Pattern, Scope<'a>);
type Scope<'a> = Option<&'a Argument<'a>>;

struct Evaluator<'a> {
    program: &'a Program,
    fuel: Cell<usize>,
}

/// The match and the latest group, or `None` if that takes too long to find out.
pub fn evaluate(program: &Program, input: &str) -> Option<(String, String)> {
    let evaluator = Evaluator { program, fuel: Cell::new(20_000) };
    let input: Text = input.chars().collect();
    let (matched, latest) =
        match evaluator.search(&program.main, None, &State::default(), input, false, false) {
            Ok(Some(state)) => (state.matched.clone(), state.text(Group::Latest)),
            Err(Exit::Stopped(matched, latest)) => (matched, latest),
            Ok(None) => Default::default(),
            Err(_) => return None,
        };
    Some((String::from_iter(matched), String::from_iter(latest)))
}

impl State {
    fn text(&self, group: Group) -> Text {
        let found = self.groups.iter().rfind(|(name, _)| group == Group::Latest || *name == group);
        found.map(|(_, text)| text.clone()).unwrap_or_default()
    }

    fn rest(&self) -> &[char] {
        &self.subject[self.at..]
    }

    fn consume(mut self, count: usize) -> State {
        self.matched.extend(&self.subject[self.at..self.at + count]);
        State { at: self.at + count, consumed: self.consumed + count, ..self }
    }

    fn with_groups(mut self, groups: Vec<(Group, Text)>) -> State {
        let has_new = groups.len() > self.groups.len();
        self.groups = groups;
        if self.follows && has_new {
            (self.subject, self.at, self.matched) = (self.text(Group::Latest), 0, Text::new());
        }
        self
    }

    /// Defines `group`, where `#` is the name that is latest in `self`, after the `inner` groups.
    fn define(self, group: Group, text: Text, mut inner: Vec<(Group, Text)>) -> State {
        let latest = self.groups.last().map_or(Group::Latest, |(name, _)| *name);
        let mut name = if group == Group::Latest { latest } else { group };
        while let Group::Named(letter, primes) = name
            && inner.iter().any(|(taken, _)| *taken == name)
        {
            name = Group::Named(letter, primes + 1);
        }
        inner.push((name, text));
        self.with_groups(inner)
    }

    /// An inner match was stopped, and this is the one around it.
    fn stopped(&self, exit: Exit) -> Exit {
        match exit {
            Exit::Stopped(_, latest) => Exit::Stopped(self.matched.clone(), latest),
            exit => exit,
        }
    }
}

impl Evaluator<'_> {
    fn search(
        &self,
        pattern: &Pattern,
        scope: Scope,
        outer: &State,
        subject: Text,
        follows: bool,
        anchored: bool,
    ) -> Result<Option<State>, Exit> {
        for at in 0..=if anchored { 0 } else { subject.len() } {
            let (subject, groups) = (subject.clone(), outer.groups.clone());
            let state = State { subject, at, follows, groups, ..State::default() };
            match self.ways(pattern, scope, state, &|state| Err(Exit::Matched(Box::new(state)))) {
                Err(Exit::Matched(state)) => return Ok(Some(*state)),
                flow => flow?,
            }
        }
        Ok(None)
    }

    /// What a search in `group`, or else in the current subject, finds, and the groups after it.
    fn capture(
        &self,
        pattern: &Pattern,
        scope: Scope,
        state: &State,
        group: Option<Group>,
        anchored: bool,
    ) -> Result<(Text, Vec<(Group, Text)>), Exit> {
        let subject = group.map_or(state.subject.clone(), |group| state.text(group));
        let found =
            self.search(pattern, scope, state, subject, group == Some(Group::Latest), anchored);
        let found = found.map_err(|exit| state.stopped(exit))?;
        Ok(found.map_or((Text::new(), state.groups.clone()), |found| (found.matched, found.groups)))
    }

    /// The text of characters and terms, and the groups after it.
    fn text(
        &self,
        parts: &[Pattern],
        scope: Scope,
        state: &State,
    ) -> Result<(Text, Vec<(Group, Text)>), Exit> {
        let (mut state, mut whole) = (state.clone(), Text::new());
        for part in parts {
            match part {
                Pattern::Char(character) => whole.push(*character),
                Pattern::Term(group, pattern, edits) => {
                    let mut text = state.text(*group);
                    if let Some(pattern) = pattern {
                        (text, state.groups) =
                            self.capture(pattern, scope, &state, Some(*group), false)?;
                    }
                    for edit in edits.chars() {
                        match edit {
                            '\'' => text.reverse(),
                            '^' => text = text.into_iter().skip(1).collect(),
                            _ => text.truncate(1),
                        }
                    }
                    whole.extend(text);
                }
                _ => {}
            }
        }
        Ok((whole, state.groups))
    }

    fn sequence(&self, items: &[Pattern], scope: Scope, state: State, next: Next) -> Flow {
        let Some((item, rest)) = items.split_first() else { return next(state) };
        self.ways(item, scope, state, &|state| self.sequence(rest, scope, state, next))
    }

    fn star(round: &dyn Fn(State, Next) -> Flow, state: State, next: Next) -> Flow {
        round(state.clone(), &|after| {
            if after.consumed == state.consumed { Ok(()) } else { Self::star(round, after, next) }
        })?;
        next(state)
    }

    fn separator(&self, list: &[Pattern], scope: Scope, state: State, next: Next) -> Flow {
        let (text, groups) = self.text(list, scope, &state)?;
        let state = state.with_groups(groups);
        let any = list.iter().any(|item| matches!(item, Pattern::Any));
        let fits = state.rest().first().is_some_and(|first| any || text.contains(first));
        if fits { next(state.consume(1)) } else { Ok(()) }
    }

    fn complement(&self, excluded: &Pattern, scope: Scope, state: State, next: Next) -> Flow {
        let (ends, inner) = (RefCell::new(Vec::new()), State { follows: false, ..state.clone() });
        let note = |after: State| {
            ends.borrow_mut().push(after.at - state.at);
            Ok(())
        };
        self.ways(excluded, scope, inner, &note).map_err(|exit| state.stopped(exit))?;
        let mut lengths =
            (0..=state.rest().len()).rev().filter(|length| !ends.borrow().contains(length));
        lengths.try_for_each(|length| next(state.clone().consume(length)))
    }

    fn ways(&self, pattern: &Pattern, scope: Scope, state: State, next: Next) -> Flow {
        let size = state.groups.iter().map(|(_, text)| 1 + text.len()).sum::<usize>();
        self.fuel.set(self.fuel.get().checked_sub(1 + size / 8).ok_or(Exit::OutOfFuel)?);
        let consume_if = |holds: bool, count, state: State| {
            if holds { next(state.consume(count)) } else { Ok(()) }
        };
        match pattern {
            Pattern::Char(character) => {
                consume_if(state.rest().first() == Some(character), 1, state)
            }
            Pattern::Any => consume_if(!state.rest().is_empty(), 1, state),
            Pattern::Start => consume_if(state.at == 0, 0, state),
            Pattern::End => consume_if(state.rest().is_empty(), 0, state),
            Pattern::Stop => Err(Exit::Stopped(state.matched.clone(), state.text(Group::Latest))),
            Pattern::Sequence(items) => self.sequence(items, scope, state, next),
            Pattern::Choice(options) => {
                options.iter().try_for_each(|option| self.ways(option, scope, state.clone(), next))
            }
            Pattern::Star(body) => {
                Self::star(&|state, next| self.ways(body, scope, state, next), state, next)
            }
            Pattern::Plus(body) => {
                let round = |state, next: Next| self.ways(body, scope, state, next);
                round(state, &|state| Self::star(&round, state, next))
            }
            Pattern::Separated(body, list, required) => {
                let separator = |state, next: Next| self.separator(list, scope, state, next);
                let later = |state, next: Next| {
                    Self::star(&separator, state, &|state| self.ways(body, scope, state, next))
                };
                self.ways(body, scope, state.clone(), &|state| Self::star(&later, state, next))?;
                consume_if(!required, 0, state)
            }
            Pattern::Complement(excluded) => self.complement(excluded, scope, state, next),
            Pattern::Condition(tests, yes, no) => {
                let holds = state.matched.last().is_some_and(|last| {
                    tests.iter().any(|test| !matches!(test, Pattern::Char(other) if other != last))
                });
                self.ways(if holds { yes } else { no }, scope, state, next)
            }
            Pattern::Parameter => {
                let Argument(pattern, outer) = scope.expect("only such a function has a parameter");
                self.ways(pattern, *outer, state, next)
            }
            Pattern::Call(index, argument) => {
                let argument = argument.as_ref().map(|argument| Argument(argument, scope));
                self.ways(&self.program.functions[*index].0, argument.as_ref(), state, next)
            }
            Pattern::Define(group, pattern) => {
                let (text, groups) = self.capture(pattern, scope, &state, None, false)?;
                next(state.define(*group, text, groups))
            }
            Pattern::Modify(group, parts) => {
                let (text, groups) = self.text(parts, scope, &state)?;
                next(state.define(*group, text, groups))
            }
            Pattern::Term(..) => {
                let (text, groups) = self.text(std::slice::from_ref(pattern), scope, &state)?;
                let state = state.with_groups(groups);
                consume_if(state.rest().starts_with(&text), text.len(), state)
            }
            Pattern::AnyOrder(group) => {
                let mut wanted = state.text(*group);
                let mut found: Text = state.rest().iter().copied().take(wanted.len()).collect();
                wanted.sort_unstable();
                found.sort_unstable();
                consume_if(found == wanted, wanted.len(), state)
            }
            Pattern::Probe(group, pattern) => {
                let (_, groups) = self.capture(pattern, scope, &state, Some(*group), true)?;
                next(state.with_groups(groups))
            }
        }
    }
}
