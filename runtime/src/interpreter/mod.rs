//! Not written yet.

use crate::machine::{Machine, Step};
use crate::term::{Atom, Functor, Term};
pub fn call(_m: &mut Machine, _module: Atom, _functor: Functor) -> Step {
    Step::Fail
}
pub fn call_goal(_m: &mut Machine, _module: Atom, _goal: Term, _extra: &[Term]) -> Step {
    Step::Fail
}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
