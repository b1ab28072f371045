//! Events as lines of JSON.

use super::json::{self, Object};
use crate::events::{Action, Cursor, Event, Rewrite, Spot, Thunk, Value};
use crate::log::start_of;
use std::collections::HashMap;

/// How many bytes of a value are kept. It only has to fill a line or two.
const LONGEST_VALUE: usize = 200;
/// How many bytes are kept of a text that is being read.
const LONGEST_SUBJECT: usize = 64 << 10;
/// How many of those are looked through, so that each is written only once.
const MOST_RECENT: usize = 16;

/// Gives numbers to what several steps refer to.
#[derive(Default)]
pub(super) struct Steps {
    /// The one that was used last is the last.
    recent_subjects: Vec<Subject>,
    subjects: usize,
    /// The latest thunk with each identity.
    delayed: HashMap<Thunk, Delayed>,
    delays: usize,
}

struct Subject {
    number: usize,
    start: Vec<u8>,
    length: usize,
}

#[derive(Clone, Copy)]
struct Delayed {
    number: usize,
    spot: usize,
}

impl Steps {
    /// The line of `event`, after that of its subject if that is new. `None` if it needs none. If the
    /// lines take more than `room`, they may be incomplete.
    #[cfg_attr(debug_assertions, inline)]
    pub(super) fn lines(&mut self, event: &Event<'_>, room: usize) -> Option<String> {
        let mut lines = String::new();
        let mut step = self.action(event, room)?.with("depth", &event.depth);
        if event.spot.index != Spot::NOWHERE.index {
            step = step.with("spot", &event.spot.index);
        }
        if let Some(Cursor { text, from, at, start, groups }) = event.cursor {
            let cursor = Object::new()
                .with("subject", &self.subject(text, &mut lines))
                .with("start", &start)
                .with("from", &from)
                .with("at", &at)
                .with("groups", &groups);
            step = step.with("cursor", &cursor.finish());
        }
        Some(lines + &step.finish())
    }

    #[cfg_attr(debug_assertions, inline)]
    fn action(&mut self, event: &Event<'_>, room: usize) -> Option<Object> {
        let kind = Object::of_kind;
        Some(match &event.action {
            Action::Call(arguments) => kind("call")
                .with("arguments", &json::array(arguments.iter().map(|each| self.value(each)))),
            Action::Force(thunk) => match self.delayed.get(thunk) {
                Some(delayed) => kind("force").with("thunk", &delayed.number),
                None => kind("force"),
            },
            Action::Cut(pieces) => {
                let pieces = pieces.iter().map(|piece| json::array([piece.start, piece.end]));
                kind("cut").with("pieces", &json::array(pieces))
            }
            Action::Search => kind("search"),
            Action::Return(Some(value)) => kind("return").with("value", &self.value(value)),
            Action::Return(None) => kind("return"),
            Action::Fail => kind("fail"),
            // The run ends here, and its last step should have the calls that were open.
            Action::FailHard => return None,
            Action::Reach => kind("reach"),
            Action::Try => kind("try"),
            Action::Match => kind("match"),
            Action::Mismatch => kind("mismatch"),
            Action::GiveUp => kind("giveUp"),
            Action::GiveBack => kind("giveBack"),
            &Action::Define { group, text, before } => kind("define")
                .with("letter", &json::string(&group.letter.to_string()))
                .with("primes", &group.primes)
                .with("before", &before)
                .with("value", &self.value(&Value::Text(text))),
            Action::Conclude { is_stopped } => kind("conclude").with("isStopped", is_stopped),
            Action::Set(value) => kind("set").with("value", &self.value(value)),
            Action::Give(value) => kind("give").with("value", &self.value(value)),
            Action::Repeat => kind("repeat"),
            &Action::Delay(thunk) => {
                self.delayed.insert(thunk, Delayed { number: self.delays, spot: event.spot.index });
                self.delays += 1;
                return None;
            }
            Action::Begin(alphabet, symbols) => kind("begin")
                .with("firstName", &alphabet.first_name)
                .with("names", &json::array(alphabet.names.iter().map(|name| json::string(name))))
                .with("symbols", &json::array(*symbols)),
            Action::Rewrite(rewrite) => kind("rewrite").with("matches", &matches(rewrite, room)),
        })
    }

    #[cfg_attr(debug_assertions, inline)]
    fn value(&self, value: &Value<'_>) -> String {
        let start = |text| json::string(start_of(text, LONGEST_VALUE));
        let object = Object::new();
        let object = match value {
            Value::Text(text) => object.with("text", &start(text)).with("length", &text.len()),
            Value::Shown(shown) => object.with("shown", &json::string(shown)),
            Value::Delayed(thunk) => match thunk.and_then(|thunk| self.delayed.get(&thunk)) {
                Some(Delayed { number, spot }) => object.with("thunk", number).with("spot", spot),
                None => object,
            },
        };
        object.finish()
    }

    /// The number of `text`. If it is new, its line is added to `lines`.
    #[cfg_attr(debug_assertions, inline)]
    fn subject(&mut self, text: &[u8], lines: &mut String) -> usize {
        let start = &text[..text.len().min(LONGEST_SUBJECT)];
        let is_same = |known: &Subject| known.length == text.len() && known.start == start;
        let subject = match self.recent_subjects.iter().rposition(is_same) {
            Some(position) => self.recent_subjects.remove(position),
            None => {
                let line = Object::of_kind("subject")
                    .with("text", &json::string(start_of(text, LONGEST_SUBJECT)))
                    .with("length", &text.len());
                *lines += &(line.finish() + "\n");
                self.subjects += 1;
                Subject { number: self.subjects - 1, start: start.to_vec(), length: text.len() }
            }
        };
        if self.recent_subjects.len() == MOST_RECENT {
            // The first is the input, which the page knows by its number.
            let oldest = usize::from(self.recent_subjects[0].number == 0);
            self.recent_subjects.remove(oldest);
        }
        let number = subject.number;
        self.recent_subjects.push(subject);
        number
    }
}

/// For each match: its position and length, how many of its symbols stay at its start and at its end,
/// and the new ones between those. So a rule that only passes a long capture on takes little room.
#[cfg_attr(debug_assertions, inline)]
fn matches(&Rewrite { edits, old, new, .. }: &Rewrite<'_>, room: usize) -> String {
    let mut matches = Vec::new();
    let mut length = 0;
    let mut new_start = 0;
    for edit in edits {
        let new_end = new_start + edit.new_length;
        let shorter = edit.new_length.min(edit.old.len());
        let stays_at_start =
            |&offset: &usize| old(edit.old.start + offset) == new(new_start + offset);
        let stays_at_end = |&offset: &usize| old(edit.old.end - offset) == new(new_end - offset);
        let head = (0..shorter).take_while(stays_at_start).count();
        let tail = (1..=shorter - head).take_while(stays_at_end).count();
        let symbols = (new_start + head..new_end - tail).take(room).map(|at| new(at) as usize);
        let numbers = [edit.old.start, edit.old.len(), head, tail].into_iter().chain(symbols);
        let numbers = json::array(numbers);
        length += numbers.len();
        matches.push(numbers);
        if length > room {
            break;
        }
        new_start = new_end;
    }
    json::array(matches)
}
