//! The solutions of a Rust goal on demand. The search waits between them on a stack of its own.

use corosensei::{Coroutine, CoroutineResult, Yielder};
use plc_services::streams::STREAMS;
use serde_core::de::DeserializeOwned;

use super::error::within_memory;
use super::goal::{Cut, Flow, Next};
use super::store::HOST;
use super::{Error, Limits, Machine, Result, Store, Term};

/// Resumed with whether another solution is wanted.
type Worker<T> = Coroutine<bool, Result<T>, Result<()>>;

/// The solutions of a [`Goal`](super::logic::Goal), each found when it is asked for.
///
/// Dropping it cuts the search. It is made by [`search!`](super::logic::search).
#[must_use = "a search does nothing until a solution is asked for"]
pub struct Search<'m, T> {
    running: Option<Running<'m, T>>,
    /// Why the search could not even start.
    refusal: Option<Error>,
}

struct Running<'m, T> {
    /// Used only to reach the machine while the worker waits.
    store: Store<'m>,
    worker: Worker<T>,
    /// That of the segment that the worker waits on.
    floor: usize,
}

impl Machine {
    /// Searches with code that is given a store, a variable and a continuation. Each time that it
    /// calls the continuation, the variable's value is a solution.
    ///
    /// The code can borrow nothing, since the search may be put aside for good. A search that must
    /// borrow can run in [`with_store`](Machine::with_store).
    pub fn search<T: DeserializeOwned + 'static>(
        &mut self,
        solve: impl FnOnce(&mut Store, Term, Next) -> Flow + 'static,
    ) -> Search<'_, T> {
        let started = self.open_store().and_then(|store| {
            let limit = store.engine(|m| m.stack_limit());
            let (segment, floor) = store.engine(|m| m.services[&HOST].segments.take(limit))?;
            // SAFETY: the worker runs only from the search, which borrows the machine.
            let own = unsafe { store.alias().detach() };
            let work =
                move |consumer: &Yielder<_, _>, _| within_memory(|| work(own, consumer, solve));
            Ok(Running { store, worker: Coroutine::with_stack(segment, work), floor })
        });
        match started {
            Ok(running) => Search { running: Some(running), refusal: None },
            Err(error) => Search { running: None, refusal: Some(error) },
        }
    }
}

fn work<T: DeserializeOwned>(
    mut store: Store,
    consumer: &Yielder<bool, Result<T>>,
    solve: impl FnOnce(&mut Store, Term, Next) -> Flow,
) -> Result<()> {
    let (answer, cut, mut is_wanted) = (store.var(), Cut::new(&store), true);
    let flow = solve(&mut store.branch(), answer, &mut |store| {
        is_wanted = is_wanted && consumer.suspend(store.get(answer));
        if is_wanted { Ok(store.check_limits()?) } else { cut.stop() }
    });
    Ok(cut.absorb(flow)?)
}

impl<T> Search<'_, T> {
    fn resume(&mut self, is_wanted: bool) -> Option<Result<T>> {
        // If the worker panics, the search is over.
        let mut running = self.running.take()?;
        let outer = running.store.engine(|m| m.services[&HOST].segments.run(running.floor));
        let reply = running.worker.resume(is_wanted);
        running.floor = running.store.engine(|m| {
            let _ = m.services[&STREAMS].flush_all();
            m.services[&HOST].segments.run(outer)
        });
        match reply {
            CoroutineResult::Yield(solution) => {
                self.running = Some(running);
                Some(solution)
            }
            CoroutineResult::Return(result) => {
                running.store.engine(|m| {
                    Limits::lift(m);
                    m.services[&HOST].segments.give_back(running.worker.into_stack());
                });
                result.err().map(Err)
            }
        }
    }
}

impl<T> Iterator for Search<'_, T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Result<T>> {
        self.resume(true).or_else(|| self.refusal.take().map(Err))
    }
}

impl<T> Drop for Search<'_, T> {
    fn drop(&mut self) {
        if let Some(running) = &self.running {
            running.store.engine(Limits::lift);
            if running.worker.started() {
                self.resume(false);
            }
        }
    }
}

/// The solutions of a conjunction of goals, as a lazy iterator: `search!(machine, |x, y| a, b)`.
///
/// Each gives the value of the one variable, or a tuple for several.
#[doc(hidden)]
#[macro_export]
macro_rules! __search {
    ($machine:expr, |$variable:ident| $($goal:expr),+ $(,)?) => {
        $machine.search(move |store, $variable, next| {
            $crate::embed::logic::Goal::solve(&$crate::__all!($($goal),+), store, next)
        })
    };
    ($machine:expr, |$($variable:ident),+| $($goal:expr),+ $(,)?) => {
        $crate::__search!($machine, |answer| $crate::__fresh!(|$($variable),+|
            $crate::embed::logic::unify(answer, $crate::embed::logic::list(($($variable,)+))),
            $($goal),+
        ))
    };
}
