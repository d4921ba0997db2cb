//! Not written yet.

#[derive(Default)]
pub struct Store {}
use crate::machine::{Machine, Outcome};
use crate::term::Term;
impl Store {
    pub(crate) fn roots(&mut self, _visit: &mut impl FnMut(&mut Term)) {}
}
pub(crate) fn undo(_m: &mut Machine, _mark: usize) {}
pub(crate) fn bound(_m: &mut Machine, _index: usize, _value: Term) -> Outcome {
    Ok(true)
}
pub(crate) fn export(_m: &mut Machine, _term: Term) -> Term {
    Term::NIL
}
pub(crate) fn import(_m: &mut Machine, _constraints: Term) -> Outcome {
    Ok(true)
}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
