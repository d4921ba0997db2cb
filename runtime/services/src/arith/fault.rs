//! What can go wrong in applying a function, and the error term for each.

use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, Functor};

use super::{Function, Number};

#[derive(Debug, PartialEq)]
pub(super) enum Fault {
    ZeroDivisor,
    Undefined,
    FloatOverflow,
    /// The result would not fit in the memory limit.
    TooLarge,
    NotInteger(f64),
    /// A type error: the type wanted, and the culprit.
    Type(Atom, Number),
    /// A domain error: the domain wanted, and the culprit.
    Domain(Atom, Number),
}

impl Fault {
    #[cold]
    pub(super) fn raise(self, m: &mut Machine) -> Exception {
        match self {
            Fault::ZeroDivisor => m.evaluation_error(atom!("zero_divisor")),
            Fault::Undefined => m.evaluation_error(atom!("undefined")),
            Fault::FloatOverflow => m.evaluation_error(atom!("float_overflow")),
            Fault::TooLarge => Exception::Overflow,
            Fault::NotInteger(value) => {
                Fault::Type(atom!("integer"), Number::Float(value)).raise(m)
            }
            Fault::Type(wanted, culprit) => {
                let culprit = culprit.to_term(m);
                m.type_error(wanted, culprit)
            }
            Fault::Domain(wanted, culprit) => {
                let culprit = culprit.to_term(m);
                m.domain_error(wanted, culprit)
            }
        }
    }

    /// Raises the fault with `function` as its context, where the arguments are to blame.
    #[cold]
    pub(super) fn raise_in(self, m: &mut Machine, function: Function) -> Exception {
        let blames_arguments =
            !matches!(self, Fault::Undefined | Fault::FloatOverflow | Fault::TooLarge);
        let exception = self.raise(m);
        if blames_arguments {
            m.blame(exception, Functor::new(function.name(), function.arity()))
        } else {
            exception
        }
    }
}
