//! The generators and resumed consumers that are running, one inside another, and the recovery
//! from an exception that leaves some of them.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use plc_engine::machine::{Delimiter, Machine, Resume};
use plc_term::Term;

use super::store::TableId;
use super::{TABLES, Tables};

#[derive(Default)]
pub struct Runs {
    stack: Vec<Run>,
    /// The outermost run that an exception has left, counting from 1; zero if there is none.
    broken: Arc<AtomicUsize>,
}

#[derive(Clone, Copy)]
pub struct Run {
    /// The table whose first call started the run, or went on to schedule it.
    generator: TableId,
    /// The table that the run adds answers to.
    pub owner: TableId,
    pub delimiter: Delimiter,
    nesting: (usize, usize),
}

impl Run {
    /// A continuation cannot take with it a query or a `findall/3` opened since the run began.
    pub fn can_be_captured(&self, m: &Machine) -> bool {
        self.nesting == nesting(m)
    }
}

fn nesting(m: &Machine) -> (usize, usize) {
    (m.query_depth(), m.findall_depth())
}

/// Owned by the choice point under a run, which only an exception can remove. It cannot reach the
/// machine then, so it leaves a note for [`Tables::recover`]. The outermost is dropped last.
struct Tripwire {
    broken: Arc<AtomicUsize>,
    /// The run's number, until it ends properly.
    run: Option<usize>,
}

impl Drop for Tripwire {
    fn drop(&mut self) {
        if let Some(run) = self.run {
            self.broken.store(run, Relaxed);
        }
    }
}

impl Runs {
    pub fn is_empty(&self) -> bool {
        self.stack.is_empty() || self.broken.load(Relaxed) == 1
    }

    pub fn innermost(&self) -> Run {
        *self.stack.last().expect("a table is being filled")
    }
}

/// Starts a run. When all that is pushed next has failed, `then` is resumed, and must call [`end`].
pub fn begin(m: &mut Machine, generator: TableId, owner: TableId, then: Resume, saved: &[Term]) {
    // The tripwire is set before anything is pushed, since pushing can overflow the stack.
    let run = Run { generator, owner, delimiter: Delimiter::here(m), nesting: nesting(m) };
    m.services[&TABLES].runs.stack.push(run);
    let number = m.services[&TABLES].runs.stack.len();
    let tripwire =
        Box::new(Tripwire { broken: m.services[&TABLES].runs.broken.clone(), run: Some(number) });
    m.push_alternative(then, saved);
    m.attach_resource(tripwire);
    m.services[&TABLES].runs.stack[number - 1].delimiter = Delimiter::here(m);
}

/// Ends the innermost run, and gives its generator.
pub fn end(m: &mut Machine) -> TableId {
    m.take_resource::<Tripwire>().run = None;
    m.services[&TABLES].recover();
    m.services[&TABLES].runs.stack.pop().expect("a run is ending").generator
}

impl Tables {
    /// Discards the tables that an exception has left half filled.
    #[inline]
    pub(super) fn recover(&mut self) {
        let Some(depth) = self.runs.broken.load(Relaxed).checked_sub(1) else { return };
        self.runs.broken.store(0, Relaxed);
        let position = self.store.progress(self.runs.stack[depth].generator).position;
        self.runs.stack.truncate(depth);
        self.components.abandon(&mut self.store, position);
    }
}
