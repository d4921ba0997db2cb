//! A machine that Rust owns, and the program that it runs.

use std::fmt;

use plc_engine::database::USER;
use plc_engine::image::Image;
use plc_engine::machine::Step;
use plc_services::streams::STREAMS;
use plc_services::{machine_for_image, new_machine, runtime_atoms};

use super::call::Call;
use super::error::within_memory;
use super::raw::Engine;
use super::store::{HOST, Marks};
use super::{Error, Limits, Result, Store};
use sealed::Enter;

/// The words on the heap between queries that are not worth a collection.
const LEAST_HEAP_THRESHOLD: usize = 1 << 16;

/// A compiled program. Each generated module has a function `program` that gives its own.
#[derive(Clone, Copy)]
pub struct Program(pub(super) &'static Image);

/// A running program, with its own database, global variables, flags and streams.
///
/// Machines share nothing but code. Make one for each thread, or send one between threads.
pub struct Machine {
    engine: Box<Engine>,
    /// The state between queries.
    idle: Marks,
    heap_threshold: usize,
    next_limits: Option<Limits>,
}

// SAFETY: all the reference counts and pointers in a machine lead to things that only it owns, and
// the closures and iterators that the host gives it are `Send`.
unsafe impl Send for Machine {}

/// Where a query can run: a [`Machine`], or a version of its [`Store`].
pub trait Context: sealed::Enter {}

impl Context for Machine {}
impl Context for Store<'_> {}

pub(super) mod sealed {
    use super::{Result, Store};

    pub trait Enter {
        /// A new version, and whether the limits on it could be set.
        fn enter(&mut self) -> (Store<'_>, Result<()>);
    }
}

impl Enter for Store<'_> {
    #[inline]
    fn enter(&mut self) -> (Store<'_>, Result<()>) {
        (self.branch(), Ok(()))
    }
}

impl Enter for Machine {
    #[inline]
    fn enter(&mut self) -> (Store<'_>, Result<()>) {
        self.settle();
        let imposed = self.next_limits.take().map_or(Ok(()), |it| it.impose(&mut self.engine));
        (Store::of(&mut self.engine), imposed)
    }
}

impl Machine {
    /// A machine with no program and no libraries, only the built-ins that are written in Rust.
    /// That is enough for the [`logic`](super::logic) API, and for clauses added at run time.
    pub fn new() -> Result<Machine> {
        Ok(Machine::around(with_host(new_machine(runtime_atoms())?)))
    }

    /// A machine for a compiled program, whose directives and `initialization/1` goals have run.
    pub fn for_program(program: Program) -> Result<Machine> {
        let mut engine = with_host(machine_for_image(program.0)?);
        for goal in program.0.startup.as_slice() {
            let call = Call::new(Store::of(&mut engine), USER, goal.predicate.term());
            call.commit()?.ok_or(Error::NoSolution)?;
        }
        Ok(Machine::around(engine))
    }

    fn around(engine: Box<Engine>) -> Machine {
        let idle = Marks::of(&engine);
        Machine { engine, idle, heap_threshold: LEAST_HEAP_THRESHOLD, next_limits: None }
    }

    /// Clears away the last query, however it ended.
    #[inline]
    pub(super) fn settle(&mut self) -> &mut Engine {
        Limits::lift(&mut self.engine);
        self.idle.restore(&mut self.engine);
        self.engine.services[&HOST].segments.reset();
        if self.engine.heap.used_words() > self.heap_threshold
            || self.engine.atoms.wants_collection()
        {
            self.collect();
        }
        &mut self.engine
    }

    /// What outlasts a query is out of reach of the collections inside later ones.
    #[cold]
    fn collect(&mut self) {
        self.engine.request_collection();
        // If what is live is over the limit, the next query will say so.
        let _ = self.engine.safe_point(0);
        self.idle = Marks::of(&self.engine);
        self.heap_threshold = LEAST_HEAP_THRESHOLD.max(self.engine.heap.used_words() * 2);
    }

    /// Sets limits on the next query, and on any that it leads to.
    pub fn within(&mut self, limits: Limits) -> &mut Machine {
        self.next_limits = Some(limits);
        self
    }

    /// Runs Rust code on the store. Its bindings are undone afterwards.
    pub fn with_store<T>(&mut self, work: impl FnOnce(&mut Store) -> Result<T>) -> Result<T> {
        let result = self.open_store().and_then(|mut store| within_memory(|| work(&mut store)));
        let _ = self.settle().services[&STREAMS].flush_all();
        result
    }

    pub(super) fn open_store(&mut self) -> Result<Store<'_>> {
        let (store, imposed) = self.enter();
        imposed.and_then(|()| store.check_limits())?;
        store.hold_atoms();
        Ok(store)
    }

    /// The bytes that terms and stacks take between queries: those of global variables, mostly.
    pub fn memory_in_use(&mut self) -> usize {
        self.settle().memory_usage().total()
    }
}

fn with_host(mut engine: Box<Engine>) -> Box<Engine> {
    engine.services.install(&HOST);
    engine
}

impl Store<'_> {
    /// Keeps the atoms in terms that Rust holds. None is reclaimed under a second query, so this
    /// opens a first one, which never runs.
    pub(super) fn hold_atoms(&self) {
        self.change(|m| {
            let query = m.open_query_at(Step::Fail).expect("an idle machine has room for a query");
            m.services[&HOST].queries.push(query);
        });
    }
}

impl fmt::Debug for Machine {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Machine").finish_non_exhaustive()
    }
}
