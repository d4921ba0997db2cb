//! Not written yet.

#[derive(Default)]
pub struct Operators {}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
