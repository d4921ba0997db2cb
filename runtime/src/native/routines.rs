//! What compiled code calls for the rare and the general cases.
//!
//! Each is entered through a thunk that preserves every integer register, so a call on a cold path
//! costs the hot path nothing. Operands and the result pass through the handover: asking for them in
//! particular registers would make Cranelift shuffle those on the hot path too.

use std::cmp::Ordering;

use super::{Site, assumptions, formula};
use crate::machine::{BuiltinId, Choice, Exception, Implementation, Machine};
use crate::term::{self, Cell, Functor, Term, View, tag};

/// The result of a routine that threw. No term has this value.
pub const THROWN: u64 = tag::HEADER;

macro_rules! routines {
    ($($(#[$doc:meta])* $variant:ident = $symbol:ident => $function:ident,)*) => {
        /// Each takes up to two words.
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub enum Routine {
            $($(#[$doc])* $variant,)*
        }

        impl Routine {
            pub const ALL: &[Routine] = &[$(Routine::$variant,)*];

            pub fn symbol(self) -> &'static str {
                match self {
                    $(Routine::$variant => stringify!($symbol),)*
                }
            }
        }

        $(
            #[unsafe(no_mangle)]
            #[unsafe(naked)]
            pub(super) unsafe extern "C" fn $symbol() {
                extern "C" fn run(m: &mut Machine) {
                    let [first, second] = m.handover.operands;
                    m.handover.word = m.shielded(|m| $function(m, first, second)).unwrap_or_else(|exception| {
                        m.handover.exception = exception;
                        THROWN
                    });
                }
                // Nine pushes leave the stack aligned. Compiled code keeps the machine in r15.
                std::arch::naked_asm!(
                    "push rax", "push rcx", "push rdx", "push rsi", "push rdi",
                    "push r8", "push r9", "push r10", "push r11",
                    "mov rdi, r15",
                    "call {run}",
                    "pop r11", "pop r10", "pop r9", "pop r8",
                    "pop rdi", "pop rsi", "pop rdx", "pop rcx", "pop rax",
                    "ret",
                    run = sym run,
                )
            }
        )*
    };
}

routines! {
    /// Two terms; gives 1 or 0.
    Unify = plc_unify => unify,
    /// Two terms; gives 1 or 0.
    Identical = plc_identical => identical,
    /// Two terms; gives 1, 2 or 4 for less, equal or greater.
    Order = plc_order => order,
    /// A formula; gives its value.
    Evaluate = plc_evaluate => evaluate,
    /// Two formulas in a row, and the name of the comparison; gives 1, 2, 4, or 8 for unordered.
    Compare = plc_compare => compare,
    /// The id of a deterministic built-in, whose arguments are in `args`; gives 1 or 0.
    Builtin = plc_builtin => builtin,
    /// A constant; gives a copy of it on the heap.
    Copy = plc_copy => copy,
    /// A mark on the trail.
    Undo = plc_undo => undo,
    /// A barrier with a guarded choice point above it.
    Cut = plc_cut => cut,
    /// Tells the solver of pending bindings; gives 1 or 0. Other wake-ups stay pending.
    WakeSolver = plc_wake_solver => wake_solver,
    /// A choice point.
    SoftCut = plc_soft_cut => soft_cut,
    /// A word; gives its [`class`](super::class).
    Classify = plc_classify => classify,
    /// What an assertion claimed, as a string, and its site; throws.
    Refute = plc_refute => refute,
}

type Answer = Result<u64, Exception>;

fn outcome(ordering: Option<Ordering>) -> u64 {
    ordering.map_or(8, |ordering| 1 << (ordering as i8 + 1))
}

fn unify(m: &mut Machine, left: Term, right: Term) -> Answer {
    Ok(m.unify(left, right).into())
}

fn identical(_: &mut Machine, left: Term, right: Term) -> Answer {
    Ok(term::identical(left, right).into())
}

fn order(m: &mut Machine, left: Term, right: Term) -> Answer {
    Ok(outcome(Some(m.compare(left, right))))
}

fn evaluate(m: &mut Machine, formula: Term, _: Term) -> Answer {
    if !m.flags.iso
        && let Some(value) = formula::evaluate_quickly(&m.args[..], &mut formula.cell())
    {
        return Ok(value.to_term(m).bits());
    }
    match formula::evaluate(m, &mut formula.cell()) {
        Ok(value) => Ok(value.to_term(m).bits()),
        Err(exception) => Err(m.blame(exception, Functor::new(atom!("is"), 2))),
    }
}

fn compare(m: &mut Machine, formulas: Term, name: Term) -> Answer {
    let mut next = formulas.cell();
    let mut side = || formula::evaluate_quickly(&m.args[..], &mut next);
    if !m.flags.iso
        && let Some(ordering) = side().and_then(|left| left.compare(side()?))
    {
        return Ok(outcome(Some(ordering)));
    }
    next = formulas.cell();
    let sides = formula::evaluate(m, &mut next)
        .and_then(|left| Ok((left, formula::evaluate(m, &mut next)?)));
    match sides {
        Ok((left, right)) => Ok(outcome(left.compare(&right))),
        Err(exception) => {
            Err(m.blame(exception, Functor::new(name.as_atom().unwrap_or(atom!("is")), 2)))
        }
    }
}

fn builtin(m: &mut Machine, id: Term, _: Term) -> Answer {
    let builtin = BuiltinId(id.bits() as u32).get();
    let Implementation::Det(function) = builtin.implementation else {
        unreachable!("it is called by name")
    };
    m.run_checked(builtin, function).map(u64::from)
}

fn copy(m: &mut Machine, constant: Term, _: Term) -> Answer {
    Ok(m.copy(constant).bits())
}

fn undo(m: &mut Machine, mark: Term, _: Term) -> Answer {
    m.undo_to(Cell(mark.bits() as usize));
    Ok(1)
}

fn cut(m: &mut Machine, barrier: Term, _: Term) -> Answer {
    m.cut_to(Choice::from_term(barrier)).map(|()| 1)
}

fn wake_solver(m: &mut Machine, _: Term, _: Term) -> Answer {
    m.wake_solver().map(u64::from)
}

fn soft_cut(m: &mut Machine, choice: Term, _: Term) -> Answer {
    m.remove_choice(Choice::from_term(choice));
    Ok(1)
}

fn classify(_: &mut Machine, word: Term, _: Term) -> Answer {
    Ok(assumptions::classify(word))
}

fn refute(m: &mut Machine, claim: Term, site: Term) -> Answer {
    let View::Str(claim) = claim.view() else { unreachable!("a claim is a string") };
    let site = Site(site.bits() as usize);
    Err(m.broken_assumption(claim.as_str().unwrap_or_default(), Some(site)))
}
