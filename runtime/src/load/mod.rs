//! Not written yet.

#[derive(Default)]
pub struct Loader {}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
