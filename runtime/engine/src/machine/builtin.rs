//! How a built-in is declared, found and run.

use super::{Effect, Exception, Machine, Outcome, Purity, Step};
use crate::database::BuiltinId;
use plc_term::{Atom, Functor};

/// Declares `BUILTINS`, a file's list of built-ins:
///
/// ```text
/// builtins! {
///     "atom_length"/2 => det(atom_length), Pure, [];
///     "assertz"/1 => det(assertz), State, [AddsClause(1)], ":";
///     "between"/3 => control(between), Pure, [];
/// }
/// ```
///
/// Each function takes the machine and an array of dereferenced arguments. A `det` one gives an
/// `Outcome`; a `control` one gives a `Result<Step, Exception>`. Then come its [`Purity`] and each
/// [`Effect`] that it can have, for which there is no default. The optional string has one
/// `meta_predicate` character for each argument.
#[macro_export]
macro_rules! builtins {
    ($(
        $name:tt / $arity:literal => $kind:ident($function:expr), $purity:ident,
            [$($effect:ident $(($argument:literal))?),*] $(, $meta:literal)?;
    )*) => {
        pub(crate) static BUILTINS: &[$crate::machine::Builtin] = &[$($crate::machine::Builtin {
            functor: $crate::Functor::new($crate::atom!($name), $arity),
            purity: $crate::machine::Purity::$purity,
            effects: &[$($crate::machine::Effect::$effect $(($argument))?),*],
            meta: concat!($($meta)?),
            implementation: $crate::builtins!(@$kind $arity, $function),
        }),*];
    };
    (@det $arity:literal, $function:expr) => {
        $crate::machine::Implementation::Det(|m| m.with_arguments::<$arity, _>($function))
    };
    (@control $arity:literal, $function:expr) => {
        $crate::machine::Implementation::Control(|m| m.with_arguments::<$arity, _>($function))
    };
}

#[derive(Clone, Copy)]
pub enum Implementation {
    /// Succeeds at most once and calls nothing, so compiled code calls it like a C function.
    Det(fn(&mut Machine) -> Outcome),
    /// May leave alternatives or call goals, so it runs as a step of the driver.
    Control(fn(&mut Machine) -> Result<Step, Exception>),
}

pub struct Builtin {
    pub functor: Functor,
    pub purity: Purity,
    pub effects: &'static [Effect],
    /// One `meta_predicate` character for each argument, or nothing.
    pub meta: &'static str,
    pub implementation: Implementation,
}

/// Every built-in, in an open-addressed hash table. An id is a slot, so a new built-in changes almost
/// no other's id, and libraries that do not call it need not be compiled again.
#[derive(Clone, Copy)]
pub struct BuiltinTable(&'static [Option<&'static Builtin>; BuiltinTable::SLOTS]);

impl BuiltinTable {
    const SLOTS: usize = 2048;

    /// The table lasts as long as the process, so make only one.
    pub fn leak(builtins: impl Iterator<Item = &'static Builtin>) -> BuiltinTable {
        let slots = Box::leak(Box::new([None; Self::SLOTS]));
        for builtin in builtins {
            let slot = Self::probes(builtin.functor).find(|&slot| slots[slot].is_none());
            slots[slot.expect("there are more slots than built-ins")] = Some(builtin);
        }
        BuiltinTable(slots)
    }

    fn probes(functor: Functor) -> impl Iterator<Item = usize> {
        let first = functor.name().0 as usize + functor.arity() * 421;
        (first..first + Self::SLOTS).map(|probe| probe % Self::SLOTS)
    }

    pub fn all(self) -> impl Iterator<Item = &'static Builtin> {
        self.0.iter().copied().flatten()
    }

    pub fn find(self, functor: Functor) -> Option<BuiltinId> {
        let mut taken = Self::probes(functor).map_while(|slot| Some((slot, self.0[slot]?)));
        taken.find(|(_, it)| it.functor == functor).map(|(slot, _)| BuiltinId(slot as u32))
    }

    #[inline]
    pub fn get(self, id: BuiltinId) -> &'static Builtin {
        self.0[id.0 as usize % Self::SLOTS].expect("ids come from the table")
    }
}

impl Machine {
    #[doc(hidden)]
    #[inline(always)]
    pub fn with_arguments<const N: usize, R>(
        &mut self,
        function: impl FnOnce(&mut Machine, [plc_term::Term; N]) -> R,
    ) -> R {
        let arguments = std::array::from_fn(|index| self.args[index].deref());
        function(self, arguments)
    }

    /// Runs a built-in on the arguments in `args`.
    #[inline]
    pub fn run_builtin(&mut self, builtin: &Builtin) -> Step {
        let step = match builtin.implementation {
            Implementation::Det(function) => self.run_checked(builtin, function).map(Step::from),
            Implementation::Control(function) => self.run_checked(builtin, function),
        };
        step.unwrap_or_else(Step::Throw)
    }

    #[inline(always)]
    pub(crate) fn run_checked<T>(
        &mut self,
        builtin: &Builtin,
        function: fn(&mut Machine) -> Result<T, Exception>,
    ) -> Result<T, Exception> {
        if builtin.purity == Purity::World {
            self.touch_world()?;
        }
        let result = function(self);
        if self.atoms.wants_collection() {
            self.ask_for_attention();
        }
        result.map_err(|exception| self.blame(exception, builtin.functor))
    }

    /// Names the predicate in the context of an error that has none yet.
    #[cold]
    pub fn blame(&mut self, exception: Exception, predicate: Functor) -> Exception {
        const THROW: Atom = atom!("throw");
        if let Exception::Ball(ball) = exception
            && predicate.name() != THROW
            && let Some([formal, context]) = ball.as_structure(atom!("error"))
            && let [culprit, remark] =
                context.as_structure(atom!("context")).unwrap_or([context; 2])
            && culprit.is_var()
            && self.heap.has_room(16)
        {
            let indicator = self.indicator(predicate);
            if self.flags.iso && remark.is_var() {
                return Exception::Ball(self.heap.compound(atom!("error"), &[formal, indicator]));
            }
            let culprit = self.heap.compound(atom!(":"), &[atom!("system").term(), indicator]);
            let context = self.heap.compound(atom!("context"), &[culprit, remark]);
            return Exception::Ball(self.heap.compound(atom!("error"), &[formal, context]));
        }
        exception
    }
}
