//! What compiled code calls for the rare and the general cases.
//!
//! Each is entered through a thunk that preserves every integer register, so a call on a cold path
//! costs the hot path nothing. Operands and the result pass through the handover: asking for them in
//! particular registers would make Cranelift shuffle those on the hot path too.

use std::cmp::Ordering;

use crate::database::BuiltinId;
use crate::image::{self, Site};
use crate::machine::{Exception, Implementation, Machine};
use plc_term::{self as term, Choice, Term, TrailMark, View, tag};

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

        /// Nothing in the runtime calls these, so a linker is told to keep this list.
        #[unsafe(export_name = "plc_entry_points")]
        static ENTRY_POINTS: &[unsafe extern "C" fn()] =
            &[super::stubs::plc_leave, super::stubs::plc_restore, $($symbol,)*];

        $(
            #[unsafe(no_mangle)]
            #[unsafe(naked)]
            pub(super) unsafe extern "C" fn $symbol() {
                extern "C" fn run(m: &mut Machine) {
                    let [first, second] = m.handover.operands;
                    m.handover.word = m.shielded(|m| $function(m, first, second)).unwrap_or_else(|exception| {
                        m.thrown.exception = exception;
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
    /// A word; gives its [`class`](crate::image::class).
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

/// The compiler lays a formula out as its length and then its words.
#[inline(always)]
fn formula_at(address: Term) -> &'static [u64] {
    let start = address.bits() as *const u64;
    // SAFETY: compiled code passes only the addresses of formulas, which are constant data.
    unsafe { std::slice::from_raw_parts(start.add(1), *start as usize) }
}

fn evaluate(m: &mut Machine, formula: Term, _: Term) -> Answer {
    m.upcalls.arithmetic.evaluate(m, formula_at(formula)).map(Term::bits)
}

fn compare(m: &mut Machine, formulas: Term, name: Term) -> Answer {
    let name = name.as_atom().unwrap_or(atom!("is"));
    m.upcalls.arithmetic.compare(m, formula_at(formulas), name).map(outcome)
}

fn builtin(m: &mut Machine, id: Term, _: Term) -> Answer {
    let builtin = m.builtins.get(BuiltinId(id.bits() as u32));
    let Implementation::Det(function) = builtin.implementation else {
        unreachable!("it is called by name")
    };
    m.run_checked(builtin, function).map(u64::from)
}

fn copy(m: &mut Machine, constant: Term, _: Term) -> Answer {
    Ok(m.copy(constant).bits())
}

fn undo(m: &mut Machine, mark: Term, _: Term) -> Answer {
    // SAFETY: compiled code takes the mark from a choice point.
    m.undo_to(unsafe { TrailMark::from_address(mark.bits() as usize) });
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
    Ok(image::classify(word))
}

fn refute(m: &mut Machine, claim: Term, site: Term) -> Answer {
    let View::Str(claim) = claim.view() else { unreachable!("a claim is a string") };
    let site = Site(site.bits() as usize);
    Err(m.broken_assumption(claim.as_str().unwrap_or_default(), Some(site)))
}
