//! Which incomplete tables depend on each other, and which of their consumers have work to do.
//!
//! This is Gabow's path-based search for strongly connected components, run as calls are made.
//! Whatever is running belongs to the newest component.

use std::collections::VecDeque;

use plc_term::Term;

use super::store::{Store, TableId};

#[derive(Default)]
pub struct Components {
    /// The incomplete tables, oldest first. Each component is a run of them.
    incomplete: Vec<TableId>,
    components: Vec<Component>,
}

struct Component {
    /// The position of its oldest table, the leader.
    first: usize,
    /// The consumers with unread answers. Taking them in turn keeps a search for the least cost
    /// polynomial, as in Bellman and Ford's.
    agenda: VecDeque<(TableId, usize)>,
}

impl Components {
    /// Makes a table for `call`, in a component of its own.
    pub fn open(&mut self, store: &mut Store, call: &[Term]) -> TableId {
        let first = self.incomplete.len();
        let table = store.create(call, first);
        self.incomplete.push(table);
        self.components.push(Component { first, agenda: VecDeque::new() });
        table
    }

    /// Notes that what is running needs the answers of the table at `position`.
    pub fn depend_on(&mut self, position: usize) {
        while let Some(mut inner) = self.components.pop_if(|newest| newest.first > position) {
            self.newest().agenda.append(&mut inner.agenda);
        }
    }

    pub fn is_leader(&mut self, table: TableId) -> bool {
        let first = self.newest().first;
        self.incomplete[first] == table
    }

    /// Schedules the consumers that wait for `table` to change.
    #[inline]
    pub fn notify(&mut self, store: &mut Store, table: TableId) {
        let waiting = &mut store.progress(table).waiting;
        if !waiting.is_empty() {
            self.newest().agenda.extend(waiting.drain(..).map(|consumer| (table, consumer)));
        }
    }

    pub fn next_consumer(&mut self) -> Option<(TableId, usize)> {
        self.newest().agenda.pop_front()
    }

    /// Completes the tables of the newest component.
    pub fn complete(&mut self, store: &mut Store) {
        let first = self.components.pop().expect("a component is open").first;
        self.incomplete.drain(first..).for_each(|table| store.complete(table));
    }

    /// Discards the tables from `position` on, and silences the consumers that would add to them.
    pub fn abandon(&mut self, store: &mut Store, position: usize) {
        let older = self.components.partition_point(|component| component.first < position);
        let was_alone = self.components.get(older).is_some_and(|next| next.first == position);
        self.components.truncate(older);
        self.incomplete.drain(position..).for_each(|table| store.discard(table));
        if was_alone {
            return;
        }
        let survives = |store: &Store, table: TableId, consumer: usize| {
            let owner =
                |table: TableId| Some(store[table].progress.as_ref()?.consumers[consumer].owner);
            owner(table).is_some_and(|owner| store[owner].progress.is_some())
        };
        let component = self.newest();
        component.agenda.retain(|&(table, consumer)| survives(store, table, consumer));
        let first = component.first;
        for &table in &self.incomplete[first..] {
            let mut waiting = std::mem::take(&mut store.progress(table).waiting);
            waiting.retain(|&consumer| survives(store, table, consumer));
            store.progress(table).waiting = waiting;
        }
    }

    fn newest(&mut self) -> &mut Component {
        self.components.last_mut().expect("a component is open")
    }
}
