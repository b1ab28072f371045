//! What the runtime does if generated code breaks its promises, which no program can make it do.

use super::generated::*;
use super::host::export;
use crate::{ErrorKind, Options};

static CODE: Code = Code { site: "test", body: |_, _| Ok(Object::Int(1)) };

fn thunk() -> Object {
    delay([], &CODE).unwrap()
}

#[track_caller]
fn assert_bug<T>(expectation: &str, code: impl FnOnce(&mut Run<'_>) -> Result<T>) {
    let mut input = std::io::empty();
    let mut output = std::io::sink();
    let mut run = Run::new(0, &mut input, &mut output, &Options::new());
    let Err(error) = code(&mut run) else { panic!("it has given a result") };
    assert_eq!(error.kind(), ErrorKind::Bug, "{error}");
    assert!(error.to_string().ends_with(expectation), "{error}");
}

#[test]
fn only_an_integer_is_unboxed() {
    assert_eq!(Object::Int(7).int().unwrap(), 7);
    assert_bug("is an integer", |_| Object::Nil.int());
    assert_bug("is an integer", |_| thunk().int());
}

#[test]
fn a_thunk_does_not_pass_for_a_value() {
    assert_bug("is evaluated", |_| thunk().is_true());
    assert_bug("is evaluated", |run| type_name(thunk(), "", run));
    assert_bug("is evaluated", |run| equal(thunk(), Object::Int(1), "", run));
    assert_bug("is evaluated", |run| subtract(Object::Int(1), thunk(), "", run));
    assert_bug("is evaluated", |run| call(thunk(), [], "", run));
    assert_bug("is evaluated", |run| call(thunk(), [Object::Nil], "", run));
    assert_bug("is evaluated", |run| print(Object::TailCall, "", run));
    assert_bug("is evaluated", |_| export(Object::TailCall));
}

#[test]
fn a_pair_that_only_claims_to_be_complete_is_not_shown() {
    let claiming = || {
        let Ok(Object::Pair(pair)) = pair(Object::Nil, thunk()) else { panic!("it is a pair") };
        pair.is_complete.set(true);
        Object::Pair(pair)
    };
    assert_bug("is evaluated", |run| print(claiming(), "", run));
    assert_bug("is evaluated", |run| modulo(run.text(0, "%s%s")?, claiming(), "", run));
    assert_bug("is evaluated", |_| export(claiming()));
}

#[test]
fn only_a_cell_is_loaded_or_stored() {
    assert_bug("is a cell", |_| Object::Int(1).load());
    assert_bug("is a cell", |run| store_cell(Object::Nil, &Object::Int(1), run));
}

#[test]
fn a_tail_call_has_to_be_waiting() {
    assert_bug("a tail call is waiting", |run| Object::TailCall.settle(run));
}

#[test]
fn a_thunk_with_a_value_cannot_be_evaluated_afresh() {
    assert_bug("is new", |run| {
        let thunk = thunk();
        thunk.clone().force(run)?;
        afresh(thunk)
    });
}

#[test]
fn a_large_bundle_gives_only_as_many_items_as_it_has() {
    assert_bug("as many items as are unpacked", |_| Bundle::default().unpack::<4>());
    assert_bug("as many items as are unpacked", |_| {
        Bundle::pack([const { Object::Nil }; 5])?.unpack::<4>()
    });
}

#[test]
fn no_character_lies_beyond_a_string() {
    assert_bug("lies within its string", |_| super::heap::Text::copy("éé")?.slice(1, 3).map(drop));
}
