//! The control constructs.

use plc_term::Functor;

/// A goal that combines other goals, or cuts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Control {
    And,
    Or,
    IfThen,
    SoftIfThen,
    Not,
    /// `Module:Goal`.
    Qualified,
    Cut,
}

impl Control {
    #[inline]
    pub fn of(functor: Functor) -> Option<Control> {
        Some(match (functor.name(), functor.arity()) {
            (atom!(","), 2) => Control::And,
            (atom!(";") | atom!("|"), 2) => Control::Or,
            (atom!("->"), 2) => Control::IfThen,
            (atom!("*->"), 2) => Control::SoftIfThen,
            (atom!("\\+"), 1) => Control::Not,
            (atom!(":"), 2) => Control::Qualified,
            (atom!("!"), 0) => Control::Cut,
            _ => return None,
        })
    }
}

/// Whether the interpreter runs such goals itself, because they depend on the calling module.
pub fn is_control(functor: Functor) -> bool {
    Control::of(functor).is_some()
        || matches!(
            (functor.name(), functor.arity()),
            (atom!("call"), 1..) | (atom!("context_module"), 1)
        )
}
