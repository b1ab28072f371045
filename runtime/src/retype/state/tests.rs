use super::*;
use crate::matching::{Table, count_leading, count_trailing};
use crate::retype::{Runs, Skip};

/// It ends a match at each `;`, and so finds the last one from either direction.
static AFTER_SEMICOLON: Table = Table {
    ascii: &{
        let mut classes = [0; 128];
        classes[b';' as usize] = 1;
        classes
    },
    starts: &['\u{80}'],
    classes: &[0],
    columns: 3,
    cells: &[0, 0, 0, 0, 0, 0, 2, 0, 4, 0, 0, 0, 3, 0, 5, 0, 1, 0],
};
const SEMICOLON: [(u8, u8); 1] = [(b';', b';')];
static FORWARD: Scanner = Scanner {
    table: &AFTER_SEMICOLON,
    runs: &[
        Runs::Of(&[Skip { count: |text| count_leading(text, SEMICOLON, false), decisive: 0 }]),
        Runs::None,
    ],
};
static BACKWARD: Scanner = Scanner {
    table: &AFTER_SEMICOLON,
    runs: &[
        Runs::Of(&[Skip { count: |text| count_trailing(text, SEMICOLON, false), decisive: 0 }]),
        Runs::None,
    ],
};

fn random_text(random: &mut fastrand::Rng, length: usize, rarity: u32) -> String {
    let character =
        |_| if random.u32(..rarity) == 0 { ';' } else { random.choice(['a', 'b', 'é']).unwrap() };
    (0..length).map(character).collect()
}

/// Five stretches of `state`, in which characters are counted from both ends.
fn cut_at_random(
    state: &State,
    plain: &str,
    random: &mut fastrand::Rng,
) -> Vec<(Range<usize>, String)> {
    let mut rest = (state.spread(), plain);
    let mut pieces = Vec::new();
    for _ in 0..4 {
        let characters = rest.1.chars().count();
        let few = random.usize(..=characters.min(3));
        let at = match random.u8(..3) {
            0 => rest.0.after_characters(few),
            1 => rest.0.before_characters(few),
            _ => rest.0.after_characters(characters / 2),
        };
        let (spread, later) = rest.0.cut(at);
        pieces.push((spread.bounds(), rest.1[..at].to_owned()));
        rest = (later, &rest.1[at..]);
    }
    pieces.push((rest.0.bounds(), rest.1.to_owned()));
    pieces
}

#[test]
fn rounds_that_edit_and_rearrange_agree_with_a_plain_string() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..40 {
        let mut plain = random_text(&mut random, 3000, 1500);
        let mut state = State::new(Str::new(&plain)).unwrap();
        let mut next = state.builder();
        for _ in 0..30 {
            let spread = state.spread();
            assert_eq!(FORWARD.find_end(spread), plain.rfind(';').map(|at| at + 1));
            let limit = spread.after_characters(plain.chars().count() / 2);
            let latest = plain.as_bytes().iter().take(limit + 1).rposition(|&byte| byte == b';');
            assert_eq!(spread.latest_start(&BACKWARD, limit).ok(), latest);

            let mut pieces = cut_at_random(&state, &plain, &mut random);
            for (bounds, _) in pieces.iter_mut().filter(|_| random.u8(..4) == 0) {
                *bounds = state.join(bounds.clone());
            }
            match random.u8(..8) {
                0 => random.shuffle(&mut pieces),
                1 => pieces[0] = pieces[2].clone(),
                _ => {}
            }
            let mut expected = String::new();
            for (cells, text) in pieces {
                let length = random.choice([0, 0, 0, 0, 0, 0, 1, 40]).unwrap();
                let new = random_text(&mut random, length, 20);
                state.spread().within(cells).write_to(&mut next).unwrap();
                next.push(Str::new(&new)).unwrap();
                expected += &(text + &new);
            }
            assert_eq!(state.is_same_as(&next), expected == plain);
            state.replace(&mut next).unwrap();
            plain = expected;
            assert!(state.equals(plain.as_bytes()));
        }
        assert_eq!(state.finish().view().bytes(), plain.as_bytes());
    }
}

#[test]
fn edits_all_over_a_long_string_leave_few_gaps() {
    let mut plain = "ab".repeat(30_000);
    let mut state = State::new(Str::new(&plain)).unwrap();
    let mut next = state.builder();
    for at in (1..50).map(|place| place * 1000) {
        let (before, after) = state.spread().cut(at);
        before.write_to(&mut next).unwrap();
        after.cut(1).1.write_to(&mut next).unwrap();
        state.replace(&mut next).unwrap();
        plain.remove(at);
    }
    assert_eq!(state.segments.len(), 16);
    assert!(state.equals(plain.as_bytes()));
}
