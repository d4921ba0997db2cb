//! Propagators: what they wait for, the queues in which they stand, and the loop that runs them.

use std::any::Any;
use std::ops::{BitAnd, BitOr};

use super::log::Edit;
use super::{Domain, Expr, Fallible, Space, Var};

/// Kinds of change to a domain.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Events(u8);

impl Events {
    pub const NONE: Events = Events(0);
    pub const FIXED: Events = Events(1);
    pub const MIN: Events = Events(2);
    pub const MAX: Events = Events(4);
    pub const BOUNDS: Events = Events(6);
    /// Part of every change.
    pub const ANY: Events = Events(8);

    #[inline]
    pub(super) fn of([min, max]: [bool; 2], fixed: bool) -> Events {
        Events(Events::ANY.0 | u8::from(fixed) | u8::from(min) << 1 | u8::from(max) << 2)
    }

    #[inline]
    pub(super) fn between(old: &Domain, min: i64, max: i64) -> Events {
        Events::of([min != old.min, max != old.max], min == max)
    }
}

impl BitAnd for Events {
    type Output = Events;

    #[inline]
    fn bitand(self, other: Events) -> Events {
        Events(self.0 & other.0)
    }
}

impl BitOr for Events {
    type Output = Events;

    #[inline]
    fn bitor(self, other: Events) -> Events {
        Events(self.0 | other.0)
    }
}

/// Cheaper propagators run first.
#[derive(Clone, Copy)]
pub enum Priority {
    Constant,
    Linear,
    Costly,
}

/// What a propagator knows after it has run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    /// Running again would change nothing.
    Stable,
    /// If it has changed anything, it must run again.
    Unsure,
    /// Its constraint holds whatever happens, or others have taken it over.
    Entailed,
}

pub type Propagation = Fallible<Status>;

pub trait Propagator: Any {
    /// Removes values that are in no solution. Must fail if all its variables are fixed and
    /// break the constraint.
    fn propagate(&mut self, space: &mut Space) -> Propagation;

    /// Adds goals that, with the domains, mean what is left of the constraint.
    fn describe(&self, space: &Space, goals: &mut Vec<Expr>);

