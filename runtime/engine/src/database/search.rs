//! Ties a search through a predicate's clauses to the choice point that resumes it.
//!
//! A cut does not say which searches it ends. Instead each search notes the choice point below its
//! own, and is over once nothing newer than that is left.

use super::index::Slot;
use super::table::Cursor;
use super::{Database, PredicateId};
use plc_term::Barrier;

pub(crate) struct Search {
    pub predicate: PredicateId,
    pub cursor: Cursor,
    /// The clause to try on backtracking. Finding it early is what spares the last choice point.
    pub upcoming: Slot,
    pub below: Barrier,
    /// How many of the machine's arguments the choice point saves.
    pub saved: u32,
}

impl Database {
    /// Ends the searches whose choice points are gone, which frees the clauses only they could see.
    #[inline]
    pub fn end_searches(&mut self, newest: Barrier) {
        while self.searches.last().is_some_and(|search| !newest.is_newer_than(search.below)) {
            self.end_search();
        }
    }

    pub(crate) fn end_search(&mut self) {
        if let Some(search) = self.searches.pop() {
            self[search.predicate].clauses.remove_reader();
        }
    }
}
