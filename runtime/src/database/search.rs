//! Ties a search through a predicate's clauses to the choice point that resumes it.
//!
//! A cut does not say which searches it ends. Instead each search notes the choice point below its
//! own, and is over once nothing newer than that is left.

use super::index::Slot;
use super::table::Cursor;
use super::{Database, PredicateId};
use crate::machine::{Barrier, Machine, Resume};

pub(super) struct Search {
    predicate: PredicateId,
    cursor: Cursor,
    /// The clause to try on backtracking. Finding it early is what spares the last choice point.
    upcoming: Slot,
    below: Barrier,
    /// How many of the machine's arguments the choice point saves.
    saved: u32,
}

impl Database {
    /// Ends the searches whose choice points are gone, which frees the clauses only they could see.
    #[inline]
    pub(crate) fn end_searches(&mut self, newest: Barrier) {
        while self.searches.last().is_some_and(|search| !newest.is_newer_than(search.below)) {
            self.end_search();
        }
    }

    fn end_search(&mut self) {
        if let Some(search) = self.searches.pop() {
            self[search.predicate].clauses.remove_reader();
        }
    }
}

impl Machine {
    /// The first clause whose head may match the machine's arguments. If there is another, it leaves
    /// a choice point that saves them and `extra` more, and `retry` must call [`Machine::next_clause`].
    #[inline(always)]
    pub(crate) fn first_clause(
        &mut self,
        id: PredicateId,
        extra: usize,
        retry: Resume,
    ) -> Option<Slot> {
        let below = self.barrier();
        self.database.end_searches(below);
        let predicate = &mut self.database[id];
        let arguments = &mut self.args[..predicate.functor.arity()];
        arguments.iter_mut().for_each(|argument| *argument = argument.deref());
        let table = predicate.table();
        let mut cursor = table.search(arguments);
        let first = table.next(&mut cursor)?;
        if let Some(upcoming) = table.next_likely(&mut cursor, arguments) {
            table.add_reader(&cursor);
            let saved = arguments.len() + extra;
            self.database.searches.push(Search {
                predicate: id,
                cursor,
                upcoming,
                below,
                saved: saved as u32,
            });
            self.push_alternative_with_arguments(retry, saved);
        }
        Some(first)
    }

    /// Goes on with the search whose choice point has just been popped.
    #[inline(always)]
    pub(crate) fn next_clause(&mut self, retry: Resume) -> (PredicateId, Slot) {
        let below = self.barrier();
        while self.database.searches.last().is_some_and(|search| search.below.is_newer_than(below))
        {
            self.database.end_search();
        }
        let search = self.database.searches.last_mut().expect("the choice point has its search");
        let (id, slot, saved) = (search.predicate, search.upcoming, search.saved);
        let predicate = &self.database.predicates[id.0 as usize];
        let arguments = &mut self.args[..predicate.functor.arity()];
        arguments.iter_mut().for_each(|argument| *argument = argument.deref());
        if let Some(upcoming) = predicate.clauses.next_likely(&mut search.cursor, arguments) {
            search.upcoming = upcoming;
            self.push_alternative_with_arguments(retry, saved as usize);
        }
        (id, slot)
    }

    #[inline(always)]
    fn push_alternative_with_arguments(&mut self, retry: Resume, count: usize) {
        // Pushing does not write to `args`, so they can be read in place.
        let saved = crate::term::Cell(self.args.as_ptr() as usize).words(count);
        self.push_alternative(retry, saved);
    }
}
