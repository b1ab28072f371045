//! Follows one round of a loop, at a place where only its last resort matches.
//!
//! The round is idle if all that it does is to consume that character, perhaps to append it to the
//! result or to parameters, and to call its parser again. A row of idle rounds then does the same as
//! one round with the whole row for its character.

use crate::automata::SymbolSet;
use crate::languages::redivider::ir::{
    Alternative, Call, Expr, Failure, Parser, ParserId, Program, RegexId, Role, ScanId, Step,
    VariableId,
};
use crate::languages::redivider::passes::inline::instance;
use crate::walk::Tree;
use index_vec::IndexVec;

/// A last resort takes at least so many characters of ASCII. A narrower class has short runs, which
/// a scan would not cross any faster.
const FEWEST_CHARACTERS: usize = 64;
/// In nodes of the parsers that the round calls. It bounds the work, and ends a left recursion.
const MOST_CALLED_NODES: usize = 1000;

pub(super) struct IdleRound {
    /// The parser with the scan after its last resort, and with the calls on the way there inlined.
    pub(super) parser: Parser,
    /// What the last resort matches.
    pub(super) characters: SymbolSet,
    pub(super) failed_regexes: Vec<RegexId>,
    pub(super) steps: usize,
}

/// A text, as far as an idle round may make one.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Empty,
    Character,
    Parameter(VariableId),
    ParameterAndCharacter(VariableId),
    Other,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    FailsSoftly,
    Gives(Value),
    /// It gives this, and then what the next round does.
    Repeats(Value),
}

struct Walk<'a> {
    program: &'a Program,
    id: ParserId,
    scan: ScanId,
    round: IdleRound,
    values: IndexVec<VariableId, Value>,
    has_consumed: bool,
    /// From then on, a way that is not followed here could do anything with the character.
    has_bound_character: bool,
    /// Whether a choice has come after the character. Another way through it could read a parameter,
    /// which would lack the characters before this one.
    has_chosen_since: bool,
    nodes_left: usize,
}

impl IdleRound {
    /// `None` if the round of the parser `id` is not idle.
    pub(super) fn of(id: ParserId, scan: ScanId, program: &Program) -> Option<IdleRound> {
        let mut parser = program.parsers[id].clone();
        let mut body = parser.body.take();
        let mut values = IndexVec::new();
        for variable in parser.variables.indices() {
            values.push(Value::Parameter(variable));
        }
        let characters = SymbolSet::default();
        let mut walk = Walk {
            program,
            id,
            scan,
            round: IdleRound { parser, characters, failed_regexes: Vec::new(), steps: 1 },
            values,
            has_consumed: false,
            has_bound_character: false,
            has_chosen_since: false,
            nodes_left: MOST_CALLED_NODES,
        };
        let Outcome::Repeats(Value::Empty | Value::Character) = walk.expr(&mut body)? else {
            return None;
        };
        walk.round.parser.body = body;
        Some(walk.round)
    }
}

impl Value {
    fn then(self, next: Value) -> Value {
        match (self, next) {
            (value, Value::Empty) | (Value::Empty, value) => value,
            (Value::Parameter(id), Value::Character) => Value::ParameterAndCharacter(id),
            _ => Value::Other,
        }
    }
}

