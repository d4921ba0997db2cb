//! The steps that the driver takes, and putting one off until wake-ups have run.

use super::{Exception, Machine, Outcome};
use plc_term::{Atom, Code, Functor, Term, copy_terms};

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
    pub(crate) fn live_arguments(self) -> usize {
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
pub(crate) fn term_resume(term: Term) -> Resume {
    // SAFETY: only given the slots that `resume_term` filled.
    unsafe { std::mem::transmute::<usize, Resume>(term.to_index()) }
}

impl Machine {
    /// Puts terms at the start of `args`.
    #[inline(always)]
    pub fn load_arguments(&mut self, terms: &[Term]) {
        copy_terms(&mut self.args, terms);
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
