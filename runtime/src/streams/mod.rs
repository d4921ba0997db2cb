//! Not written yet.

#[derive(Default)]
pub struct Streams {}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
