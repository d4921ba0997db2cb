//! Not written yet.

pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
