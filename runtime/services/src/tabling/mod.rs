//! Tabling: SLG resolution with local scheduling, by copying continuations.
//!
//! The first call of a variant *generates* its table: it runs the clauses to exhaustion, and each
//! success adds an answer and fails. A call that meets a table still being filled *consumes* the
//! answers so far, then leaves a copy of its continuation to be resumed for later ones. Tables that
//! depend on each other form a component, whose oldest generator resumes consumers until none has
//! anything left to read. Only then do answers leave the component.
//!
//! With `p(X) :- p(Y), next(Y, X).` and `p(0).`, the inner `p(Y)` finds no answer and suspends.
//! The second clause adds 0. The consumer is resumed once, and reads each answer that it adds.

mod abolish;
mod answers;
mod components;
mod encoding;
mod evaluate;
mod index;
mod runs;
mod store;

use plc_engine::machine::{Builtin, Service, ServiceSlot};
use plc_term::{AtomMarks, variant};

use crate::slots;

pub(crate) static BUILTINS: &[&[Builtin]] = &[evaluate::BUILTINS, abolish::BUILTINS];

pub(crate) static TABLES: ServiceSlot<Tables> = ServiceSlot::new(slots::TABLES);

/// All that tabling keeps in a machine.
#[derive(Default)]
pub struct Tables {
    store: store::Store,
    components: components::Components,
    runs: runs::Runs,
    encoder: variant::Encoder,
}

impl Tables {
    /// Whether some table is being filled.
    fn is_evaluating(&self) -> bool {
        !self.runs.is_empty()
    }
}

impl Service for Tables {
    fn holds_frames(&self) -> bool {
        self.is_evaluating()
    }

    fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.store.mark_atoms(marks);
    }
}