    /// One of its variables has been unified with another. A propagator that gains from knowing
    /// so posts its constraint anew, and is then entailed.
    fn restate(&self, _: &mut Space) -> Propagation {
        Ok(Status::Stable)
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct PropagatorId(u32);

#[derive(Clone, Copy)]
pub(super) struct Watcher {
    id: PropagatorId,
    events: Events,
    priority: Priority,
}

/// The state of a propagator is the set of events that would queue it.
const IDLE: u8 = 0x0f;
const QUEUED: u8 = 0;
const RETIRED: u8 = 0x10;

/// A ring with room for every propagator and one more, its length a power of two.
#[derive(Default)]
struct Queue {
    slots: Vec<PropagatorId>,
    head: usize,
    tail: usize,
}

impl Queue {
    /// Whether a watcher is due is hard to predict, so this does not branch on it.
    #[inline]
    fn push_if(&mut self, due: bool, id: PropagatorId) {
        let place = self.tail & (self.slots.len() - 1);
        self.slots[place] = id;
        self.tail += usize::from(due);
    }

    #[inline]
    fn pop(&mut self) -> Option<PropagatorId> {
        (self.head != self.tail).then(|| {
            self.head += 1;
            self.slots[(self.head - 1) & (self.slots.len() - 1)]
        })
    }

    fn grow(&mut self) {
        let mut slots: Vec<_> = std::iter::from_fn(|| self.pop()).collect();
        (self.head, self.tail) = (0, slots.len());
        slots.resize((2 * self.slots.len()).max(64), PropagatorId::default());
        self.slots = slots;
    }
}

#[derive(Default)]
pub(super) struct Agenda {
    queues: [Queue; 3],
    states: Vec<u8>,
    priorities: Vec<Priority>,
    running: PropagatorId,
    /// Whether a watched domain has changed since the running propagator began.
    changed: bool,
}

impl Agenda {
    #[inline]
    pub fn revive(&mut self, id: PropagatorId) {
        self.states[id.0 as usize] = IDLE;
    }

    pub fn truncate(&mut self, propagators: usize) {
        self.states.truncate(propagators);
        self.priorities.truncate(propagators);
    }

    #[inline]
    fn pop(&mut self) -> Option<PropagatorId> {
        let [first, second, third] = &mut self.queues;
        first.pop().or_else(|| second.pop()).or_else(|| third.pop())
    }
}

impl Space {
    /// Adds a propagator and queues its first run.
    pub fn post(&mut self, priority: Priority, propagator: impl Propagator) -> PropagatorId {
        let id = self.adopt(priority, Box::new(propagator));
        self.schedule(id);
        id
    }

    fn adopt(&mut self, priority: Priority, propagator: Box<dyn Propagator>) -> PropagatorId {
        self.propagators.push(Some(propagator));
        self.agenda.states.push(IDLE);
        self.agenda.priorities.push(priority);
        if self.propagators.len() >= self.agenda.queues[0].slots.len() {
            self.agenda.queues.iter_mut().for_each(Queue::grow);
        }
        PropagatorId(self.propagators.len() as u32 - 1)
    }

    pub fn watch(&mut self, id: PropagatorId, x: Var, events: Events) {
        let domain = &mut self.domains[x.index()];
        if !domain.is_fixed() {
            domain.watched = domain.watched | events;
            let priority = self.agenda.priorities[id.0 as usize];
            self.watchers[x.index()].push(Watcher { id, events, priority });
            self.log.edits.push(Edit::Watch(x));
        }
    }

    pub fn watch_all(&mut self, id: PropagatorId, vars: &[Var], events: Events) {
        vars.iter().for_each(|&x| self.watch(id, x, events));
    }

    #[inline]
    pub fn schedule(&mut self, id: PropagatorId) {
        let Agenda { queues, states, priorities, .. } = &mut self.agenda;
        if states[id.0 as usize] == IDLE {
            states[id.0 as usize] = QUEUED;
            queues[priorities[id.0 as usize] as usize].push_if(true, id);
        }
    }

    pub fn running(&self) -> PropagatorId {
        self.agenda.running
    }

    #[inline]
    pub(super) fn wake(&mut self, x: Var, events: Events) {
        if events == Events::NONE {
            return;
        }
        let Agenda { queues, states, changed, .. } = &mut self.agenda;
        *changed = true;
        let states = states.as_mut_slice();
        for watcher in &self.watchers[x.index()] {
            let state = &mut states[watcher.id.0 as usize];
            let due = *state & watcher.events.0 & events.0 != 0;
            *state &= u8::from(due).wrapping_sub(1);
            queues[watcher.priority as usize].push_if(due, watcher.id);
        }
    }

    /// Runs up to `budget` propagators. Returns whether the queues are empty. After a failure,
    /// or to give up, call [`abandon`](Space::abandon).
    pub fn propagate(&mut self, budget: u32) -> Fallible<bool> {
        for _ in 0..budget {
            let Some(id) = self.agenda.pop() else { return Ok(true) };
            let index = id.0 as usize;
            if self.agenda.states[index] == RETIRED {
                continue;
            }
            (self.agenda.running, self.agenda.changed) = (id, false);
            let result = self.with_propagator(id, |it, space| it.propagate(space));
            self.agenda.states[index] = IDLE;
            match result? {
                Status::Unsure if self.agenda.changed => self.schedule(id),
                Status::Stable | Status::Unsure => {}
                Status::Entailed => self.retire(id),
            }
        }
        Ok(false)
    }

    /// Empties the queues.
    #[inline]
    pub fn abandon(&mut self) {
        let Agenda { queues, states, .. } = &mut self.agenda;
        for queue in queues {
            while let Some(id) = queue.pop() {
                // One that was retired in the queue is about to be revived by the undo.
                states[id.0 as usize] = IDLE;
            }
        }
    }

    #[inline]
    fn with_propagator<T>(
        &mut self,
        id: PropagatorId,
        work: impl FnOnce(&mut dyn Propagator, &mut Space) -> T,
    ) -> T {
        let mut propagator = self.propagators[id.0 as usize].take().expect("it is not running");
        let result = work(&mut *propagator, self);
        // The slot is empty: there is nothing to drop.
        std::mem::forget(self.propagators[id.0 as usize].replace(propagator));
        result
    }

    #[inline]
    fn retire(&mut self, id: PropagatorId) {
        self.agenda.states[id.0 as usize] = RETIRED;
        self.log.retired.push(id);
    }

    fn is_live(&self, id: PropagatorId) -> bool {
        self.agenda.states[id.0 as usize] != RETIRED
    }

    pub(super) fn restate_watchers(&mut self, x: Var) -> Fallible {
        for id in self.watchers_of(x).collect::<Vec<_>>() {
            if self.is_live(id)
                && self.with_propagator(id, |it, space| it.restate(space))? == Status::Entailed
            {
                self.retire(id);
            }
        }
        Ok(())
    }

    /// The propagators that watch `x` and are not entailed, oldest first.
    pub fn watchers_of(&self, x: Var) -> impl Iterator<Item = PropagatorId> {
        self.watchers[x.index()].iter().map(|watcher| watcher.id).filter(|&id| self.is_live(id))
    }

    pub fn describe(&self, id: PropagatorId, goals: &mut Vec<Expr>) {
        if let Some(propagator) = &self.propagators[id.0 as usize] {
            propagator.describe(self, goals);
        }
    }

    /// One of the last few propagators to watch `x` that is a `P` and passes `accept`.
    /// Constraints of one kind on one variable can so share a propagator.
    pub fn find_watcher<P: Propagator>(
        &self,
        x: Var,
        accept: impl Fn(&P) -> bool,
    ) -> Option<PropagatorId> {
        let recent = self.watchers[x.index()].iter().rev().take(16).map(|watcher| watcher.id);
        recent.filter(|&id| self.is_live(id)).find(|id| {
            let propagator = self.propagators[id.0 as usize].as_deref();
            propagator.and_then(|it| (it as &dyn Any).downcast_ref()).is_some_and(&accept)
        })
    }

    /// Changes a propagator that is known to be a `P`.
    pub fn extend<P: Propagator>(
        &mut self,
        id: PropagatorId,
        change: impl FnOnce(&mut P, &mut Space),
    ) {
        self.with_propagator(id, |it, space| {
            change((it as &mut dyn Any).downcast_mut().expect("the caller knows its type"), space);
        });
    }
}