/// Each method gives `None` as soon as the round is seen not to be idle.
impl Walk<'_> {
    fn expr(&mut self, expr: &mut Expr) -> Option<Outcome> {
        match expr {
            Expr::Text(text) if !text.is_empty() => Some(Outcome::Gives(Value::Other)),
            Expr::Text(_) | Expr::Passed(_) => Some(Outcome::Gives(Value::Empty)),
            Expr::Variable(read) => Some(Outcome::Gives(self.values[read.variable])),
            Expr::Consumed(inner) => self.regex(inner),
            Expr::Choice(alternatives) => self.choice(alternatives),
            Expr::Sequence(steps) => self.sequence(steps),
            Expr::Call(call) if call.parser == self.id => self.next_round(call),
            Expr::Call(call) => {
                let call = call.clone();
                self.call(&call, expr)
            }
            Expr::Within(within) => (self.expr(&mut within.input)? == Outcome::FailsSoftly)
                .then_some(Outcome::FailsSoftly),
            Expr::Match(_) | Expr::Scan(_) | Expr::Dispatch(_) | Expr::Part(_) => None,
        }
    }

    /// The first wide class is taken for the last resort, and every other regex to fail.
    fn regex(&mut self, expr: &mut Expr) -> Option<Outcome> {
        let Expr::Match(regex) = *expr else { return None };
        let class = self.program.regexes[regex].compiled.one_character().unwrap_or_default();
        if class.intersection(&SymbolSet::ascii()).count() < FEWEST_CHARACTERS {
            self.round.failed_regexes.push(regex);
            return Some(Outcome::FailsSoftly);
        }
        if self.has_consumed {
            return None;
        }
        self.has_consumed = true;
        self.round.characters = class;
        *expr = Expr::Sequence(vec![
            Step { expr: Expr::Match(regex), role: Role::Skip, failure: Failure::Soft, span: None },
            Step {
                expr: Expr::Scan(self.scan),
                role: Role::Skip,
                failure: Failure::Never,
                span: None,
            },
        ]);
        Some(Outcome::Gives(Value::Character))
    }

    fn choice(&mut self, alternatives: &mut [Alternative]) -> Option<Outcome> {
        if self.has_bound_character {
            return None;
        }
        self.has_chosen_since |= self.has_consumed;
        for alternative in alternatives {
            let outcome = self.expr(&mut alternative.expr)?;
            if outcome != Outcome::FailsSoftly {
                return Some(outcome);
            }
        }
        Some(Outcome::FailsSoftly)
    }

    fn sequence(&mut self, steps: &mut [Step]) -> Option<Outcome> {
        let last = steps.len() - 1;
        let mut result = Value::Empty;
        for (position, step) in steps.iter_mut().enumerate() {
            let had_consumed = self.has_consumed;
            match (self.expr(&mut step.expr)?, step.role) {
                (Outcome::FailsSoftly, _) if step.failure == Failure::Soft => {
                    return Some(Outcome::FailsSoftly);
                }
                (Outcome::Repeats(value), Role::Append) if position == last => {
                    return Some(Outcome::Repeats(result.then(value)));
                }
                (Outcome::FailsSoftly | Outcome::Repeats(_), _) => return None,
                (Outcome::Gives(value), Role::Append) => result = result.then(value),
                (Outcome::Gives(value), Role::Bind(variable)) => {
                    self.values[variable] = value;
                    self.has_bound_character |= self.has_consumed && !had_consumed;
                }
                (Outcome::Gives(_), Role::Discard | Role::Skip) => {}
            }
        }
        Some(Outcome::Gives(result))
    }

    fn next_round(&mut self, call: &Call) -> Option<Outcome> {
        for (position, argument) in call.arguments.iter().enumerate() {
            let own = VariableId::new(position);
            let value = self.values[argument.variable];
            let grows = value == Value::ParameterAndCharacter(own) && !self.has_chosen_since;
            if value != Value::Parameter(own) && !grows {
                return None;
            }
        }
        self.has_consumed.then_some(Outcome::Repeats(Value::Empty))
    }

    /// `expr` is the `call`. If the last resort is in its callee, that takes its place.
    fn call(&mut self, call: &Call, expr: &mut Expr) -> Option<Outcome> {
        let callee = &self.program.parsers[call.parser];
        self.nodes_left = self.nodes_left.checked_sub(callee.body.size())?;
        let known_variables = self.values.len();
        let mut body = instance(callee, call, &mut self.round.parser.variables);
        self.values.resize(self.round.parser.variables.len(), Value::Other);
        let had_consumed = self.has_consumed;
        let outcome = self.expr(&mut body)?;
        if self.has_consumed && !had_consumed {
            *expr = body;
            // A call that counts as a step has to stay one.
            return (!callee.counts_steps).then_some(outcome);
        }
        self.round.parser.variables.truncate(known_variables);
        self.values.truncate(known_variables);
        // The next byte may rule out a call that fails, and it then takes no step.
        if callee.counts_steps && outcome != Outcome::FailsSoftly {
            self.round.steps += 1;
        }
        Some(outcome)
    }
}
