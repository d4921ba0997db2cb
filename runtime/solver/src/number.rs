//! Exact integers with two infinities, and the arithmetic that they share with machine words.

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};

/// What a filter needs of its numbers. It is written once, and runs on `i64` when nothing can
/// overflow and on [`Int`] otherwise.
pub trait Number: Clone + Ord + From<i64> {
    fn plus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    /// The quotient rounded down. The divisor is not zero.
    fn floor_div(&self, divisor: &Self) -> Self;
    fn is_finite(&self) -> bool;

    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    fn offset(&self, by: i64) -> Self {
        self.plus(&by.into())
    }

    fn ceil_div(&self, divisor: &Self) -> Self {
        self.negated().floor_div(divisor).negated()
    }

    /// The remainder with the sign of the divisor, of finite numbers.
    fn modulo(&self, divisor: &Self) -> Self {
        self.minus(&self.floor_div(divisor).times(divisor))
    }

    fn is_negative(&self) -> bool {
        *self < 0.into()
    }

    fn is_positive(&self) -> bool {
        *self > 0.into()
    }

    fn magnitude(&self) -> Self {
        if self.is_negative() { self.negated() } else { self.clone() }
    }
}

impl Number for i64 {
    #[inline]
    fn plus(&self, other: &i64) -> i64 {
        self + other
    }

    #[inline]
    fn times(&self, other: &i64) -> i64 {
        self * other
    }

    #[inline]
    fn negated(&self) -> i64 {
        -self
    }

    #[inline]
    fn floor_div(&self, divisor: &i64) -> i64 {
        self / divisor - i64::from(self % divisor != 0 && (self ^ divisor) < 0)
    }

    #[inline]
    fn is_finite(&self) -> bool {
        true
    }
}

/// An integer of any size, or an infinity. `Big` never holds what `Small` could.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Int {
    Inf,
    Small(i64),
    Big(Rc<IBig>),
    Sup,
}

impl Int {
    pub const ZERO: Int = Int::Small(0);
    pub const ONE: Int = Int::Small(1);

    #[inline]
    pub fn as_i64(&self) -> Option<i64> {
        if let Int::Small(value) = self { Some(*value) } else { None }
    }

    /// The value of a finite number.
    pub fn to_big(&self) -> IBig {
        match self {
            Int::Small(value) => IBig::from(*value),
            Int::Big(value) => IBig::clone(value),
            Int::Inf | Int::Sup => unreachable!("an infinity has no value"),
        }
    }

    /// The nearest `i64`.
    #[inline]
    pub fn saturated(&self) -> i64 {
        match self {
            Int::Small(value) => *value,
            _ if self.rank() < 0 => i64::MIN,
            _ => i64::MAX,
        }
    }

    /// The number of binary digits in the magnitude of a finite number.
    pub fn bit_length(&self) -> usize {
        match self {
            Int::Small(value) => 64 - value.unsigned_abs().leading_zeros() as usize,
            _ => self.to_big().unsigned_abs().bit_len(),
        }
    }

    pub fn gcd(&self, other: &Int) -> Int {
        match (self.as_i64().and_then(i64::checked_abs), other.as_i64().and_then(i64::checked_abs))
        {
            (Some(mut a), Some(mut b)) => {
                while b != 0 {
                    (a, b) = (b, a % b);
                }
                Int::Small(a)
            }
            _ => IBig::from(self.to_big().gcd(other.to_big())).into(),
        }
    }

    /// Orders the five kinds of number: infinite, big and small, on either side of zero.
    #[inline]
    fn rank(&self) -> i8 {
        match self {
            Int::Inf => -2,
            Int::Small(_) => 0,
            Int::Big(value) if **value < IBig::ZERO => -1,
            Int::Big(_) => 1,
            Int::Sup => 2,
        }
    }

    fn infinity(negative: bool) -> Int {
        if negative { Int::Inf } else { Int::Sup }
    }

    #[cold]
    fn wide_sum(&self, other: &Int) -> Int {
        match (self.is_finite(), other.is_finite()) {
            (true, true) => (self.to_big() + other.to_big()).into(),
            (true, false) => other.clone(),
            (false, _) => self.clone(),
        }
    }

    #[cold]
    fn wide_product(&self, other: &Int) -> Int {
        if self.is_finite() && other.is_finite() {
            (self.to_big() * other.to_big()).into()
        } else if *self == Int::ZERO || *other == Int::ZERO {
            Int::ZERO
        } else {
            Int::infinity(self.is_negative() != other.is_negative())
        }
    }

    /// An infinite divisor acts as one that is larger than any dividend.
    #[cold]
    fn wide_quotient(&self, divisor: &Int) -> Int {
        let negative = *self != Int::ZERO && self.is_negative() != divisor.is_negative();
        if !divisor.is_finite() {
            return Int::Small(-i64::from(negative));
        }
        if !self.is_finite() {
            return Int::infinity(negative);
        }
        let (dividend, divisor) = (self.to_big(), divisor.to_big());
        let quotient = &dividend / &divisor;
        let rounded_up = negative && &quotient * divisor != dividend;
        (quotient - IBig::from(rounded_up)).into()
    }
}

impl Number for Int {
    #[inline]
    fn plus(&self, other: &Int) -> Int {
        let small = self.as_i64().zip(other.as_i64()).and_then(|(a, b)| a.checked_add(b));
        small.map_or_else(|| self.wide_sum(other), Int::Small)
    }

    #[inline]
    fn times(&self, other: &Int) -> Int {
        let small = self.as_i64().zip(other.as_i64()).and_then(|(a, b)| a.checked_mul(b));
        small.map_or_else(|| self.wide_product(other), Int::Small)
    }

    #[inline]
    fn negated(&self) -> Int {
        match self {
            Int::Small(value) if *value != i64::MIN => Int::Small(-value),
            Int::Inf => Int::Sup,
            Int::Sup => Int::Inf,
            _ => (-self.to_big()).into(),
        }
    }

    #[inline]
    fn floor_div(&self, divisor: &Int) -> Int {
        match (self, divisor) {
            (_, Int::Small(1)) => self.clone(),
            (_, Int::Small(-1)) => self.negated(),
            (Int::Small(a), Int::Small(b)) if *a != i64::MIN => Int::Small(a.floor_div(b)),
            _ => self.wide_quotient(divisor),
        }
    }

    #[inline]
    fn is_finite(&self) -> bool {
        !matches!(self, Int::Inf | Int::Sup)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        self.saturated() < 0
    }

    #[inline]
    fn is_positive(&self) -> bool {
        self.saturated() > 0
    }
}

impl From<i64> for Int {
    #[inline]
    fn from(value: i64) -> Int {
        Int::Small(value)
    }
}

impl From<IBig> for Int {
    fn from(value: IBig) -> Int {
        i64::try_from(&value).map_or_else(|_| Int::Big(Rc::new(value)), Int::Small)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Int) -> Ordering {
        match (self, other) {
            (Int::Small(a), Int::Small(b)) => a.cmp(b),
            (Int::Big(a), Int::Big(b)) => a.cmp(b),
            _ => self.rank().cmp(&other.rank()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Int) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
