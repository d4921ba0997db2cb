//! Entering compiled code, and understanding why it came back.

use std::ops::Range;

use crate::database::BuiltinId;
use crate::image::Site;
use crate::machine::{self, Exception, Machine, Step, Unknown};
use plc_term::{Atom, Code, Functor, Term};

/// Why compiled code returned. The low byte of its result is one of these; the rest is an operand.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Exit {
    Proceed,
    Fail,
    /// A routine has left the exception, and the handover has its site.
    Throw,
    Overflow,
    /// Call the predicate whose functor is in the handover; the operand is the module.
    Call,
    /// The same, for one that the program did not define. The handover's first operand is the site.
    CallUndefined,
    /// Run the control built-in whose id is the operand.
    Builtin,
    /// `call/N`: the handover holds N, and `args` the arguments; the operand is the module.
    CallGoal,
    /// Attend to wake-ups, interrupts and garbage, then enter the code in the handover; the operand
    /// is its number of arguments.
    Pause,
}

impl Machine {
    #[inline(always)]
    pub(crate) fn enter(&mut self, code: Code) -> Step {
        // SAFETY: code addresses come from the machine's image.
        let result = unsafe { super::stubs::enter(self, code) };
        // SAFETY: compiled code returns nothing but exits.
        let exit = unsafe { std::mem::transmute::<u8, Exit>(result as u8) };
        let (operand, word) = ((result >> 8) as u32, self.handover.word);
        match exit {
            Exit::Proceed => Step::Proceed,
            Exit::Fail => Step::Fail,
            Exit::Throw => {
                self.thrown.site = Some(Site(word as usize));
                Step::Throw(self.thrown.exception)
            }
            Exit::Overflow => Step::Throw(Exception::Overflow),
            Exit::Call => Step::Call(Atom(operand), Functor::from_bits(word)),
            Exit::CallUndefined => self.call_undefined(Atom(operand), Functor::from_bits(word)),
            Exit::Pause => Step::Native(Code(word as usize), operand as usize),
            Exit::Builtin if !self.needs_attention() => {
                self.run_builtin(self.builtins.get(BuiltinId(operand)))
            }
            Exit::Builtin => {
                let arity = self.builtins.get(BuiltinId(operand)).functor.arity();
                self.args.copy_within(..arity, 1);
                self.args[0] = Term::index(operand as usize);
                Step::Run(call_builtin, 1 + arity)
            }
            Exit::CallGoal if !self.has_wakes() => {
                call_closure(self, Atom(operand), 0..word as usize)
            }
            Exit::CallGoal => {
                let count = word as usize;
                self.args.copy_within(..count, 2);
                self.load_arguments(&[Atom(operand).term(), Term::index(count)]);
                Step::Run(call_goal, 2 + count)
            }
        }
    }

    /// A last call leaves no frame to blame, so the site is noted if the call is going to throw.
    #[cold]
    fn call_undefined(&mut self, module: Atom, functor: Functor) -> Step {
        let site = Site(self.handover.operands[0].bits() as usize);
        let is_error = self.flags.unknown == Unknown::Error && !crate::database::is_hook(functor);
        if is_error && self.resolve(module, functor).is_none() {
            self.thrown.site = Some(site);
        }
        Step::Call(module, functor)
    }
}

fn call_builtin(m: &mut Machine) -> Step {
    let builtin = m.builtins.get(BuiltinId(m.args[0].to_index() as u32));
    m.args.copy_within(1..=builtin.functor.arity(), 0);
    m.run_builtin(builtin)
}

fn call_goal(m: &mut Machine) -> Step {
    call_closure(m, Atom(m.args[0].to_index() as u32), 2..2 + m.args[1].to_index())
}

/// `call/N`, on the arguments at those positions.
#[inline]
fn call_closure(m: &mut Machine, module: Atom, positions: Range<usize>) -> Step {
    match m.args[positions] {
        [goal] => machine::call_goal(m, module, goal, &[]),
        [closure, a] => machine::call_goal(m, module, closure, &[a]),
        [closure, a, b] => machine::call_goal(m, module, closure, &[a, b]),
        [closure, ref extra @ ..] => {
            let extra = smallvec::SmallVec::<[Term; 8]>::from_slice(extra);
            machine::call_goal(m, module, closure, &extra)
        }
        [] => Step::Fail,
    }
}
