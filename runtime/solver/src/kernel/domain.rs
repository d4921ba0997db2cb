//! How domains are stored, and how they are read as machine integers.
//!
//! A domain is *narrow* if its values lie within [`LIMIT`], and *wide* otherwise. The methods
//! here are exact for narrow domains. For a wide one they are exact about the values within the
//! limit; its bounds are rounded outwards, and it never looks fixed.

use super::{Events, Space, Var};
use crate::number::Int;

/// The greatest magnitude of a value in a narrow domain. Sums of a few such cannot overflow.
pub const LIMIT: i64 = (1 << 60) - 1;
/// Stands for any bound beyond [`LIMIT`].
pub(super) const HUGE: i64 = 1 << 61;
/// Domains that span fewer values than this keep their holes in a bit set.
pub const DENSE_SPAN: i64 = 1 << 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    /// Spans at most 64 values, as every such domain does: bit `i` of `data` is `min + i`.
    Bits,
    /// Has no holes.
    Interval,
    /// Between the bounds, value `v` is bit `v % 64` of the word at `data + v / 64`.
    Words,
    /// Between the bounds, the members of the set at `data`.
    Ranges,
    /// Exactly the set at `data`.
    Wide,
}

#[derive(Clone, Copy)]
#[repr(align(32))]
pub struct Domain {
    pub min: i64,
    pub max: i64,
    pub(super) data: u64,
    /// Whose domain this is, so that a copy is a whole entry of the undo log.
    pub(super) var: Var,
    pub(super) shape: Shape,
    /// At least the events that some propagator waits for.
    pub(super) watched: Events,
}

/// `bits` seen from `by` places further up: bit `i` of the result is bit `i + by`.
#[inline]
pub fn shifted(bits: u64, by: i64) -> u64 {
    let moved = if by >= 0 { bits >> (by & 63) } else { bits << (-by & 63) };
    if by.unsigned_abs() < 64 { moved } else { 0 }
}

/// The bits from `low` to `high`, either of which may lie outside the word.
#[inline]
pub(super) fn bit_range(low: i64, high: i64) -> u64 {
    shifted(!0, -low.max(0)) & shifted(!0, 63 - high.min(63))
}

impl Domain {
    pub(super) fn interval(var: Var, min: i64, max: i64) -> Domain {
        let shape = if max - min < 64 { Shape::Bits } else { Shape::Interval };
        Domain { min, max, data: bit_range(0, max - min), var, shape, watched: Events::NONE }
    }

    #[inline]
    pub fn is_fixed(&self) -> bool {
        self.min == self.max
    }

    #[inline]
    pub fn is_narrow(&self) -> bool {
        self.shape != Shape::Wide
    }

    /// Whether it is narrow and spans few enough values to be walked a word at a time.
    #[inline]
    pub fn is_dense(&self) -> bool {
        self.max - self.min < DENSE_SPAN
    }

    /// The values of a domain that spans at most 64: bit `i` is `min + i`.
    #[inline]
    pub fn bits(&self) -> Option<u64> {
        (self.shape == Shape::Bits).then_some(self.data)
    }

    /// Whether it is narrow and known to have no holes.
    #[inline]
    pub fn is_interval(&self) -> bool {
        match self.shape {
            Shape::Bits => self.data & self.data.wrapping_add(1) == 0,
            shape => shape == Shape::Interval,
        }
    }

    /// The word that holds `value`, in the shape `Words`.
    #[inline]
    pub(super) fn cell_of(&self, value: i64) -> usize {
        self.data.wrapping_add((value >> 6) as u64) as usize
    }
}

/// Walks up a narrow domain without borrowing it, so that values can be removed on the way.
pub struct Values {
    var: Var,
    base: i64,
    bits: u64,
}

impl Values {
    #[inline]
    pub fn next(&mut self, space: &Space) -> Option<i64> {
        if self.bits == 0 {
            self.base = space.next(self.var, self.base + 64)?;
            self.bits = space.window(self.var, self.base);
        }
        let value = self.base + i64::from(self.bits.trailing_zeros());
        self.bits &= self.bits - 1;
        Some(value)
    }
}

impl Space {
    #[inline]
    pub fn domain(&self, x: Var) -> &Domain {
        &self.domains[x.index()]
    }

    #[inline]
    pub fn min(&self, x: Var) -> i64 {
        self.domain(x).min
    }

    #[inline]
    pub fn max(&self, x: Var) -> i64 {
        self.domain(x).max
    }

    #[inline]
    pub fn value(&self, x: Var) -> Option<i64> {
        let domain = self.domain(x);
        domain.is_fixed().then_some(domain.min)
    }

    /// Which of the 64 values from `base` up are in the domain.
    #[inline(always)]
    pub fn window(&self, x: Var, base: i64) -> u64 {
        let domain = self.domain(x);
        match domain.bits() {
            Some(bits) => shifted(bits, base - domain.min),
            None => self.large_window(domain, base),
        }
    }

