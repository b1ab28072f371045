//! Each test hands the runtime what only a faulty compiler would, and expects an error.

use super::*;
use crate::matching::Table;
use crate::place::Mark;
use crate::{ErrorKind, Options};

const A_TO_C: Class = Class(&[('a', 'c')]);

/// Each has a count or a length that is too high, or is missing.
static MISCOUNTED: Types = Types(&[
    Node { form: Form::Class(A_TO_C), shortest: 1, longest: 1, values: Some(4) },
    Node { form: Form::Choice(&[TypeId(0)]), shortest: 1, longest: 1, values: Some(5) },
    Node { form: Form::Class(A_TO_C), shortest: 1, longest: 1, values: None },
    Node { form: Form::Sequence(&[]), shortest: 2, longest: 2, values: Some(1) },
]);

/// An automaton with one class and one live state, in which it stays and never accepts.
static NEVER: Table = Table {
    ascii: &[0; 128],
    starts: &[],
    classes: &[],
    columns: 2,
    cells: &[0, 0, 0, 0, 2, 0, 0, 0],
};

fn run() -> Run {
    Run::new(&Options::default())
}

#[track_caller]
fn assert_bug<T>(result: Result<T>, invariant: &str) {
    let error = result.err().expect("it is an error");
    assert_eq!(error.kind(), ErrorKind::Bug, "{error}");
    assert!(error.to_string().contains(invariant), "{error}");
}

#[test]
fn a_piece_that_is_not_there_is_a_bug() {
    let text = Str::new("ab");
    assert_bug(text.prefix(|_, _| None), "starts with its first piece");
    let mut rounds = text.rounds(|rest| rest.prefix(|_, _| None));
    assert_bug(rounds.next().expect("the text is not empty"), "starts with its first piece");
    assert_bug(first_round(&mut Pieces::new(text)), "its required round");
    assert_bug(Pieces::new(text).pick([0]), "a piece for each part");
    assert_bug(
        text.latest_start(&Scanner { table: &NEVER, runs: &[Runs::None] }, 1),
        "ends with its later pieces",
    );
    assert_bug(MISCOUNTED.split(&run(), TypeId(1), text), "is of its type");
}

#[test]
fn a_guide_that_finds_no_end_is_a_bug() {
    let stuck = Guide { backward: &NEVER, forward: &[2], points: 1, start: 0, start_consuming: 0 };
    assert_bug(stuck.cut(Str::new("ab")), "a guided piece has an end");
    let endless = Guide { forward: &[0], ..stuck };
    assert_bug(endless.rounds(Str::new("ab"), 0), "a guided piece has an end");
}

#[test]
fn a_character_outside_its_class_is_a_bug() {
    assert_eq!(Class(&[('a', 'c'), ('x', 'z')]).index(Str::new("y")).unwrap(), 4);
    assert_bug(A_TO_C.index(Str::new("d")), "in the class that is its type");
    assert_bug(Class(&[('\u{d7ff}', '\u{e000}')]).nth(1), "no surrogates");
}

#[test]
fn a_miscounted_type_is_a_bug() {
    let nth =
        |ty, tally| MISCOUNTED.nth(&run(), TypeId(ty), &[Str::new(tally)], Mark::NOWHERE, "name");
    assert_bug(nth(0, "xxx"), "a class has as many characters");
    assert_bug(nth(1, "xxxx"), "an alternative has as many values");
    let by_length = MISCOUNTED.nth_by_length(&run(), TypeId(2), Str::new(""));
    assert_bug(by_length, "the characters of a class are counted");
}

#[test]
fn a_count_that_the_values_do_not_reach_is_a_bug() {
    let run = run();
    run.counts.borrow_mut().entry([3, 0, 2], 1).unwrap();
    assert_bug(MISCOUNTED.nth_by_length(&run, TypeId(3), Str::new("")), "values of a length");
}

#[test]
fn a_slot_that_is_not_set_once_is_a_bug() {
    let slots = Slots::new(1).unwrap();
    assert_bug(slots.get(0), "set before it is read");
    slots.set(0, Text::short(&[])).unwrap();
    assert_bug(slots.set(0, Text::short(&[])), "set only once");
}

#[test]
fn a_string_that_cannot_exist_is_a_bug() {
    let broken = Str::of_bytes(b"\x80");
    assert_bug(run().impossible(), "a type that has no values");
    assert_bug(run().log_value("place", broken), "UTF-8");
    assert_bug::<()>(Err(run().mismatch(Mark::NOWHERE, "it", broken, "a")), "UTF-8");
    let reversed = run().translate(broken, Direction::Backward, None, &mut |text| text.to_text());
    assert_bug(reversed, "UTF-8");
}
