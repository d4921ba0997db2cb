//! Not written yet.

#[derive(Default)]
pub struct State {}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
