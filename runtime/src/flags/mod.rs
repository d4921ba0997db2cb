//! Not written yet.

#[derive(Default)]
pub struct Flags {
    pub iso: bool,
}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