    /// Which of the 64 values from `top` down are in the domain.
    #[inline(always)]
    pub fn mirrored_window(&self, x: Var, top: i64) -> u64 {
        self.window(x, top - 63).reverse_bits()
    }

    pub(super) fn large_window(&self, domain: &Domain, base: i64) -> u64 {
        let (low, high) = (base.max(domain.min), (base + 63).min(domain.max));
        if low > high {
            return 0;
        }
        let members = match domain.shape {
            Shape::Bits | Shape::Interval => !0,
            Shape::Words => {
                let part = |value| shifted(self.words[domain.cell_of(value)], base - (value & !63));
                part(low) | part(high)
            }
            Shape::Ranges | Shape::Wide => (self.sets[domain.data as usize])
                .ranges_from(&low.into())
                .iter()
                .map(|(min, max)| (min.saturated().max(low), max.saturated().min(high)))
                .take_while(|&(min, _)| min <= high)
                .fold(0, |bits, (min, max)| bits | bit_range(min - base, max - base)),
        };
        members & bit_range(low - base, high - base)
    }

    #[inline(always)]
    pub fn contains(&self, x: Var, value: i64) -> bool {
        let domain = self.domain(x);
        match domain.bits() {
            Some(bits) => {
                let place = (value - domain.min) as u64;
                (place < 64) & (bits >> (place & 63) & 1 != 0)
            }
            None => self.large_contains(domain, value),
        }
    }

    #[inline(never)]
    fn large_contains(&self, domain: &Domain, value: i64) -> bool {
        (domain.min..=domain.max).contains(&value)
            && match domain.shape {
                Shape::Bits | Shape::Interval => true,
                Shape::Words => self.words[domain.cell_of(value)] >> (value & 63) & 1 != 0,
                Shape::Ranges | Shape::Wide => {
                    self.sets[domain.data as usize].contains(&value.into())
                }
            }
    }

    /// The least value of a narrow domain that is at least `value`.
    pub fn next(&self, x: Var, value: i64) -> Option<i64> {
        let domain = self.domain(x);
        let mut value = value.max(domain.min);
        while value <= domain.max {
            let bits = match domain.shape {
                Shape::Interval => return Some(value),
                Shape::Bits => domain.data >> (value - domain.min),
                Shape::Words => self.words[domain.cell_of(value)] >> (value & 63),
                Shape::Ranges | Shape::Wide => {
                    return self.sets[domain.data as usize].next(&value.into())?.as_i64();
                }
            };
            if bits != 0 {
                return Some(value + i64::from(bits.trailing_zeros())).filter(|&v| v <= domain.max);
            }
            value = (value | 63) + 1;
        }
        None
    }

    /// The greatest value of a narrow domain that is at most `value`.
    pub fn previous(&self, x: Var, value: i64) -> Option<i64> {
        let domain = self.domain(x);
        let mut value = value.min(domain.max);
        while value >= domain.min {
            let bits = match domain.shape {
                Shape::Interval => return Some(value),
                Shape::Bits => domain.data << (63 - (value - domain.min)),
                Shape::Words => self.words[domain.cell_of(value)] << (63 - (value & 63)),
                Shape::Ranges | Shape::Wide => {
                    return self.sets[domain.data as usize].previous(&value.into())?.as_i64();
                }
            };
            if bits != 0 {
                return Some(value - i64::from(bits.leading_zeros())).filter(|&v| v >= domain.min);
            }
            value = (value & !63) - 1;
        }
        None
    }

    #[inline]
    pub fn values(&self, x: Var) -> Values {
        let base = self.min(x);
        Values { var: x, base, bits: self.window(x, base) }
    }

    /// The number of values, or `i64::MAX` if there are more.
    #[inline]
    pub fn size(&self, x: Var) -> i64 {
        let domain = self.domain(x);
        match domain.bits() {
            Some(bits) => i64::from(bits.count_ones()),
            None => self.large_size(domain),
        }
    }

    #[inline(never)]
    fn large_size(&self, domain: &Domain) -> i64 {
        match domain.shape {
            Shape::Bits | Shape::Interval => domain.max - domain.min + 1,
            Shape::Words => {
                let words = &self.words[domain.cell_of(domain.min)..=domain.cell_of(domain.max)];
                let below = words[0] & !(!0 << (domain.min & 63));
                let above = words[words.len() - 1] & (!1 << (domain.max & 63));
                let all: u32 = words.iter().map(|word| word.count_ones()).sum();
                i64::from(all - below.count_ones() - above.count_ones())
            }
            Shape::Ranges | Shape::Wide => Int::saturated(&self.set(domain.var).size()),
        }
    }
}
