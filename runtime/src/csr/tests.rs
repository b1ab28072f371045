//! The forms of values against plain Rust ones, and what the runtime does if generated code breaks
//! its promises, which no program can make it do.

use super::generated::*;
use super::host::export;
use crate::limits::pool::OwnPool;
use crate::{ErrorKind, Options};

const SITE: Site = crate::place::Mark::NOWHERE;

static CODE: Code = Code { site: SITE, inside: "", body: |_, _| Ok(Object::from(1)) };

fn thunk() -> Object {
    delay([], &CODE).unwrap()
}

fn with_run<T>(code: impl FnOnce(&mut Run<'_>) -> Result<T>) -> Result<()> {
    // SAFETY: each test makes its objects inside.
    let _pool = unsafe { OwnPool::open() };
    let mut input = std::io::empty();
    let mut output = std::io::sink();
    code(&mut Run::new(0, &mut input, &mut output, &Options::new())).map(drop)
}

#[track_caller]
fn assert_bug<T>(expectation: &str, code: impl FnOnce(&mut Run<'_>) -> Result<T>) {
    let Err(error) = with_run(code) else { panic!("it has given a result") };
    assert_eq!(error.kind(), ErrorKind::Bug, "{error}");
    assert!(error.to_string().ends_with(expectation), "{error}");
}

#[test]
fn integers_of_each_size_keep_their_value_and_order() {
    let edges = [0, 1 << 31, 1 << 32, 1 << 60, 1 << 61, i64::MAX - 1];
    let near = edges.iter().flat_map(|&edge| [edge - 1, edge, edge + 1]);
    let numbers: Vec<i64> = near.flat_map(|number| [number, !number]).collect();
    let check = |run: &mut Run<'_>| {
        for &left in &numbers {
            let object = Object::from(left);
            assert_eq!((unbox(&object)?, is_true(&object)?), (left, left != 0));
            for &right in &numbers {
                assert_eq!(equal(&object, right, SITE, run)?, left == right);
                assert_eq!(less(&object, Object::from(right), SITE)?, left < right);
                let sum = add(&object, Object::from(right), SITE, run).and_then(unbox);
                assert_eq!(sum.ok(), left.checked_add(right));
            }
        }
        Ok(())
    };
    with_run(check).unwrap();
}

#[test]
fn strings_agree_with_lists_of_characters() {
    let mut random = fastrand::Rng::with_seed(1);
    let check = |run: &mut Run<'_>| {
        let starts = ["", "a", "\0", "é", "漢𝄞", "abcdefg", "xyz".repeat(500).leak()];
        let mut all: Vec<(Object, Vec<char>)> = starts
            .iter()
            .map(|text| (Object::text(text).unwrap(), text.chars().collect()))
            .collect();
        for _ in 0..20_000 {
            // The latest grows at both ends, and often in place.
            let latest = all.len() - 1 - random.usize(..2);
            let mut pick = |is_latest| &all[if is_latest { latest } else { random.usize(..7) }];
            let ((left, first), (right, second)) = match all.len() % 3 {
                0 => (pick(true), pick(false)),
                1 => (pick(false), pick(true)),
                _ => (pick(true), pick(true)),
            };
            assert_eq!(less(left, right, SITE)?, first < second);
            assert_eq!(equal(left, right, SITE, run)?, first == second);
            let from = random.usize(..=first.len().min(20));
            let to = random.usize(from..=first.len());
            let (text, characters) = if first.len() + second.len() > 3000 || random.u8(..8) == 0 {
                (slice(left, from as i64, to as i64, SITE)?, first[from..to].to_vec())
            } else {
                (add(left, right, SITE, run)?, [&first[..], second].concat())
            };
            assert_eq!(length(&text, SITE)?, characters.len() as i64);
            for _ in 0..characters.len().min(3) {
                let at = random.usize(..characters.len());
                let character = index(&text, at as i64, Object::NIL, SITE)?;
                assert_eq!(code_point(character, SITE)?, characters[at] as i64);
            }
            all.push((text, characters));
        }
        Ok(())
    };
    with_run(check).unwrap();
}

#[test]
fn only_an_integer_is_unboxed() {
    assert_bug("is an integer", |_| unbox(Object::NIL));
    assert_bug("is an integer", |_| unbox(thunk()));
}

#[test]
fn a_thunk_does_not_pass_for_a_value() {
    assert_bug("is evaluated", |_| is_true(thunk()));
    assert_bug("is evaluated", |_| type_name(thunk(), SITE));
    assert_bug("is evaluated", |run| equal(thunk(), thunk(), SITE, run));
    assert_bug("is evaluated", |_| subtract(1, thunk(), SITE));
    assert_bug("is evaluated", |run| call(thunk(), [], SITE, run));
    assert_bug("is evaluated", |run| call(thunk(), [Object::NIL], SITE, run));
    assert_bug("is evaluated", |_| export(thunk(), &mut 0));
}

#[test]
fn a_pair_that_only_claims_to_be_complete_is_not_shown() {
    let claiming = || {
        let object = pair(Object::NIL, thunk()).unwrap();
        object.as_pair().unwrap().mark_complete();
        object
    };
    assert_bug("is evaluated", |run| print(claiming(), SITE, run));
    assert_bug("is evaluated", |run| modulo(run.text(0, "%s%d")?, claiming(), SITE, run));
    assert_bug("is evaluated", |_| export(claiming(), &mut 0));
}

#[test]
fn only_a_cell_is_loaded_or_stored() {
    assert_bug("is a cell", |_| Object::from(1).load());
    assert_bug("is a cell", |run| store_cell(Object::NIL, &Object::from(1), run));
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
fn only_as_many_variables_are_unpacked_as_were_captured() {
    static GREEDY: Code = Code {
        site: SITE,
        inside: "",
        body: |captures, _| captures.unpack().map(|[_, second]| second),
    };
    assert_bug("as were captured", |run| delay([Object::NIL], &GREEDY)?.force(run));
}

#[test]
fn no_character_lies_beyond_a_string() {
    assert_bug("lies within its string", |_| Object::text("éé")?.as_text().unwrap().slice(1, 3));
}
