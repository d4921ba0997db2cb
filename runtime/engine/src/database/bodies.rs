//! Keeps a compiled rule alive while a frame or a choice point may come back to it, even after the
//! rule has been retracted.

use std::rc::Rc;

use super::bytecode::Body;
use plc_term::{AtomMarks, Term};

/// Handles are integers from here up, which is rare enough to recognise them by on the stack.
const FIRST_HANDLE: usize = 0x0b0d_1e50 << 28;

/// The fewest new bodies that are worth a sweep.
const LEAST_ALLOWANCE: usize = 1024;

/// How many words of stack a sweep may scan for each body made since the last one.
const WORDS_PER_BODY: usize = 64;

#[derive(Default)]
pub struct Bodies {
    bodies: Vec<Option<Rc<Body>>>,
    vacant: Vec<usize>,
    made_since_sweep: usize,
}

impl Bodies {
    #[inline]
    pub(crate) fn get(&self, handle: Term) -> Rc<Body> {
        self.bodies[handle.to_index() - FIRST_HANDLE]
            .clone()
            .expect("a sweep spares the bodies on the stack")
    }

    /// Registers the body that `compile` makes for a new handle.
    pub(crate) fn add(&mut self, compile: impl FnOnce(Term) -> Body) -> Rc<Body> {
        self.made_since_sweep += 1;
        let at = self.vacant.pop().unwrap_or_else(|| {
            self.bodies.push(None);
            self.bodies.len() - 1
        });
        self.bodies[at].insert(Rc::new(compile(Term::index(FIRST_HANDLE + at)))).clone()
    }

    /// Frees the bodies that no clause owns, that are not running, and that the stack does not name.
    pub(crate) fn sweep_if_due(&mut self, stack: &[Term]) {
        if self.made_since_sweep
            < LEAST_ALLOWANCE + self.bodies.len() / 2 + stack.len() / WORDS_PER_BODY
        {
            return;
        }
        let mut is_named = vec![false; self.bodies.len()];
        for word in stack {
            if let Some(named) = is_named.get_mut(word.to_index().wrapping_sub(FIRST_HANDLE)) {
                *named = true;
            }
        }
        for (at, body) in self.bodies.iter_mut().enumerate() {
            if body.take_if(|body| Rc::strong_count(body) == 1 && !is_named[at]).is_some() {
                self.vacant.push(at);
            }
        }
        self.made_since_sweep = 0;
    }

    pub fn mark_atoms(&self, marks: &mut AtomMarks) {
        self.bodies.iter().flatten().for_each(|body| marks.words(&body.words));
    }
}
