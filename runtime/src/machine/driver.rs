//! The loop that passes control between compiled code and Rust.
//!
//! Compiled code runs by tail calls alone, and returns here only to reach something that is not
//! compiled. Between steps every live term is in `args` or on the stack, so this is where wake-ups,
//! interrupts and collections happen.

use super::{ChoiceKind, Code, Exception, Machine, Outcome};
use crate::interpreter;
use crate::term::{Atom, Functor, Term};

/// Rust code that runs as a step, taking what it needs from `args`.
pub type Resume = fn(&mut Machine) -> Step;

/// What the machine does next.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    /// Succeed, to the current continuation.
    Proceed,
    Fail,
    Throw(Exception),
    /// Call a predicate as that module sees it, on the arguments in `args`.
    Call(Atom, Functor),
    /// Enter compiled code with this many arguments in `args`.
    Native(Code, usize),
    /// Run Rust code that needs this many terms at the start of `args`.
    Run(Resume, usize),
    /// Leave the driver: the current query has a solution, or has no more.
    Stop(bool),
}

impl From<bool> for Step {
    #[inline]
    fn from(succeeded: bool) -> Step {
        if succeeded { Step::Proceed } else { Step::Fail }
    }
}

impl From<Outcome> for Step {
    #[inline]
    fn from(outcome: Outcome) -> Step {
        outcome.map_or_else(Step::Throw, Step::from)
    }
}

impl From<Result<Step, Exception>> for Step {
    #[inline]
    fn from(result: Result<Step, Exception>) -> Step {
        result.unwrap_or_else(Step::Throw)
    }
}

impl Step {
    fn live_arguments(self) -> usize {
        match self {
            Step::Call(_, functor) => functor.arity(),
            Step::Native(_, count) | Step::Run(_, count) => count,
            _ => 0,
        }
    }
}

#[inline(always)]
pub(super) fn resume_term(resume: Resume) -> Term {
    Term::index(resume as usize)
}

#[inline(always)]
fn term_resume(term: Term) -> Resume {
    // SAFETY: only given the slots that `resume_term` filled.
    unsafe { std::mem::transmute::<usize, Resume>(term.to_index()) }
}

impl Machine {
    /// Runs until the innermost query stops, or an exception leaves it.
    pub(super) fn drive(&mut self, mut step: Step) -> Outcome {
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

    /// Takes interrupts and collects garbage. Only the first `live` arguments are kept.
    pub(crate) fn safe_point(&mut self, live: usize) -> Result<(), Exception> {
        self.collect_if_due(live)?;
        self.rearm();
        self.poll()
    }

    #[inline(always)]
    fn proceed(&mut self) -> Step {
        let frame = self.stack.frame;
        if frame.code() != self.stubs.proceed {
            return self.enter(frame.code());
        }
        self.stack.frame = frame.parent();
        self.resume(frame.slots())
    }

    #[inline(always)]
    fn backtrack(&mut self) -> Step {
        let choice = self.stack.choice;
        if choice.code() != self.stubs.fail {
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

    /// Puts terms at the start of `args`.
    #[inline(always)]
    pub fn load_arguments(&mut self, terms: &[Term]) {
        // A few words are not worth a call to memcpy.
        crate::term::Cell(self.args[..terms.len()].as_mut_ptr() as usize).fill(terms);
    }

    /// Pushes a continuation that takes `step`, with the arguments that it has now.
    pub(super) fn postpone(&mut self, step: Step) {
        let live = step.live_arguments();
        let (resume, what, module): (Resume, _, _) = match step {
            Step::Call(module, functor) => (resume_call, functor.name().term(), module.term()),
            Step::Native(code, _) => (resume_native, Term::index(code.0), Term::NIL),
            Step::Run(resume, _) => (resume_run, resume_term(resume), Term::NIL),
            _ => return,
        };
        let mut saved =
            smallvec::SmallVec::<[Term; 12]>::from_slice(&[Term::index(live), what, module]);
        saved.extend_from_slice(&self.args[..live]);
        self.push_continuation(resume, &saved);
    }

    /// The inverse of [`Machine::postpone`].
    fn take_postponed(&mut self) -> (usize, Term, Term) {
        let (live, what, module) = (self.args[0].to_index(), self.args[1], self.args[2]);
        self.args.copy_within(3..3 + live, 0);
        (live, what, module)
    }
}

fn resume_call(m: &mut Machine) -> Step {
    let (arity, name, module) = m.take_postponed();
    Step::Call(Atom(module.to_index() as u32), Functor::new(Atom(name.to_index() as u32), arity))
}

fn resume_native(m: &mut Machine) -> Step {
    let (live, code, _) = m.take_postponed();
    Step::Native(Code(code.to_index()), live)
}

fn resume_run(m: &mut Machine) -> Step {
    let (live, function, _) = m.take_postponed();
    Step::Run(term_resume(function), live)
}
