//! Not written yet.

#[derive(Default)]
pub struct Tables {}
impl Tables {
    pub(crate) fn mark_atoms(&self, _marks: &mut crate::term::AtomMarks) {}
}
pub(crate) static BUILTINS: &[&[crate::machine::Builtin]] = &[];
