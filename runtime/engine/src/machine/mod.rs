//! The state of one computation, and all that can be done to it within one step.

#[macro_use]
mod builtin;

mod arguments;
mod assumptions;
mod attributes;
mod bindings;
mod call;
mod catch;
mod clauses;
mod continuation;
mod copy;
mod cut;
mod effects;
mod errors;
mod findall;
mod flags;
mod globals;
mod handover;
mod interrupt;
mod memory;
mod resolve;
mod services;
mod solutions;
mod stack;
mod step;
mod upcalls;

use std::sync::atomic::{AtomicUsize, Ordering};

use plc_syntax::{Operators, ReadContext, WriteContext};
use plc_term::{
    AtomTable, Bags, Collector, Copier, DEFAULT_STACK_LIMIT, FixedAtoms, Heap, Memory, Stack, Term,
    Trail,
};

use crate::database::Database;
use crate::image::{Assumptions, Backtrace, Image};

pub use builtin::{Builtin, BuiltinTable, Implementation};
pub use call::call_goal;
pub use continuation::{Continuation, Delimiter};
pub use effects::{Effect, Purity};
pub use errors::{Exception, Outcome};
pub use flags::{Flags, Unknown};
pub use globals::Globals;
pub(crate) use handover::{Entrances, Handover, Thrown};
pub use interrupt::{Interrupt, Interrupter};
pub use services::{Service, ServiceSlot, Services};
pub(crate) use step::term_resume;
pub use step::{Resume, Step};
pub use upcalls::{Autoloader, Evaluator, Solver, Upcalls};

/// The most arguments that a predicate can have. Compound terms can be far wider.
pub const MAX_ARITY: usize = 1024;

pub(crate) const BUILTINS: &[&[Builtin]] = &[
    assumptions::BUILTINS,
    attributes::BUILTINS,
    call::BUILTINS,
    catch::BUILTINS,
    cut::BUILTINS,
    findall::BUILTINS,
    interrupt::BUILTINS,
    solutions::BUILTINS,
];

/// One Prolog computation and all of its state.
// The fields that compiled code uses come first, where their offsets encode in a byte.
#[repr(C)]
pub struct Machine {
    pub heap: Heap,
    /// The heap address past which the driver is wanted; zero when it is wanted at once.
    pub(crate) attention: AtomicUsize,
    pub stack: Stack,
    pub(crate) handover: Handover,
    pub trail: Trail,
    /// The arguments of the call being made, with room for a few more that a step needs.
    pub args: [Term; MAX_ARITY + 16],

    pub atoms: AtomTable,
    pub database: Database,
    pub globals: Globals,
    pub flags: Flags,
    pub operators: Operators,
    pub builtins: BuiltinTable,
    /// The state of the layers above.
    pub services: Services,
    pub(crate) upcalls: Upcalls,
    /// While the compiler runs a directive, the steps it has left. The world is then out of bounds.
    pub sandbox: Option<u64>,
    pub seen: Seen,

    pub image: Option<&'static Image>,
    pub(crate) assumptions: Assumptions,
    pub(crate) entrances: Entrances,
    pub(crate) thrown: Thrown,

    memory: Memory,
    pub(crate) collector: Collector,
    copier: Copier,
    pub(crate) bags: Bags,
    guards: Vec<cut::Guard>,
    interrupts: interrupt::Interrupts,
    pub(crate) queries: OpenQueries,
}

/// Things that have happened, which a later decision hangs on.
#[derive(Default)]
pub struct Seen {
    /// A variable has been given an attribute, or a hook a rule.
    pub run_time_hook: bool,
    /// `halt/1` has named the exit status, which `halt/0` leaves to what went before.
    pub exit_status: bool,
    /// The interpreter has run a built-in that can change state, since the loader cleared this.
    pub state_change: bool,
}

#[derive(Default)]
pub(crate) struct OpenQueries {
    /// How many there are, one inside another.
    pub depth: usize,
    /// How many of them are running, each of which takes native stack.
    pub running: usize,
}

impl Machine {
    pub(crate) fn assemble(
        atoms: FixedAtoms,
        image: Option<&'static Image>,
        builtins: BuiltinTable,
        upcalls: Upcalls,
        entrances: Entrances,
    ) -> std::io::Result<Box<Machine>> {
        let memory = Memory::reserve()?;
        let (heap, trail) = (memory.empty_heap(), memory.empty_trail());
        let mut machine = Box::new(Machine {
            collector: Collector::new(&heap, &trail),
            heap,
            attention: AtomicUsize::new(0),
            stack: memory.empty_stack(),
            handover: Handover::default(),
            trail,
            args: [Term::NIL; MAX_ARITY + 16],
            atoms: AtomTable::new(atoms),
            database: Database::default(),
            globals: Globals::default(),
            flags: Flags::default(),
            operators: Operators::default(),
            builtins,
            services: Services::default(),
            upcalls,
            sandbox: None,
            seen: Seen::default(),
            image,
            assumptions: image.map(|image| image.assumptions).unwrap_or_default(),
            entrances,
            thrown: Thrown::default(),
            memory,
            copier: Copier::default(),
            bags: Bags::default(),
            guards: Vec::new(),
            interrupts: Default::default(),
            queries: OpenQueries::default(),
        });
        machine.set_stack_limit(DEFAULT_STACK_LIMIT);
        machine.rearm();
        Ok(machine)
    }

    /// The innermost compiled callers of the last exception.
    pub fn backtrace(&self) -> &Backtrace {
        &self.thrown.backtrace
    }

    #[inline]
    pub fn read_context(&mut self) -> ReadContext<'_> {
        ReadContext { heap: &mut self.heap, atoms: &mut self.atoms, operators: &self.operators }
    }

    #[inline]
    pub fn write_context(&self) -> WriteContext<'_> {
        let Machine { heap, atoms, operators, flags, .. } = self;
        WriteContext { heap, atoms, operators, iso: flags.iso }
    }

    /// Writes to `user_error`.
    pub fn write_error(&mut self, text: &str) -> Result<(), Exception> {
        (self.upcalls.write_error)(self, text)
    }

    /// Whether a wake-up, a collection or an interrupt waits for the driver.
    #[inline(always)]
    pub fn needs_attention(&self) -> bool {
        self.heap.has_reached(self.attention.load(Ordering::Relaxed)) || self.has_wakes()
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
