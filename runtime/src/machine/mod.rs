//! The abstract machine that compiled code, the interpreter and the built-ins all run on.

#[macro_use]
mod builtin;

mod arguments;
mod attributes;
mod bags;
mod catch;
mod copy;
mod cut;
mod driver;
mod effects;
mod errors;
mod globals;
mod interrupt;
mod memory;
mod query;
mod rename;
mod solutions;
mod stack;
mod trail;
mod unify;

use std::sync::atomic::{AtomicUsize, Ordering};

pub use builtin::{Builtin, BuiltinId, Implementation};
pub use copy::Attributes;
pub use driver::{Resume, Step};
pub use effects::{Effect, Purity};
pub use errors::{Exception, Outcome};
pub use globals::Globals;
pub use interrupt::{Interrupt, Interrupter};
pub use memory::{DEFAULT_STACK_LIMIT, MemoryUsage};
pub use query::Query;
pub use stack::{Barrier, Choice, ChoiceKind, Code, Frame, Stack, StackPointer};
pub use trail::Trial;
pub(crate) use trail::{Entry, Trail};

use crate::term::{AtomTable, FixedAtoms, Heap, Term};
use crate::{arith, builtins, database, fd, flags, gc, load, native, streams, syntax, tabling};

/// The most arguments that a predicate can have. Compound terms can be far wider.
pub const MAX_ARITY: usize = 1024;

pub(crate) static BUILTINS: &[&[Builtin]] = &[
    attributes::BUILTINS,
    bags::BUILTINS,
    catch::BUILTINS,
    cut::BUILTINS,
    interrupt::BUILTINS,
    solutions::BUILTINS,
];

/// One Prolog computation and all of its state. Machines share nothing that changes.
// The fields that compiled code uses come first, where their offsets encode in a byte.
#[repr(C)]
pub struct Machine {
    pub heap: Heap,
    /// The heap address past which the driver is wanted; zero when it is wanted at once.
    pub(crate) attention: AtomicUsize,
    pub(crate) trail: Trail,
    pub stack: Stack,
    /// How many bound attributed variables wait for their hooks to run.
    pub(crate) pending_wakes: usize,
    pub(crate) handover: native::Handover,
    /// The arguments of the call being made, with room for a few more that a step needs.
    pub args: [Term; MAX_ARITY + 16],

    pub atoms: AtomTable,
    pub globals: Globals,
    /// While the compiler runs a directive, the steps it has left. The world is then out of bounds.
    pub sandbox: Option<u64>,
    pub image: Option<&'static native::Image>,
    pub(crate) assumptions: native::Assumptions,
    /// Whether a variable has ever been given an attribute, or a hook a rule.
    pub(crate) has_run_time_hooks: bool,
    pub(crate) stubs: native::Stubs,
    pub(crate) backtrace: native::Backtrace,
    pub(crate) wakes: Vec<attributes::Wake>,
    pub(crate) bags: bags::Bags,
    pub(crate) guards: Vec<cut::Guard>,
    pub(crate) interrupts: interrupt::Interrupts,
    pub(crate) collector: gc::Collector,
    pub(crate) memory: memory::Memory,
    /// How many queries are open, one inside another.
    pub(crate) depth: usize,
    /// How many of them are running, each of which takes native stack.
    running: usize,
    copier: copy::Scratch,
    /// Whether `halt/1` has named the exit status, which `halt/0` leaves to what went before.
    pub(crate) has_exit_status: bool,
    pub(crate) foreign: crate::foreign::Bodies,
    #[cfg(feature = "embed")]
    pub(crate) host: crate::embed::Host,

    pub arith: arith::State,
    pub builtins: builtins::State,
    pub database: database::Database,
    pub fd: fd::Store,
    pub flags: flags::Flags,
    pub loader: load::Loader,
    pub operators: syntax::Operators,
    pub streams: streams::Streams,
    pub tables: tabling::Tables,
}

impl Machine {
    /// A machine with no compiled code, which starts with `atoms` ([`FixedAtoms::of_runtime`], or
    /// a table frozen from one that did). Fails if the system refuses it address space.
    pub fn new(atoms: FixedAtoms) -> std::io::Result<Box<Machine>> {
        let memory = memory::Memory::reserve()?;
        let mut machine = Box::new(Machine {
            heap: memory.empty_heap(),
            attention: AtomicUsize::new(0),
            trail: memory.empty_trail(),
            stack: memory.empty_stack(),
            pending_wakes: 0,
            handover: Default::default(),
            args: [Term::NIL; MAX_ARITY + 16],
            atoms: AtomTable::new(atoms),
            globals: Default::default(),
            sandbox: None,
            image: None,
            assumptions: Default::default(),
            has_run_time_hooks: false,
            stubs: Default::default(),
            backtrace: Default::default(),
            wakes: Vec::new(),
            bags: Default::default(),
            guards: Vec::new(),
            interrupts: Default::default(),
            collector: gc::Collector::new(memory.empty_heap().base),
            memory,
            depth: 0,
            running: 0,
            copier: Default::default(),
            has_exit_status: false,
            foreign: Default::default(),
            #[cfg(feature = "embed")]
            host: Default::default(),
            arith: Default::default(),
            builtins: Default::default(),
            database: Default::default(),
            fd: Default::default(),
            flags: Default::default(),
            loader: Default::default(),
            operators: Default::default(),
            streams: Default::default(),
            tables: Default::default(),
        });
        machine.set_stack_limit(DEFAULT_STACK_LIMIT);
        machine.rearm();
        Ok(machine)
    }

    /// A machine that runs a compiled program.
    pub fn for_image(image: &'static native::Image) -> std::io::Result<Box<Machine>> {
        let mut machine = Machine::new(FixedAtoms::decode(image.atoms.as_slice()))?;
        (machine.image, machine.assumptions) = (Some(image), image.assumptions);
        Ok(machine)
    }

    /// Whether a wake-up, a collection or an interrupt waits for the driver.
    #[inline(always)]
    pub fn needs_attention(&self) -> bool {
        self.heap.top.0 >= self.attention.load(Ordering::Relaxed) || self.has_wakes()
    }

    #[inline]
    pub(crate) fn ask_for_attention(&self) {
        self.attention.store(0, Ordering::SeqCst);
    }

    /// Fails with [`Exception::Deferred`] in the compiler, where the world must not be touched.
    #[inline]
    pub fn touch_world(&self) -> Result<(), Exception> {
        if self.sandbox.is_some() { Err(Exception::Deferred) } else { Ok(()) }
    }

    /// Charges work to the sandbox's budget, if there is one.
    #[inline]
    pub fn spend_steps(&mut self, steps: u64) -> Result<(), Exception> {
        if let Some(left) = &mut self.sandbox {
            *left = left.checked_sub(steps).ok_or(Exception::Deferred)?;
        }
        Ok(())
    }
}
