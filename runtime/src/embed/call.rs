//! One goal being solved by the machine. Each solution is a version of the store.

use std::mem::ManuallyDrop;

use plc_engine::database::USER;
use plc_engine::driver::Query;
use plc_engine::machine::{Exception, Outcome};
use plc_term::Atom;

use super::raw::{Engine, Word};
use super::store::HOST;
use super::{Error, Result, Store};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Unopened(Atom, Word),
    /// Like `Unopened`, with the pending wake-ups for a goal.
    Waking,
    Open,
    Closed,
}

pub(super) struct Call<'s> {
    /// The latest solution, or else the version that the goal starts from.
    pub store: Store<'s>,
    state: State,
}

impl<'s> Call<'s> {
    #[inline]
    pub fn new(store: Store<'s>, module: Atom, goal: Word) -> Call<'s> {
        Call { store, state: State::Unopened(module, goal) }
    }

    /// Runs the goals that wait on the bindings just made.
    pub fn waking(store: Store<'s>) -> Call<'s> {
        Call { store, state: State::Waking }
    }

    /// A call that has no solutions.
    pub fn closed(store: Store<'s>) -> Call<'s> {
        Call { store, state: State::Closed }
    }

    /// Whether the goal has left alternatives.
    #[inline]
    pub fn is_open(&self) -> bool {
        self.state == State::Open
    }

    #[inline]
    pub fn is_closed(&self) -> bool {
        self.state == State::Closed
    }

    /// Goes on to the next solution, if there is one.
    pub fn advance(&mut self) -> Result<bool> {
        if let Err(passed) = self.store.check_limits() {
            return self.abandon(passed);
        }
        let state = std::mem::replace(&mut self.state, State::Closed);
        let found = self.store.change(|m| {
            let query = match state {
                State::Unopened(module, goal) => m.open_query(module, goal)?,
                State::Waking => m.open_query_with_wakes()?,
                State::Open => m.services[&HOST].queries.pop().expect("the call has its query"),
                State::Closed => return Ok(false),
            };
            solve(m, query, &mut self.state)
        });
        found.map_err(|exception| Error::of(&mut self.store, exception))
    }

    #[cold]
    fn abandon(&mut self, passed: Error) -> Result<bool> {
        // The interrupt that waits was meant for the query, not for its clean-up handlers.
        let _ = self.store.change(|m| m.poll());
        let _ = self.cut();
        Err(passed)
    }

    /// Removes the alternatives, and keeps the bindings.
    pub fn cut(&mut self) -> Result<()> {
        if std::mem::replace(&mut self.state, State::Closed) != State::Open {
            return Ok(());
        }
        let closed = self.store.change(|m| {
            let query = m.services[&HOST].queries.pop().expect("the call has its query");
            m.close_query(query)
        });
        closed.map_err(|exception| Error::of(&mut self.store, exception))
    }

    /// The version of the first solution.
    pub fn commit(mut self) -> Result<Option<Store<'s>>> {
        let found = self.advance()?;
        self.cut()?;
        // SAFETY: the call is never used or dropped again, and being closed, owns nothing else.
        let store = unsafe { std::ptr::read(&ManuallyDrop::new(self).store) };
        Ok(found.then_some(store))
    }
}

/// A query that can give no more is closed at once, so that deterministic calls do not pile up.
#[inline]
fn solve(m: &mut Engine, mut query: Query, state: &mut State) -> Outcome {
    // Later versions have moved the boundary that backtracking goes back to.
    m.set_choice(m.barrier());
    let found = m.next_solution(&mut query);
    if m.is_exhausted(&query) {
        m.close_query(query)?;
    } else {
        m.services[&HOST].queries.push(query);
        *state = State::Open;
    }
    found
}

impl Drop for Call<'_> {
    #[inline]
    fn drop(&mut self) {
        if self.is_open() {
            // There is nobody to tell of what a clean-up handler throws.
            let _ = self.cut();
        }
    }
}

impl Store<'_> {
    /// `once(Goal)`, with no error conversion, which could itself need a call.
    pub(super) fn solve_quietly(&self, goal: Word) -> Result<bool, Exception> {
        self.change(|m| m.shielded(|m| m.solve_in(USER, goal)))
    }
}
