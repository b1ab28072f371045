use super::*;
use crate::grammar::block::{Needle, Test};

const ZEROS: Test<u8> = |block| block.find(|group| group.is(0, 0));
const ONE_THEN_TWO: Needle<u8> =
    Needle { test: |block| block.find(|group| group.is(0, 1) & group.is(1, 2)), width: 2 };

/// Zeros, but for about one symbol in `rarity`.
fn symbols(random: &mut fastrand::Rng, count: usize, rarity: u32) -> Vec<u8> {
    (0..count).map(|_| if random.u32(..rarity) == 0 { random.u8(1..3) } else { 0 }).collect()
}

fn compare_scans(store: &mut Store<u8>, plain: &[u8], at: usize) {
    let before = plain[..at].iter().rev().take_while(|&&cell| cell == 0).count();
    let after = plain[at..].iter().take_while(|&&cell| cell == 0).count();
    assert_eq!(store.run_start(at, ZEROS)..store.run_end(at, ZEROS), at - before..at + after);

    let range = at.saturating_sub(2000)..at + 500;
    let has_pair = |&start: &usize| plain.get(start..start + 2) == Some(&[1, 2]);
    assert_eq!(store.find(range.clone(), ONE_THEN_TWO), range.clone().find(has_pair));
    assert_eq!(store.find_last(range.clone(), ONE_THEN_TWO), range.clone().rfind(has_pair));
}

#[test]
fn scattered_edits_and_scans_agree_with_a_plain_vector() {
    let mut random = fastrand::Rng::with_seed(1);
    for (length, rarity) in [(60_000, 200), (3000, 500), (300, 50)] {
        let mut plain = symbols(&mut random, length, rarity);
        let mut store = Store::new(&plain).unwrap();
        let mut start = 0;
        for _ in 0..2000 {
            // Half of the edits are next to the last one, and can complete a pair with it.
            start = if random.bool() { random.usize(..=plain.len()) } else { start };
            let range = start..plain.len().min(start + random.usize(..40));
            let (count, rarity) = random.choice([(1, 1), (0, 1), (57, rarity)]).unwrap();
            let new = symbols(&mut random, count, rarity);
            store.splice(&range, &new).unwrap();
            plain.splice(range, new);

            let at = random.usize(..=plain.len());
            compare_scans(&mut store, &plain, at);
            compare_scans(&mut store, &plain, start);
            let range = at..plain.len().min(at + random.usize(..200));
            assert_eq!(store.symbols(range.clone()), &plain[range]);
        }
        assert_eq!(store.into_vec(), plain);
    }
}

#[test]
fn a_scanned_run_is_not_read_again_after_an_edit() {
    let mut store = Store::new(&[0; 5000]).unwrap();
    assert_eq!(store.run_end(0, ZEROS), 5000);
    store.splice(&(1000..1000), &[0, 0]).unwrap();
    // Only a scan of this cell could see the change.
    let cell = store.join(3000..3001);
    store.cells[cell] = 1;
    assert_eq!(store.run_end(0, ZEROS), 5002);
    store.note_edit(&Edit { old: 3000..3001, new_length: 1 });
    assert_eq!(store.run_end(0, ZEROS), 3000);
}
