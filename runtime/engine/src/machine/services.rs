//! The state that the layers above keep in a machine, whose types the engine does not know.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

use plc_term::{AtomMarks, Term};

const SLOTS: usize = 12;

/// What the collector needs to know of a service's state.
pub trait Service: 'static {
    /// The heap terms that it keeps from one step to the next. A collection is under way.
    fn roots(&mut self) -> &mut [Term] {
        &mut []
    }

    /// Marks the atoms that it keeps and has not pinned.
    fn mark_atoms(&self, _: &mut AtomMarks) {}

    /// Whether it has copies of frames, which may name code that the stack does not.
    fn holds_frames(&self) -> bool {
        false
    }
}

/// The key to one service's state: `m.services[&STREAMS]`. It must be a `static`.
pub struct ServiceSlot<State> {
    index: usize,
    state: PhantomData<fn(State) -> State>,
}

impl<State> ServiceSlot<State> {
    /// No other service of the machine may have this index.
    pub const fn new(index: usize) -> ServiceSlot<State> {
        ServiceSlot { index, state: PhantomData }
    }

    /// Two keys that last for ever, and differ in type, differ in this.
    #[inline(always)]
    fn identity(&'static self) -> usize {
        std::ptr::from_ref(self).addr()
    }
}

#[derive(Default)]
pub struct Services {
    /// The identity of the key that each slot was filled through; zero for an empty one.
    keys: [usize; SLOTS],
    states: [Option<Box<dyn Service>>; SLOTS],
}

impl Services {
    pub fn install<State: Service + Default>(&mut self, slot: &'static ServiceSlot<State>) {
        assert!(self.keys[slot.index] == 0, "two services have the index {}", slot.index);
        self.states[slot.index] = Some(Box::<State>::default());
        self.keys[slot.index] = slot.identity();
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &dyn Service> {
        self.states.iter().flatten().map(|state| &**state)
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut dyn Service> {
        self.states.iter_mut().flatten().map(|state| &mut **state)
    }

    /// This costs one comparison, where `Any` would cost a call.
    #[inline(always)]
    fn expect<State>(&self, slot: &'static ServiceSlot<State>) {
        assert!(self.keys[slot.index] == slot.identity(), "the service is not installed");
    }
}

impl<State: Service> Index<&'static ServiceSlot<State>> for Services {
    type Output = State;

    #[inline(always)]
    fn index(&self, slot: &'static ServiceSlot<State>) -> &State {
        self.expect(slot);
        // SAFETY: the slot was filled through this very key, and so with a `State`.
        unsafe {
            &*std::ptr::from_ref(self.states[slot.index].as_deref().unwrap_unchecked()).cast()
        }
    }
}

impl<State: Service> IndexMut<&'static ServiceSlot<State>> for Services {
    #[inline(always)]
    fn index_mut(&mut self, slot: &'static ServiceSlot<State>) -> &mut State {
        self.expect(slot);
        // SAFETY: as for `index`.
        unsafe {
            &mut *std::ptr::from_mut(self.states[slot.index].as_deref_mut().unwrap_unchecked())
                .cast()
        }
    }
}
