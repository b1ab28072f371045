//! Finding the few rules of a table that can match, so that the others need no turn.

use super::Machine;
use crate::grammar::awake::Wakes;
use crate::grammar::cell::Cell;
use crate::grammar::table::{Lookup, Table};
use crate::grammar::windows::{Reach, Windows};

/// With more keys than this to look up, the rules do better to search by themselves.
const MOST_KEYS: usize = 32;

impl<C: Cell> Machine<'_, C> {
    /// Leaves awake, among the rules of `table`, at least those that have a match.
    #[inline(never)]
    pub(super) fn sift(&mut self, table: &Table<C>, reach: Reach<C>) {
        let Some(Lookup { key, rule_at }) = table.lookup else { return };
        self.awake.remove_all(table.rules);
        let mut keys = 0;
        let mut windows = Windows::new(reach);
        while let Some(mut window) = windows.next(&mut self.workspace) {
            let store = &mut self.workspace.store;
            window.end = (window.end + 1).saturating_sub(key.width);
            while let Some(place) = store.find(window.clone(), key) {
                if let Some(rule) = rule_at(store.symbols(place..place + key.width)) {
                    self.awake.insert(rule);
                }
                // That reach is for a key that occurs only once.
                if let Reach::Anywhere = reach {
                    return;
                }
                keys += 1;
                if keys == MOST_KEYS {
                    return self.awake.wake(Wakes::Only(table.rules));
                }
                window.start = place + 1;
            }
        }
    }
}
