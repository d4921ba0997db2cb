//! How the flags and the memory limit bear on arithmetic.

use plc_engine::machine::Machine;

use super::Number;
use super::fault::Fault;

/// One integer may take this share of the memory limit, since working on it takes several times
/// its size.
const LARGEST_INTEGER_SHARE: f64 = 1.0 / 8.0;

#[derive(Clone, Copy)]
pub(super) struct Rules<'m>(pub(super) &'m Machine);

impl Rules<'_> {
    pub(super) fn iso(self) -> bool {
        self.0.flags.iso
    }

    pub(super) fn allow_bits(self, bits: f64) -> Result<(), Fault> {
        let fits = bits / 8.0 <= self.0.stack_limit() as f64 * LARGEST_INTEGER_SHARE;
        if fits { Ok(()) } else { Err(Fault::TooLarge) }
    }

    /// Lets a float through if it is finite, or the flags allow what it is.
    #[inline]
    pub(super) fn check(self, value: f64) -> Result<f64, Fault> {
        if value.is_finite() {
            Ok(value)
        } else if value.is_nan() {
            if self.0.flags.undefined_is_nan { Ok(value) } else { Err(Fault::Undefined) }
        } else if self.0.flags.overflow_is_infinity {
            Ok(value)
        } else {
            Err(Fault::FloatOverflow)
        }
    }

    #[inline]
    pub(super) fn result(self, value: f64) -> Result<Number, Fault> {
        self.check(value).map(Number::Float)
    }

    /// The operand as a float, which must pass the same check as a result.
    #[inline]
    pub(super) fn operand(self, number: &Number) -> Result<f64, Fault> {
        self.check(number.to_f64())
    }

    /// The outcome of a division by zero, whose value in the limit is `infinity`.
    pub(super) fn pole(self, infinity: f64) -> Result<Number, Fault> {
        if self.0.flags.zero_division_is_infinity {
            Ok(Number::Float(infinity))
        } else {
            Err(Fault::ZeroDivisor)
        }
    }
}
