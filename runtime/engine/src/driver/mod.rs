//! The loop that passes control between compiled code and Rust.
//!
//! Compiled code runs by tail calls alone, and returns here only to reach something that is not
//! compiled. Between steps every live term is in `args` or on the stack, so this is where wake-ups,
//! interrupts and collections happen.

mod query;

use std::io;

use crate::image::Image;
use crate::machine::{
    BuiltinTable, Entrances, Exception, Machine, Outcome, Step, Upcalls, term_resume,
};
use crate::{interpreter, native};
use plc_term::{ChoiceKind, FixedAtoms, Term};

pub use query::Query;

impl Machine {
    /// A machine with no services yet. `atoms` must start with those that every layer names. Fails
    /// if the system refuses it address space.
    pub fn new(
        atoms: FixedAtoms,
        image: Option<&'static Image>,
        builtins: BuiltinTable,
        upcalls: Upcalls,
    ) -> io::Result<Box<Machine>> {
        let (proceed, fail) = (native::proceed_code(), native::fail_code());
        let entrances = Entrances { proceed, fail, solve_once: Machine::solve_once };
        Machine::assemble(atoms, image, builtins, upcalls, entrances)
    }

    /// Runs until the innermost query stops, or an exception leaves it.
    fn drive(&mut self, mut step: Step) -> Outcome {
        loop {
            let exception = match self.shielded(|m| m.run_steps(step)) {
                Ok(found) => return Ok(found),
                Err(exception) => exception,
            };
            step = self.unwind(exception)?;
        }
    }

    fn run_steps(&mut self, mut step: Step) -> Outcome {
        loop {
            if self.needs_attention() {
                step = self.attend(step)?;
            }
            step = match step {
                Step::Proceed => self.proceed(),
                Step::Fail => self.backtrack(),
                Step::Call(module, functor) => interpreter::call(self, module, functor),
                Step::Native(code, _) => self.enter(code),
                Step::Run(resume, _) => resume(self),
                Step::Throw(exception) => return Err(exception),
                Step::Stop(found) => return Ok(found),
            }
        }
    }

    #[inline(never)]
    fn attend(&mut self, mut step: Step) -> Result<Step, Exception> {
        if matches!(step, Step::Throw(_) | Step::Stop(_)) {
            return Ok(step);
        }
        if self.has_wakes() && !matches!(step, Step::Fail) {
            step = self.wake_before(step)?;
        }
        if matches!(step, Step::Fail) {
            self.poll()?;
        } else if self.needs_attention() {
            self.safe_point(step.live_arguments()).inspect_err(|_| self.blame_step(step))?;
        }
        Ok(step)
    }

    #[inline(always)]
    fn proceed(&mut self) -> Step {
        let frame = self.stack.frame;
        if frame.code() != self.entrances.proceed {
            return self.enter(frame.code());
        }
        self.stack.frame = frame.parent();
        self.resume(frame.slots())
    }

    #[inline(always)]
    fn backtrack(&mut self) -> Step {
        let choice = self.barrier();
        if choice.code() != self.entrances.fail {
            return self.enter(choice.code());
        }
        self.restore_choice();
        match choice.kind() {
            ChoiceKind::Query => return Step::Stop(false),
            ChoiceKind::Alternative => self.set_choice(choice.previous()),
            ChoiceKind::Dead | ChoiceKind::Catch => {
                self.set_choice(choice.previous());
                return Step::Fail;
            }
        }
        self.resume(choice.slots())
    }

    #[inline(always)]
    fn resume(&mut self, slots: &[Term]) -> Step {
        let (&function, saved) = slots.split_first().expect("Rust's records start with a function");
        self.load_arguments(saved);
        term_resume(function)(self)
    }
}
